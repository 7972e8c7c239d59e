// A clip's root frame at a time is where the entity would have to stand for the joint to stay where the clip starts,
// on the chosen axes. Root motion moves the entity from frame to frame, and takes the frame out of the pose.
import { columns, engineOf, type Columns, type Entity, type World } from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { quat, vec3 } from '@tickwork/math';
import { Animator } from '../rigs/animator.ts';
import type { BakedClip } from '../baking/bake-clip.ts';
import type { BakedRig, Bakery } from '../baking/bake-rig.ts';
import { createJointSpace } from '../joints/joint-space.ts';
import { LANES } from '../pose/local-pose.ts';
import { forEachStretch, type StretchVisitor } from '../playback/move-time.ts';
import { Playback } from '../playback/playback.ts';
import type { RigNode } from '../rigs/rig.ts';
import type { ROOT_MOTION_FIELDS } from './fields.ts';

/** In the animator's space. */
export interface Frame {
  readonly position: Float64Array;
  readonly rotation: Float64Array;
}

/** Each blends over the animator's playbacks, as their poses are blended. The result is good until the next call. */
export interface RootFrames {
  /** The frame at the playbacks' present times. */
  present(entity: Entity, baked: BakedRig, bakery: Bakery): Frame;
  /** The way from the frame of the tick before to this one's. */
  travelled(entity: Entity, baked: BakedRig, bakery: Bakery): Frame;
}

function createFrame(): Frame {
  return { position: new Float64Array(3), rotation: Float64Array.of(0, 0, 0, 1) };
}

function reset({ position, rotation }: Frame): void {
  position.fill(0);
  quat.identity(rotation);
}

function mixFrames(frame: Frame, other: Frame, share: number): void {
  // A plain copy, so that no rounding is carried over from the entity that was measured before.
  if (share === 1) {
    frame.position.set(other.position);
    frame.rotation.set(other.rotation);
    return;
  }
  vec3.lerp(frame.position, other.position, share, frame.position);
  quat.slerp(frame.rotation, other.rotation, share, frame.rotation);
}

/** Keeps the part of a rotation that is about the chosen axes: the twist about one, or all but the twist about the third. */
function keepTurn(rotation: Float64Array, switches: Uint8Array, first: number, twist: Float64Array): void {
  let count = 0;
  for (let axis = 0; axis < 3; axis++) count += switches[first + axis] ? 1 : 0;
  if (count === 3) return;
  for (let axis = 0; axis < 3; axis++) twist[axis] = !switches[first + axis] === (count === 2) ? rotation[axis] : 0;
  twist[3] = rotation[3];
  quat.normalize(twist, twist);
  if (count === 2) quat.multiply(rotation, quat.conjugate(twist, twist), rotation);
  else rotation.set(twist);
}

export function createRootFrames(world: World, motion: Columns<typeof ROOT_MOTION_FIELDS>): RootFrames {
  const { heap, kernels } = engineOf(world);
  const list = columns(world, Animator).playbacks;
  const playbacks = columns(world, Playback);
  const { joint: joints, move, turn } = motion;
  const space = createJointSpace();
  const [leaving, reaching, measured, inLayer, result] = Array.from({ length: 5 }, createFrame);
  const point = new Float64Array(3);
  const spare = new Float64Array(4);
  /** For each clip and slot, where the joint is at time 0. */
  const origins = new WeakMap<BakedClip, Frame[]>();
  // What is being measured.
  let animator: Entity;
  let rig: BakedRig;
  let joint: RigNode;
  let clip: BakedClip;

  function placeJoint(time: number, out: Frame): Frame {
    // The nodes above a joint have earlier slots.
    const groups = Math.floor(joint.slot / LANES) + 1;
    kernels.sampleGroups(
      clip.batches,
      clip.batchCountOverRest,
      time,
      groups,
      rig.rest.byteOffset,
      rig.probe.byteOffset,
    );
    space.place(joint, out.position, out.rotation);
    return out;
  }

  function frameAt(time: number, out: Frame): void {
    if (!origins.has(clip)) origins.set(clip, []);
    const origin = (origins.get(clip)![joint.slot] ??= placeJoint(0, createFrame()));
    const { position, rotation } = placeJoint(time, out);
    quat.multiply(rotation, quat.conjugate(origin.rotation, spare), rotation);
    keepTurn(rotation, turn, animator * 3, spare);
    quat.rotateVector(rotation, origin.position, point);
    for (let axis = 0; axis < 3; axis++) position[axis] = move[animator * 3 + axis] ? position[axis] - point[axis] : 0;
  }

  const addStretch: StretchVisitor = (_, { from, to }) => {
    frameAt(from, leaving);
    frameAt(to, reaching);
    const { position, rotation } = measured;
    quat.multiply(rotation, quat.conjugate(leaving.rotation, spare), rotation);
    quat.rotateVector(rotation, vec3.subtract(reaching.position, leaving.position, point), point);
    vec3.add(position, point, position);
    quat.multiply(rotation, reaching.rotation, rotation);
  };

  /** A clip that leaves the joint alone shows whatever the layers below do with it. */
  function movesJoint(): boolean {
    for (let node: RigNode | undefined = joint; node; node = space.parentOf(node))
      if (node.slot >= 0 && clip.properties[node.slot]) return true;
    return false;
  }

  function weightOf(playback: Entity): number {
    const { weight, enabled, additive, mask } = playbacks;
    if (!enabled[playback] || additive[playback]) return 0;
    const isMasked = mask.length(playback) === rig.maskLength;
    return weight[playback] * (isMasked ? heap.f32[(mask.spans[playback * SPAN_WORDS] >> 2) + joint.slot] : 1);
  }

  const blendBy = (measure: (playback: Entity) => void) => (entity: Entity, baked: BakedRig, bakery: Bakery) => {
    animator = entity;
    rig = baked;
    joint = baked.rig.slots[joints[entity]];
    space.use(baked.rig, baked.probe);
    reset(result);
    const first = list.spans[entity * SPAN_WORDS] >> 2;
    const last = joint ? first + list.length(entity) : first;
    let total = 0;
    for (let at = first; at < last; at++) {
      const playback = heap.u32[at];
      const weight = weightOf(playback);
      const found = weight > 0 && weight < Infinity && bakery.clip(baked, playbacks.clip[playback]);
      if (found) {
        clip = found;
        const moves = movesJoint();
        if (moves) measure(playback);
        mixFrames(inLayer, moves ? measured : result, weight / (total += weight));
      }
      if (total === 0 || (at + 1 < last && playbacks.layer[heap.u32[at + 1]] === playbacks.layer[playback])) continue;
      mixFrames(result, inLayer, Math.min(1, total));
      total = 0;
    }
    return result;
  };

  return {
    present: blendBy((playback) => frameAt(playbacks.time[playback], measured)),
    travelled: blendBy((playback) => {
      reset(measured);
      forEachStretch(playbacks, playback, addStretch);
    }),
  };
}
