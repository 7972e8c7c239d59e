import { STATIC_BYTES } from '@tickwork/kernels';
import { cutGap, mergeGaps, type Gap } from './gaps.ts';

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
const MEBIBYTE = 0x100000;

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
  /** Everything from this address up is free. */
  top: number;
  /** The highest that `top` has been. The bytes above it are still zero. */
  peak: number;
  /** Blocks that were released since the last merge, by their rounded size. */
  readonly released: Map<number, number[]>;
  /** Blocks that were released before it, joined to their neighbours. */
  gaps: Gap[];
  /** Released blocks are merged before `top` passes this address. */
  mergeAt: number;
  /** How many bytes `allocate` has handed out and `release` has not taken back. */
  allocated: number;
  /**
   * Only for a shared memory, which the garbage collector takes to be of no size. This buffer is never written, and is
   * about as large as `allocated`, so that worlds with large assets are collected before they fill the machine.
   */
  ballast: ArrayBuffer | undefined;
}

function createMemory(pages: number, shared: boolean): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch (cause) {
    throw new Error(
      `createApp: there is no room for a world of ${Math.ceil(pages / 16)} MiB. Dispose of apps that are no longer used, or pass a smaller memory.`,
      { cause },
    );
  }
}

export function createHeap(bytes: number, shared = false): Heap {
  const memory = createMemory(Math.ceil(bytes / PAGE_BYTES), shared);
  const { buffer } = memory;
  return {
    memory,
    buffer,
    u8: new Uint8Array(buffer),
    u32: new Uint32Array(buffer),
    f32: new Float32Array(buffer),
    top: STATIC_BYTES,
    peak: STATIC_BYTES,
    released: new Map(),
    gaps: [],
    mergeAt: 0,
    allocated: 0,
    ballast: shared ? new ArrayBuffer(0) : undefined,
  };
}

/** Rounds up to 16 bytes, or to one of four sizes between two powers of two, so that released blocks find new users. */
function blockSize(bytes: number): number {
  const step = Math.max(16, 1 << Math.max(0, 29 - Math.clz32(Math.min(bytes, MAX_MEMORY_BYTES))));
  return Math.max(step, Math.ceil(bytes / step) * step);
}

function addReleased(heap: Heap, address: number, size: number): void {
  const blocks = heap.released.get(size);
  if (blocks) blocks.push(address);
  else heap.released.set(size, [address]);
}

function mergeReleased(heap: Heap): void {
  for (const [bytes, addresses] of heap.released) {
    for (const address of addresses) heap.gaps.push({ address, bytes });
  }
  heap.released.clear();
  heap.gaps = mergeGaps(heap.gaps);
  const topmost = heap.gaps.findIndex(({ address, bytes }) => address + bytes === heap.top);
  if (topmost >= 0) heap.top = heap.gaps.splice(topmost, 1)[0].address;
  // A merge sorts every gap, so the more there are, the further the heap may grow before the next one.
  heap.mergeAt = heap.peak + MEBIBYTE + heap.gaps.length * 256;
}

/** Zeroed bytes from a gap, or else from the top. `size` is a multiple of 16. */
function take(heap: Heap, size: number, alignment: number): number {
  // The slack lets a kernel read a whole vector at the end of a block.
  const limit = heap.u8.length - CACHE_LINE_BYTES;
  let address = cutGap(heap.gaps, size, alignment);
  if (address === undefined && heap.top + alignment + size > Math.min(heap.mergeAt, limit)) {
    mergeReleased(heap);
    address = cutGap(heap.gaps, size, alignment);
  }
  if (address === undefined) {
    address = Math.ceil(heap.top / alignment) * alignment;
    if (!(address + size <= limit)) {
      throw new Error(
        `World is out of memory (${Math.round(heap.u8.length / MEBIBYTE)} MiB, and ${size} more bytes are needed). Pass a larger memory to createApp.`,
      );
    }
    // Padding that was not listed would keep the blocks on either side from ever merging.
    if (address > heap.top) addReleased(heap, heap.top, address - heap.top);
    heap.top = address + size;
  }
  heap.u8.fill(0, address, Math.min(address + size, heap.peak));
  heap.peak = Math.max(heap.peak, heap.top);
  return address;
}

/** Zeroed bytes, aligned to 16, that last as long as the world. */
export function reserve(heap: Heap, bytes: number): number {
  // The extra line staggers equal columns, which would otherwise all compete for the same cache sets.
  return take(heap, (Math.ceil(bytes / CACHE_LINE_BYTES) + 1) * CACHE_LINE_BYTES, CACHE_LINE_BYTES);
}

/** Zeroed bytes, aligned to 16, to give back with `release`. */
export function allocate(heap: Heap, bytes: number): number {
  const size = blockSize(bytes);
  let address = heap.released.get(size)?.pop();
  if (address === undefined) address = take(heap, size, size < 1024 ? 16 : CACHE_LINE_BYTES);
  else heap.u8.fill(0, address, address + bytes);
  heap.allocated += size;
  if (heap.ballast && heap.allocated > heap.ballast.byteLength * 2 + MEBIBYTE) {
    heap.ballast = new ArrayBuffer(heap.allocated);
  }
  return address;
}

/** `bytes` is what `allocate` was asked for. */
export function release(heap: Heap, address: number, bytes: number): void {
  const size = blockSize(bytes);
  heap.allocated -= size;
  addReleased(heap, address, size);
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
