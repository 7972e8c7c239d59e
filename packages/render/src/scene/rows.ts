// The GPU keeps a row for each entity, and culls them all. Local ids start far above the shared ones, so the gap between the two is
// left out: a shared entity's row is its id, and local rows follow close behind.
import type { Engine, Entity } from '@tickwork/core';
import { perGpu, type Gpu } from '../gpu/gpu.ts';
import { nextPowerOfTwo } from '../gpu/memory.ts';

/** All in words of a bitset, which are 32 entities each. */
export interface Rows {
  /** The words from `gapStart` up to `gapEnd` have no rows. */
  gapStart: number;
  gapEnd: number;
  /** How many have rows. */
  words: number;
  /** The most that shared entities have ever taken. */
  sharedWords: number;
}

export const rowsOf: (gpu: Gpu) => Rows = perGpu(() => ({ gapStart: 0, gapEnd: 0, words: 0, sharedWords: 0 }));

/** `words` covers both kinds of entity. The room for shared ones doubles, so that local rows seldom move. */
export function fitRows(rows: Rows, engine: Engine, words: number): void {
  const firstLocal = engine.firstLocal >> 5;
  rows.sharedWords = Math.max(rows.sharedWords, engine.sharedWords());
  if (words > firstLocal)
    [rows.gapStart, rows.gapEnd] = [Math.min(firstLocal, nextPowerOfTwo(rows.sharedWords)), firstLocal];
  rows.words = words - (rows.gapEnd - rows.gapStart);
}

export function rowOf({ gapStart, gapEnd }: Rows, entity: Entity): number {
  return entity < gapEnd * 32 ? entity : entity - (gapEnd - gapStart) * 32;
}
