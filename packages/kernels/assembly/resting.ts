// Most entities stand still. Once one has, its inputs are copied, and comparing them costs a fraction of computing its
// matrix again. Entities that keep moving are neither copied nor compared.
import { TRANSFORM_INPUTS } from '../src/layout';
import { setWord, wordAt } from './bits';
import { TransformJob } from './transform-job';

/** A word's 32 entities take this much of one column. */
const SLICE_BYTES: u32 = 128;

/** A word's entities are compared all at once, which pays only if this many of them can then be passed over. */
const FEWEST_RESTING: u32 = 8;

/** @inline */
function inputSlice(job: TransformJob, input: u32, word: u32): usize {
  return wordAt(changetype<usize>(job) + offsetof<TransformJob>('x'), input) + word * SLICE_BYTES;
}

/** @inline */
function restedSlice(job: TransformJob, input: u32, word: u32): usize {
  return job.rested + (word * TRANSFORM_INPUTS + input) * SLICE_BYTES;
}

/** Of 16 entities in a row, those whose inputs all have the bits that were copied. `at` is their offset in a slice. @inline */
function compareSixteen(job: TransformJob, word: u32, at: u32): u32 {
  let a = i32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let then = restedSlice(job, 0, word) + at;
  for (let input: u32 = 0; input < u32(TRANSFORM_INPUTS); input++, then += SLICE_BYTES) {
    const now = inputSlice(job, input, word) + at;
    a = v128.or(a, v128.xor(v128.load(now), v128.load(then)));
    b = v128.or(b, v128.xor(v128.load(now, 16), v128.load(then, 16)));
    c = v128.or(c, v128.xor(v128.load(now, 32), v128.load(then, 32)));
    d = v128.or(d, v128.xor(v128.load(now, 48), v128.load(then, 48)));
  }
  // Narrowing saturates, so only a zero becomes a zero.
  const differences = i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
  return i8x16.bitmask(i8x16.eq(differences, i32x4.splat(0)));
}

/** Those of the word's `candidates` that rest, and whose own inputs are as they were. @inline */
export function findUnchanged(job: TransformJob, word: u32, candidates: u32): u32 {
  const resting = candidates & wordAt(job.resting, word);
  return resting ? resting & (compareSixteen(job, word, 0) | (compareSixteen(job, word, 64) << 16)) : 0;
}

/**
 * Of the word's `seen` entities, the `still` ones rest from now on. The `unchanged` ones have their copy already.
 * The whole word is copied: the entities not seen are locked or gone, and will be dirty before they can rest again.
 * @inline
 */
export function putToRest(job: TransformJob, word: u32, seen: u32, still: u32, unchanged: u32): void {
  if (popcnt(still) < FEWEST_RESTING) still = 0;
  if (still & ~unchanged) {
    for (let input: u32 = 0; input < u32(TRANSFORM_INPUTS); input++) {
      const from = inputSlice(job, input, word);
      const to = restedSlice(job, input, word);
      for (let at: u32 = 0; at < SLICE_BYTES; at += 16) v128.store(to + at, v128.load(from + at));
    }
  }
  setWord(job.resting, word, (wordAt(job.resting, word) & ~seen) | still);
}
