import { cos, sin } from './exact/circular.ts';
import { log } from './exact/exponential.ts';
import type { NumberArray, Quat, Vec3 } from './types.ts';
import { writeQuat, writeVec3 } from './write.ts';

/** The whole state of a generator (xoshiro128**): four words. Copy them to save it. Not for secrets. */
export type RandomState = Uint32Array;

const TWO_TO_32 = 4294967296;
const GOLDEN_RATIO_BITS = 0x9e3779b9;

/** A one-to-one scramble of 32 bits in which each bit of the input reaches every bit of the output. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Any number or text is a seed, and close seeds give unrelated sequences. A number is the same seed as its text. */
export function createRandom(seed: number | string, out: RandomState = new Uint32Array(4)): RandomState {
  const text = String(seed);
  for (let lane = 0; lane < 4; lane++) {
    let word = Math.imul(lane + 1, GOLDEN_RATIO_BITS);
    for (let index = 0; index < text.length; index++)
      word = scramble(word ^ text.charCodeAt(index)) + GOLDEN_RATIO_BITS;
    out[lane] = scramble(word);
  }
  // All zeros is the one state that the generator never leaves.
  out[0] ||= 1;
  return out;
}

/** 32 bits, as a signed integer. */
function nextWord(state: RandomState): number {
  const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
  const shifted = state[1] << 9;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = rotateLeft(state[3], 11);
  return result;
}

/** From 0 up to, but not including, 1, in steps of 2^-32. */
export function nextRandom(state: RandomState): number {
  return (nextWord(state) >>> 0) / TWO_TO_32;
}

/** Evenly spread from `min` to `max`. */
export function nextRandomRange(state: RandomState, min: number, max: number): number {
  return min + (max - min) * nextRandom(state);
}

/** A whole number from `min` up to but not including `max`, each exactly as likely. */
export function nextRandomInt(state: RandomState, min: number, max: number): number {
  const count = max - min;
  if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max) || count < 1 || count > TWO_TO_32) {
    throw new RangeError(
      `A random integer needs whole bounds, in order and under 2^32 apart, but got ${min} and ${max}.`,
    );
  }
  // Words past the last full multiple of `count` would favour the low results.
  const limit = TWO_TO_32 - (TWO_TO_32 % count);
  let word = nextWord(state) >>> 0;
  while (word >= limit) word = nextWord(state) >>> 0;
  return min + (word % count);
}

/** Normally distributed. */
export function nextRandomGaussian(state: RandomState, mean = 0, deviation = 1): number {
  const radius = Math.sqrt(-2 * log(1 - nextRandom(state)));
  return mean + deviation * radius * cos(2 * Math.PI * nextRandom(state));
}

/** A unit vector, evenly spread over the sphere. */
export function nextRandomDirection<T extends NumberArray = Vec3>(state: RandomState, out?: T): T {
  const y = 2 * nextRandom(state) - 1;
  const radius = Math.sqrt(1 - y * y);
  const angle = 2 * Math.PI * nextRandom(state);
  return writeVec3(radius * cos(angle), y, radius * sin(angle), out);
}

/** A unit quaternion, evenly spread over all rotations. */
export function nextRandomRotation<T extends NumberArray = Quat>(state: RandomState, out?: T): T {
  const share = nextRandom(state);
  const radiusXy = Math.sqrt(share);
  const radiusZw = Math.sqrt(1 - share);
  const angleXy = 2 * Math.PI * nextRandom(state);
  const angleZw = 2 * Math.PI * nextRandom(state);
  return writeQuat(
    radiusXy * cos(angleXy),
    radiusXy * sin(angleXy),
    radiusZw * cos(angleZw),
    radiusZw * sin(angleZw),
    out,
  );
}

/** Puts the items in a random order, in place. */
export function shuffle<T extends { readonly length: number; [index: number]: unknown }>(
  state: RandomState,
  items: T,
): T {
  for (let last = items.length - 1; last > 0; last--) {
    const chosen = nextRandomInt(state, 0, last + 1);
    const item = items[chosen];
    items[chosen] = items[last];
    items[last] = item;
  }
  return items;
}
