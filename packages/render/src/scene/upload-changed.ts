import { lowestBit, type Bitset } from '@tickwork/core';
import type { Gpu } from '../gpu/gpu.ts';
import { write, type GrowingBuffer, type Words } from '../gpu/memory.ts';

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
