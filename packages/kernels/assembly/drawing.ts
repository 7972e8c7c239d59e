// What drawing needs of the simulation each frame: where things are between two ticks.
import { AFFINE_BYTES, BOX_BYTES } from '../src/layout';
import { PLACEMENT_BYTES } from '../src/drawing-layout';
import { setWord, wordAt } from './bits';
import { add, mul, splat, sub } from './simd';

/** Addresses. Every column is indexed by entity. */
export class PlacementJob {
  /** Bitset: needs a placement. */
  members!: usize;
  /** Bitsets: the matrix or the box has changed. */
  newMatrix!: usize;
  newBox!: usize;
  /** Bitset: is drawn between `previous` and `world`. */
  moved!: usize;
  /** Bitset, in and out: the members whose placement was their world matrix after the last call. */
  settled!: usize;
  world!: usize;
  previous!: usize;
  box!: usize;
  /** In and out: an affine matrix, then the centre and radius of a sphere that holds the entity. */
  placements!: usize;
}

/** Lane by lane, the dot products of two matrices' axes. @inline */
function dotAxes(a0: v128, a1: v128, a2: v128, b0: v128, b1: v128, b2: v128): v128 {
  return add(add(mul(a0, b0), mul(a1, b1)), mul(a2, b2));
}

/** The sum of the first three lanes. @inline */
function sum3(vector: v128): f32 {
  return f32x4.extract_lane(vector, 0) + f32x4.extract_lane(vector, 1) + f32x4.extract_lane(vector, 2);
}

/** @inline */
function nextLanes(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 1, 2, 0, 3);
}

/** @inline */
function isMirrored(matrix: usize): bool {
  const second = v128.load(matrix, 16);
  const third = v128.load(matrix, 32);
  const cross = nextLanes(sub(mul(second, nextLanes(third)), mul(nextLanes(second), third)));
  return sum3(mul(v128.load(matrix), cross)) < 0;
}

/** Stores a vector, and returns the bits in which it differs from what was there. @inline */
function replace(address: usize, value: v128): v128 {
  const difference = v128.xor(v128.load(address), value);
  v128.store(address, value);
  return difference;
}

/** Blends as `getDrawnMatrix` does. @inline */
function place(job: PlacementJob, entity: u32, blends: bool, alpha: v128): void {
  const world = job.world + entity * AFFINE_BYTES;
  let row0 = v128.load(world);
  let row1 = v128.load(world, 16);
  let row2 = v128.load(world, 32);
  const low = v128.load(job.box + entity * BOX_BYTES);
  const half = mul(sub(v128.load(job.box + entity * BOX_BYTES, 16), low), splat(0.5));
  let center = add(low, half);
  let radius = sqrt(sum3(mul(half, half)));

  if (blends) {
    const previous = job.previous + entity * AFFINE_BYTES;
    const old0 = v128.load(previous);
    const old1 = v128.load(previous, 16);
    const old2 = v128.load(previous, 32);
    const mix0 = add(old0, mul(sub(row0, old0), alpha));
    const mix1 = add(old1, mul(sub(row1, old1), alpha));
    const mix2 = add(old2, mul(sub(row2, old2), alpha));
    const flips = (i32x4.bitmask(f32x4.lt(dotAxes(old0, old1, old2, row0, row1, row2), splat(0))) & 7) != 0;
    const length = f32x4.sqrt(dotAxes(row0, row1, row2, row0, row1, row2));
    const oldLength = f32x4.sqrt(dotAxes(old0, old1, old2, old0, old1, old2));
    const mixLength = f32x4.pmax(f32x4.sqrt(dotAxes(mix0, mix1, mix2, mix0, mix1, mix2)), splat(1e-30));
    const stretch = f32x4.replace_lane(f32x4.div(add(oldLength, mul(sub(length, oldLength), alpha)), mixLength), 3, 1);
    const axes = flips ? i32x4(-1, -1, -1, 0) : i32x4(0, 0, 0, 0);
    const new0 = v128.bitselect(row0, mul(mix0, stretch), axes);
    const new1 = v128.bitselect(row1, mul(mix1, stretch), axes);
    const new2 = v128.bitselect(row2, mul(mix2, stretch), axes);

    // The box is the last tick's. The sphere moves with the entity, and grows by as much as the turn can move a point.
    const shift0 = sub(new0, row0);
    const shift1 = sub(new1, row1);
    const shift2 = sub(new2, row2);
    const shifts = dotAxes(shift0, shift1, shift2, shift0, shift1, shift2);
    const turn = sqrt(sum3(f32x4.div(shifts, f32x4.pmax(mul(length, length), splat(1e-30)))));
    const arm = sub(center, positionOf(row0, row1, row2));
    radius += turn * (radius + sqrt(sum3(mul(arm, arm))));
    center = add(center, positionOf(shift0, shift1, shift2));
    row0 = new0;
    row1 = new1;
    row2 = new2;
  }

  const out = job.placements + entity * PLACEMENT_BYTES;
  v128.store(out, row0);
  v128.store(out, row1, 16);
  v128.store(out, row2, 32);
  v128.store(out + AFFINE_BYTES, f32x4.replace_lane(center, 3, radius));
}

