// Games write columns directly, so drawing finds changes by comparing them with copies, in WebAssembly.
import { allocate, engineOf, lowestBit, release, type Bitset, type World } from '@tickwork/core';
import type { Gpu } from '../gpu/gpu.ts';
import { write, type GrowingBuffer, type Words } from '../gpu/memory.ts';

/** Adds the entities that changed since the last call to a bitset, and says whether there were any. */
export type Watch = (changed: Bitset) => boolean;

/** Memory in the world's heap that lasts as long as one renderer. */
export interface Watcher {
  /** How many words of a bitset to look at. Unlike the world's own count it never falls, so nothing is left behind. */
  words: number;
  /** Zeroed, with so many bytes for each entity. */
  column(bytes: number): Int32Array;
  bitset(): Bitset;
  watchBits(bits: Bitset): Watch;
  watchColumn(members: Bitset, column: ArrayBufferView): Watch;
  free(): void;
}

export function createWatcher(world: World): Watcher {
  const { heap, kernels, slots } = engineOf(world);
  const blocks: Int32Array[] = [];
  const watcher: Watcher = {
    words: 0,
    column(bytes) {
      blocks.push(new Int32Array(heap.buffer, allocate(heap, slots * bytes), (slots * bytes) / 4));
      return blocks.at(-1)!;
    },
    bitset: () => watcher.column(1 / 8),
    watchBits(bits) {
      const copy = watcher.bitset();
      return (changed) =>
        Boolean(kernels.syncBits(bits.byteOffset, copy.byteOffset, watcher.words, changed.byteOffset));
    },
    watchColumn(members, { byteOffset, byteLength }) {
      const stride = byteLength / slots;
      const copy = watcher.column(stride);
      return (changed) =>
        Boolean(
          kernels.syncColumn(
            members.byteOffset,
            watcher.words,
            byteOffset,
            copy.byteOffset,
            stride,
            changed.byteOffset,
          ),
        );
    },
    free() {
      for (const block of blocks.splice(0)) release(heap, block.byteOffset, block.byteLength);
    },
  };
  return watcher;
}

/** Runs every watch, and says whether any found a change. */
export function runWatches(watches: readonly Watch[], changed: Bitset): boolean {
  let any = false;
  for (const watch of watches) any = watch(changed) || any;
  return any;
}

export function intersects(a: Bitset, b: Bitset, words: number): boolean {
  for (let word = 0; word < words; word++) if (a[word] & b[word]) return true;
  return false;
}

/** One upload costs as much as copying about this many words. */
const GAP_WORDS = 2048;

/** Uploads the changed entities' parts of a column, `width` words each, in few runs, and clears their bits. */
export function uploadChanged(
  gpu: Gpu,
  target: GrowingBuffer,
  column: Words,
  width: number,
  changed: Bitset,
  words: number,
): void {
  if (target.fit(words * 32 * width)) changed.fill(-1, 0, words);
  let start = 0;
  let end = 0;
  for (let word = 0; word < words; word++) {
    const bits = changed[word];
    if (bits === 0) continue;
    const first = (word * 32 + lowestBit(bits)) * width;
    if (end > 0 && first - end > GAP_WORDS) write(gpu, target.buffer, start, column, start, end - start);
    if (end === 0 || first - end > GAP_WORDS) start = first;
    end = (word * 32 + 32 - Math.clz32(bits)) * width;
    changed[word] = 0;
  }
  if (end > 0) write(gpu, target.buffer, start, column, start, end - start);
}
