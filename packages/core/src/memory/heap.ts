import { STATIC_BYTES } from '@tickwork/kernels';

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

/** Addresses stay below 2³¹, so that JavaScript reads them as the same numbers as the kernels do. */
export const MAX_MEMORY_BYTES: number = 0x80000000 - PAGE_BYTES;

/**
 * A world's WebAssembly memory. It never grows, since growing would detach every array that a game holds; the
 * operating system backs a page only when it is first written.
 */
export interface Heap {
  readonly memory: WebAssembly.Memory;
  readonly buffer: ArrayBuffer;
  readonly u8: Uint8Array;
  readonly u32: Uint32Array;
  readonly f32: Float32Array;
  /** The first address that has never been handed out. */
  top: number;
  /** Released blocks, by their rounded size. */
  readonly released: Map<number, number[]>;
}

export function createHeap(bytes: number): Heap {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { buffer } = memory;
  return {
    memory,
    buffer,
    u8: new Uint8Array(buffer),
    u32: new Uint32Array(buffer),
    f32: new Float32Array(buffer),
    top: STATIC_BYTES,
    released: new Map(),
  };
}

/** Rounds up to 16 bytes, or to one of four sizes between two powers of two, so that released blocks find new users. */
function blockSize(bytes: number): number {
  const step = Math.max(16, 1 << Math.max(0, 29 - Math.clz32(Math.min(bytes, MAX_MEMORY_BYTES))));
  return Math.max(step, Math.ceil(bytes / step) * step);
}

function take(heap: Heap, bytes: number, alignment: number): number {
  const address = Math.ceil(heap.top / alignment) * alignment;
  // The slack lets a kernel read a whole vector at the end of a block.
  if (!(address + bytes + CACHE_LINE_BYTES <= heap.u8.length)) {
    const mebibytes = Math.round(heap.u8.length / 0x100000);
    throw new Error(
      `World is out of memory (${mebibytes} MiB, and ${bytes} more bytes are needed). Pass a larger memory to createApp.`,
    );
  }
  heap.top = address + bytes;
  return address;
}

/** Zeroed bytes that last as long as the world. */
export function reserve(heap: Heap, bytes: number): number {
  // The extra line staggers equal columns, which would otherwise all compete for the same cache sets.
  return take(heap, bytes + CACHE_LINE_BYTES, CACHE_LINE_BYTES);
}

/** Zeroed bytes, aligned to 16, to give back with `release`. */
export function allocate(heap: Heap, bytes: number): number {
  const size = blockSize(bytes);
  const address = heap.released.get(size)?.pop();
  if (address === undefined) return take(heap, size, size < 1024 ? 16 : CACHE_LINE_BYTES);
  heap.u8.fill(0, address, address + bytes);
  return address;
}

/** `bytes` is what `allocate` was asked for. */
export function release(heap: Heap, address: number, bytes: number): void {
  const size = blockSize(bytes);
  const blocks = heap.released.get(size);
  if (blocks) blocks.push(address);
  else heap.released.set(size, [address]);
}

/** Working memory for one caller: the function returns a block of at least `bytes`, keeping no contents when it grows. */
export function createScratch(heap: Heap): (bytes: number) => number {
  let address = 0;
  let size = 0;
  return (bytes) => {
    if (bytes > size || address === 0) {
      const grown = blockSize(Math.max(bytes, Math.min(size * 2, bytes * 1.5)));
      const replacement = allocate(heap, grown);
      if (address) release(heap, address, size);
      address = replacement;
      size = grown;
    }
    return address;
  };
}