/** @inline */
function positionOf(row0: v128, row1: v128, row2: v128): v128 {
  return v128.shuffle<f32>(v128.shuffle<f32>(row0, row1, 3, 7, 3, 7), row2, 0, 1, 7, 7);
}

/** Brings the members' placements up to date, `alpha` of the way through the last tick. */
export function updatePlacements(job: PlacementJob, words: u32, alpha: f32): void {
  for (let word: u32 = 0; word < words; word++) {
    const members = wordAt(job.members, word);
    const blending = alpha < 1 ? wordAt(job.moved, word) : 0;
    const dirty =
      members & (wordAt(job.newMatrix, word) | wordAt(job.newBox, word) | blending | ~wordAt(job.settled, word));
    for (let bits = dirty; bits; bits &= bits - 1) {
      place(job, word * 32 + ctz(bits), ((blending >> ctz(bits)) & 1) != 0, splat(alpha));
    }
    setWord(job.settled, word, members & ~blending);
  }
}

/** Sets or clears the bit of each changed entity in `mirrored`, by whether its matrix has a negative determinant. */
export function findMirrored(changed: usize, words: u32, matrices: usize, mirrored: usize): void {
  for (let word: u32 = 0; word < words; word++) {
    let found = wordAt(mirrored, word) & ~wordAt(changed, word);
    for (let bits = wordAt(changed, word); bits; bits &= bits - 1) {
      found |= u32(isMirrored(matrices + (word * 32 + ctz(bits)) * AFFINE_BYTES)) << ctz(bits);
    }
    setWord(mirrored, word, found);
  }
}

/** Blends a multiple of four floats into `out`. Says whether that changed it. */
export function blendFloats(previous: usize, current: usize, alpha: f32, out: usize, count: u32): bool {
  let difference = i32x4.splat(0);
  for (let at: u32 = 0; at < count * 4; at += 16) {
    const from = v128.load(previous + at);
    difference = v128.or(
      difference,
      replace(out + at, add(from, mul(sub(v128.load(current + at), from), splat(alpha)))),
    );
  }
  return v128.any_true(difference);
}

/** Writes the box round the members' boxes, leaving out those that are endless or not numbers. */
export function mergeBoxes(members: usize, words: u32, boxes: usize, out: usize): void {
  let low = splat(Infinity);
  let high = splat(-Infinity);
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = wordAt(members, word); bits; bits &= bits - 1) {
      const box = boxes + (word * 32 + ctz(bits)) * BOX_BYTES;
      if (!i32x4.all_true(f32x4.lt(f32x4.abs(sub(v128.load(box, 16), v128.load(box))), splat(1e18)))) continue;
      low = f32x4.pmin(low, v128.load(box));
      high = f32x4.pmax(high, v128.load(box, 16));
    }
  }
  v128.store(out, low);
  v128.store(out, high, 16);
}
