import { AFFINE_BYTES } from '../src/layout';
import { GROUP_VECTORS, POSITION_VECTOR, ROTATION_VECTOR, SCALE_VECTOR } from '../src/pose-layout';
import { composeFour, copyAffine, multiplyAffine, positionLane } from './affine';
import { wordAt } from './bits';
import { multiplyRotations, slerp } from './quaternions';
import { sampleBatches, TrackBatch } from './sample';
import { add, madd, mix, mul, splat, sub } from './simd';

const GROUP_BYTES: u32 = GROUP_VECTORS * 16;
const POSITION: u32 = POSITION_VECTOR * 16;
const ROTATION: u32 = ROTATION_VECTOR * 16;
const SCALE: u32 = SCALE_VECTOR * 16;

/** What every copy of a model shares. */
export class RigData {
  /** The size of a local pose: groups of nodes, then vectors of morph weights. */
  groups!: u32;
  weightVectors!: u32;
  /** The first nodes are joints, parents first. `parents` has a word for each: an earlier joint, or all ones. */
  jointCount!: u32;
  parents!: usize;
  /** For each skinning matrix, a word for its joint and an affine inverse bind matrix. */
  bindCount!: u32;
  bindJoints!: usize;
  inverseBinds!: usize;
  /** Scratch: three local poses, a vector for each group and weight vector, and a matrix for each node. */
  blended!: usize;
  sampled!: usize;
  reference!: usize;
  totals!: usize;
  matrices!: usize;
}

/** One clip's part in a pose. */
export class ClipSample {
  batches!: usize;
  batchCount!: u32;
  time!: f32;
  /** Above 0. */
  weight!: f32;
  /** Factors for the weight: a float for each node of each group, then for each morph weight. 0 for none. */
  mask!: usize;
}

const IDENTITY_ROTATIONS = memory.data<f32>([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1], 16);

/** @inline */
function poseBytes(rig: RigData): u32 {
  return rig.groups * GROUP_BYTES + rig.weightVectors * 16;
}

/** Where a unit starts in a local pose. The units are the groups, then the vectors of morph weights. @inline */
function unitOffset(rig: RigData, unit: u32): u32 {
  return unit < rig.groups ? unit * GROUP_BYTES : rig.groups * GROUP_BYTES + (unit - rig.groups) * 16;
}

function copyPose(rig: RigData, to: usize, from: usize): void {
  const bytes = poseBytes(rig);
  // Every pose has room for an even number of vectors.
  for (let at: u32 = 0; at < bytes; at += 32) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
  }
}

/** @inline */
function mixVector(to: usize, other: usize, share: v128): void {
  v128.store(to, mix(v128.load(to), v128.load(other), share));
}

/** @inline */
function mixTriple(to: usize, other: usize, share: v128): void {
  mixVector(to, other, share);
  mixVector(to + 16, other + 16, share);
  mixVector(to + 32, other + 32, share);
}

/** Moves one unit of the pose `to` toward that of `other`. @inline */
function mixUnit(rig: RigData, unit: u32, to: usize, other: usize, share: v128): void {
  const offset = unitOffset(rig, unit);
  if (unit >= rig.groups) {
    mixVector(to + offset, other + offset, share);
  } else {
    mixTriple(to + offset + POSITION, other + offset + POSITION, share);
    slerp(to + offset + ROTATION, to + offset + ROTATION, other + offset + ROTATION, share, i32x4.splat(-1));
    mixTriple(to + offset + SCALE, other + offset + SCALE, share);
  }
}

/** @inline */
function weightsOf(sample: ClipSample, unit: u32): v128 {
  return sample.mask ? mul(splat(sample.weight), v128.load(sample.mask + unit * 16)) : splat(sample.weight);
}

/**
 * Blends `count` clips, at least one, over the local pose `below`, and writes the local pose `to`, which may be the
 * same. Weights that sum to less than 1 leave the remainder to `below`; more than 1, and they share in proportion.
 */
export function blendLayer(rig: RigData, samples: usize, count: u32, below: usize, to: usize): void {
  const units = rig.groups + rig.weightVectors;
  const blended = select(rig.blended, to, to == below);
  const totals = rig.totals;
  for (let index: u32 = 0; index < count; index++) {
    const sample = changetype<ClipSample>(samples + index * offsetof<ClipSample>());
    const sampled = index ? rig.sampled : blended;
    copyPose(rig, sampled, below);
    sampleBatches(sample.batches, sample.batchCount, sample.time, sampled);
    for (let unit: u32 = 0; unit < units; unit++) {
      const weights = weightsOf(sample, unit);
      const total = index ? add(v128.load(totals + unit * 16), weights) : weights;
      v128.store(totals + unit * 16, total);
      if (index) mixUnit(rig, unit, blended, sampled, f32x4.div(weights, f32x4.pmax(total, splat(1e-30))));
    }
  }
  for (let unit: u32 = 0; unit < units; unit++) {
    const remainder = f32x4.pmax(sub(splat(1), v128.load(totals + unit * 16)), splat(0));
    if (v128.any_true(f32x4.gt(remainder, splat(1e-6)))) mixUnit(rig, unit, blended, below, remainder);
  }
  if (blended != to) copyPose(rig, to, blended);
}

