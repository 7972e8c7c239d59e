import { allocate, type Heap } from './heap.ts';

/** A kernel's struct, as `@tickwork/kernels` describes it: fields of four bytes, in order. */
export type StructLayout = Readonly<Record<string, 'u32' | 'f32'>>;

/** An array that lies in the heap stands for its address. */
export type StructValues<Layout extends StructLayout> = Record<keyof Layout, number | ArrayBufferView>;

export function structBytes(layout: StructLayout): number {
  return Object.keys(layout).length * 4;
}

export function writeStruct<Layout extends StructLayout>(
  heap: Heap,
  address: number,
  layout: Layout,
  values: StructValues<Layout>,
): void {
  let word = address >> 2;
  for (const field in layout) {
    const value = values[field];
    heap[layout[field]][word++] = typeof value === 'number' ? value : value.byteOffset;
  }
}

/** Lays a struct out in the heap and returns its address. */
export function createStruct<Layout extends StructLayout>(
  heap: Heap,
  layout: Layout,
  values: StructValues<Layout>,
): number {
  const address = allocate(heap, structBytes(layout));
  writeStruct(heap, address, layout, values);
  return address;
}
