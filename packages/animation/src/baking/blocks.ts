import {
  allocate,
  createStruct,
  release,
  structBytes,
  type Heap,
  type StructLayout,
  type StructValues,
} from '@tickwork/core';

/** Blocks of the heap that are freed together. Each function returns the new block's address. */
export interface Blocks {
  zeros(bytes: number): number;
  copy(array: Float32Array | Uint32Array): number;
  struct<Layout extends StructLayout>(layout: Layout, values: StructValues<Layout>): number;
  free(): void;
}

export function createBlocks(heap: Heap): Blocks {
  const held: [address: number, bytes: number][] = [];
  const hold = (address: number, bytes: number): number => {
    held.push([address, bytes]);
    return address;
  };
  const zeros = (bytes: number): number => hold(allocate(heap, bytes), bytes);
  return {
    zeros,
    copy(array) {
      const address = zeros(array.byteLength);
      heap.u8.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), address);
      return address;
    },
    struct: (layout, values) => hold(createStruct(heap, layout, values), structBytes(layout)),
    free() {
      for (const [address, bytes] of held.splice(0)) release(heap, address, bytes);
    },
  };
}