/** @inline */
function addDifference(to: usize, sampled: usize, reference: usize, bytes: u32, weights: v128): void {
  for (let at: u32 = 0; at < bytes; at += 16) {
    v128.store(to + at, madd(sub(v128.load(sampled + at), v128.load(reference + at)), weights, v128.load(to + at)));
  }
}

/** Adds to the local pose `to` how far a clip has moved from where it is at `referenceTime`; with NaN, from `rest`. */
export function addLayer(rig: RigData, sample: ClipSample, referenceTime: f32, rest: usize, to: usize): void {
  copyPose(rig, rig.sampled, rest);
  copyPose(rig, rig.reference, rest);
  sampleBatches(sample.batches, sample.batchCount, sample.time, rig.sampled);
  if (!isNaN(referenceTime)) sampleBatches(sample.batches, sample.batchCount, referenceTime, rig.reference);
  for (let unit: u32 = 0; unit < rig.groups + rig.weightVectors; unit++) {
    const offset = unitOffset(rig, unit);
    const weights = weightsOf(sample, unit);
    const sampled = rig.sampled + offset;
    const reference = rig.reference + offset;
    if (unit >= rig.groups) {
      addDifference(to + offset, sampled, reference, 16, weights);
    } else {
      addDifference(to + offset + POSITION, sampled + POSITION, reference + POSITION, 48, weights);
      addDifference(to + offset + SCALE, sampled + SCALE, reference + SCALE, 48, weights);
      const turn = sampled + ROTATION;
      multiplyRotations(turn, reference + ROTATION, turn, -1);
      slerp(turn, IDENTITY_ROTATIONS, turn, weights, i32x4.splat(-1));
      multiplyRotations(to + offset + ROTATION, to + offset + ROTATION, turn, 1);
    }
  }
}

/** From a local pose, writes at `pose` the joints' matrices, then the skinning matrices, then the morph weights. */
export function finishPose(rig: RigData, local: usize, pose: usize): void {
  const jointCount = rig.jointCount;
  const matrices = rig.matrices;
  for (let first: u32 = 0, group = local; first < jointCount; first += 4, group += GROUP_BYTES) {
    composeFour(
      matrices + first * AFFINE_BYTES,
      v128.load(group, POSITION),
      v128.load(group, POSITION + 16),
      v128.load(group, POSITION + 32),
      v128.load(group, ROTATION),
      v128.load(group, ROTATION + 16),
      v128.load(group, ROTATION + 32),
      v128.load(group, ROTATION + 48),
      v128.load(group, SCALE),
      v128.load(group, SCALE + 16),
      v128.load(group, SCALE + 32),
    );
  }

  const lane = positionLane();
  const parents = rig.parents;
  for (let joint: u32 = 0; joint < jointCount; joint++) {
    const parent = wordAt(parents, joint);
    const offset = joint * AFFINE_BYTES;
    if (parent < joint) multiplyAffine(pose + offset, pose + parent * AFFINE_BYTES, matrices + offset, lane);
    else copyAffine(pose + offset, matrices + offset);
  }

  const bindCount = rig.bindCount;
  const bindJoints = rig.bindJoints;
  const inverseBinds = rig.inverseBinds;
  const skinning = pose + jointCount * AFFINE_BYTES;
  for (let bind: u32 = 0; bind < bindCount; bind++) {
    const offset = bind * AFFINE_BYTES;
    multiplyAffine(skinning + offset, pose + wordAt(bindJoints, bind) * AFFINE_BYTES, inverseBinds + offset, lane);
  }

  const weights = local + rig.groups * GROUP_BYTES;
  for (let at: u32 = 0; at < rig.weightVectors * 16; at += 16) {
    v128.store(skinning + bindCount * AFFINE_BYTES + at, v128.load(weights + at));
  }
}

/** Writes to the first `groups` groups of the local pose `to` one clip at one time, over `rest`. */
export function sampleGroups(batches: usize, count: u32, time: f32, groups: u32, rest: usize, to: usize): void {
  const bytes = groups * GROUP_BYTES;
  for (let at: u32 = 0; at < bytes; at += 16) v128.store(to + at, v128.load(rest + at));
  for (let index: u32 = 0; index < count; index++) {
    const batch = batches + index * offsetof<TrackBatch>();
    if (changetype<TrackBatch>(batch).offset < bytes) sampleBatches(batch, 1, time, to);
  }
}
