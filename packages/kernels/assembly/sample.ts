import { ARC_KEY_VECTORS, KEYS_ARC, KEYS_CUBIC, KEYS_STEP } from '../src/pose-layout';
import { followArc, storeLanes, storeNormalized } from './quaternions';
import { floatAt, madd, mix, mul, splat } from './simd';

/** Up to four tracks with the same key times, of one property of one group of nodes, or of four morph weights. */
export class TrackBatch {
  /** All ones for each lane that has a track. */
  lane0!: u32;
  lane1!: u32;
  lane2!: u32;
  lane3!: u32;
  /** Where the values go, in bytes from the start of a local pose. */
  offset!: u32;
  /** Vectors in a value: 3 for positions and scales, 4 for rotations, 1 for morph weights. */
  width!: u32;
  interpolation!: u32;
  keyCount!: u32;
  /** Rising floats. Batches with equal times share them, and follow each other. */
  times!: usize;
  /** A value for each key; for cubic keys a tangent in, a value and a tangent out. */
  values!: usize;
}

/** The last key that is not after `time`, or the first; but never the last of several. */
function findKey(times: usize, keyCount: u32, time: f32): u32 {
  if (keyCount <= 2) return 0;
  // Most clips are sampled at an even rate, so a guess is usually right.
  const last = keyCount - 1;
  const share = (time - floatAt(times, 0)) / (floatAt(times, last) - floatAt(times, 0));
  const guess = min(<u32>(share * <f32>last), last - 1);
  if (floatAt(times, guess) <= time && time < floatAt(times, guess + 1)) return guess;
  let key: u32 = 0;
  for (let span = last; span > 1; span -= span >> 1) {
    key = select(key + (span >> 1), key, floatAt(times, key + (span >> 1)) <= time);
  }
  return key;
}

const CUBIC_VALUE = memory.data(64, 16);

function sampleCubic(to: usize, key: usize, width: u32, share: f32, seconds: f32, lanes: v128): void {
  const bytes = width * 16;
  const rest: f32 = 1 - share;
  const ofEnd: f32 = share * share * (3 - 2 * share);
  const ofOut = splat(share * rest * rest * seconds);
  const ofIn = splat(-share * share * rest * seconds);
  for (let at: u32 = 0; at < bytes; at += 16) {
    const start = key + bytes + at;
    const tangents = madd(v128.load(start + bytes), ofOut, mul(v128.load(start + bytes * 2), ofIn));
    const value = madd(v128.load(start), splat(1 - ofEnd), madd(v128.load(start + bytes * 3), splat(ofEnd), tangents));
    if (width == 4) v128.store(CUBIC_VALUE + at, value);
    else storeLanes(to + at, value, lanes);
  }
  if (width != 4) return;
  storeNormalized(
    to,
    v128.load(CUBIC_VALUE),
    v128.load(CUBIC_VALUE, 16),
    v128.load(CUBIC_VALUE, 32),
    v128.load(CUBIC_VALUE, 48),
    lanes,
  );
}

/** Writes the batches' values at `time` into a local pose, and leaves the rest of it. Outside its keys a track holds still. */
export function sampleBatches(batches: usize, count: u32, time: f32, pose: usize): void {
  let times: usize = 0;
  let key: u32 = 0;
  let share: f32 = 0;
  let seconds: f32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const address = batches + index * offsetof<TrackBatch>();
    const batch = changetype<TrackBatch>(address);
    if (batch.times != times) {
      times = batch.times;
      key = findKey(times, batch.keyCount, time);
      share = 0;
      if (batch.keyCount > 1 && time > floatAt(times, key)) {
        seconds = floatAt(times, key + 1) - floatAt(times, key);
        share = min<f32>((time - floatAt(times, key)) / seconds, 1);
      }
    }
    const lanes = v128.load(address);
    const to = pose + batch.offset;
    if (batch.interpolation == KEYS_ARC) {
      followArc(to, batch.values + key * ARC_KEY_VECTORS * 16, splat(share), lanes);
      continue;
    }
    const bytes = batch.width * 16;
    const from = batch.values + key * bytes;
    if (batch.interpolation == KEYS_STEP) {
      const held = select(from + bytes, from, share == 1);
      for (let at: u32 = 0; at < bytes; at += 16) storeLanes(to + at, v128.load(held + at), lanes);
    } else if (batch.interpolation == KEYS_CUBIC) {
      sampleCubic(to, batch.values + key * bytes * 3, batch.width, share, seconds, lanes);
    } else {
      for (let at: u32 = 0; at < bytes; at += 16) {
        storeLanes(to + at, mix(v128.load(from + at), v128.load(from + bytes + at), splat(share)), lanes);
      }
    }
  }
}
