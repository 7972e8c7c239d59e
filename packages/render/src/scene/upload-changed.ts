import { lowestBit, type Bitset } from '@tickwork/core';
import type { Gpu } from '../gpu/gpu.ts';
import { write, type GrowingBuffer, type Words } from '../gpu/memory.ts';
import { rowsOf } from './rows.ts';

export function intersects(a: Bitset, b: Bitset, words: number): boolean {
  for (let word = 0; word < words; word++) if (a[word] & b[word]) return true;
  return false;
}

/** One upload costs as much as copying about this many words. */
const GAP_WORDS = 2048;

/** Uploads the changed entities of the words from `from` up to `to`, `shift` words of the buffer lower than in the column. */
function uploadRange(
  gpu: Gpu,
  { buffer }: GrowingBuffer,
  column: Words,
  width: number,
  changed: Bitset,
  from: number,
  to: number,
  shift: number,
): void {
  let start = 0;
  let end = 0;
  for (let word = from; word < to; word++) {
    const bits = changed[word];
    if (bits === 0) continue;
    const first = (word * 32 + lowestBit(bits)) * width;
    if (end > 0 && first - end > GAP_WORDS) write(gpu, buffer, start - shift, column, start, end - start);
    if (end === 0 || first - end > GAP_WORDS) start = first;
    end = (word * 32 + 32 - Math.clz32(bits)) * width;
    changed[word] = 0;
  }
  if (end > 0) write(gpu, buffer, start - shift, column, start, end - start);
}

/** Whether the rows of local entities have moved since the buffer was last written. */
export function hasStaleRows(gpu: Gpu, target: GrowingBuffer): boolean {
  return (target.gapStart ?? 0) !== rowsOf(gpu).gapStart;
}

/** Uploads the changed entities' parts of a column, `width` words each, in few runs, and clears their bits. */
export function uploadChanged(gpu: Gpu, target: GrowingBuffer, column: Words, width: number, changed: Bitset): void {
  const { gapStart, gapEnd, words } = rowsOf(gpu);
  const gap = gapEnd - gapStart;
  if (target.fit(words * 32 * width) || hasStaleRows(gpu, target)) changed.fill(-1, 0, words + gap);
  target.gapStart = gapStart;
  uploadRange(gpu, target, column, width, changed, 0, gapStart, 0);
  uploadRange(gpu, target, column, width, changed, gapEnd, words + gap, gap * 32 * width);
  changed.fill(0, gapStart, gapEnd);
}
