import {
  addComponent,
  checkComponent,
  columns,
  despawn,
  hasComponent,
  removeComponent,
  sameKindAs,
  spawn,
  warnOptionNames,
  type Entity,
  type Values,
  type World,
} from '@tickwork/core';
import { quat, vec3, type QuatLike, type Vec3Like } from '@tickwork/math';
import { checkVector, Transform } from '@tickwork/scene';
import { AnimationTarget } from '../rigs/animator.ts';
import {
  HAS_POSITION,
  HAS_ROTATION,
  HAS_SCALE,
  JointControl,
  LOOK_AT,
  OVERRIDE,
  TWO_BONE_IK,
} from './joint-control.ts';
import { checkNumber, findJoint, rigOf } from '../rigs/lookup.ts';
import type { Rig, RigNode } from '../rigs/rig.ts';
import { JointControls } from './joint-controls.ts';

/** Each is relative to the joint's parent. What is left out stays with the clips. */
export interface JointOverrideOptions {
  position?: Vec3Like;
  rotation?: QuatLike;
  scale?: Vec3Like | number;
  /** From 0 to 1. */
  weight?: number;
  /** Moves, turns and scales the joint from where the clips put it. */
  additive?: boolean;
}

export interface JointLookAtOptions {
  /** An entity to follow, or a point in the world. */
  target: Entity | Vec3Like;
  /** The joint's own axis that is to point there. The default is the one that points along the model's +Z at rest. */
  forward?: Vec3Like;
  /** The most that it turns from where the clips point it, in radians. */
  maxAngle?: number;
  weight?: number;
}

export interface TwoBoneIkOptions {
  /** An entity to follow, or a point in the world. */
  target: Entity | Vec3Like;
  /** What the knee or elbow points toward. Without it the limb bends as the clips bend it. */
  pole?: Entity | Vec3Like;
  /** The hand's or foot's rotation in the world. Without it, it keeps the one that the clips gave it. */
  rotation?: QuatLike;
  weight?: number;
}

type ControlValues = Values<typeof JointControl.fields>;

const OVERRIDE_OPTIONS = ['position', 'rotation', 'scale', 'weight', 'additive'] as const;
const LOOK_AT_OPTIONS = ['target', 'forward', 'maxAngle', 'weight'] as const;
const IK_OPTIONS = ['target', 'pole', 'rotation', 'weight'] as const;

const ORIGIN = [0, 0, 0];

/** Makes, changes or with `null` removes the joint's control of one kind. */
function putControl(world: World, entity: Entity, kind: number, { slot }: RigNode, values: ControlValues | null): void {
  const { controls } = columns(world, JointControls);
  const { kind: kinds, joint: joints } = columns(world, JointControl);
  const all = hasComponent(world, entity, JointControls) ? Array.from(controls.get(entity)) : [];
  const found = all.find((control) => kinds[control] === kind && joints[control] === slot);
  if (values) {
    const control = found ?? spawn(world, ...sameKindAs(world, entity));
    addComponent(world, control, JointControl, { kind, joint: slot, ...values });
    if (found) return;
    all.push(control);
    addComponent(world, entity, JointControls, {
      controls: all.sort((a, b) => kinds[a] - kinds[b] || joints[a] - joints[b]),
    });
  } else if (found) {
    controls.set(
      entity,
      all.filter((control) => control !== found),
    );
    despawn(world, found);
    if (all.length === 1) removeComponent(world, entity, JointControls);
  }
}

function toWeight(action: string, weight = 1): number {
  checkNumber(action, 'weight', weight, 0);
  return Math.min(1, weight);
}

function toRotation(action: string, rotation: QuatLike | undefined): QuatLike | undefined {
  if (rotation) checkVector(action, rotation, 4);
  return rotation && quat.normalize(rotation);
}

/** An entity and a point, of which one counts. */
function toPlace(world: World, action: string, place: Entity | Vec3Like): [Entity, Vec3Like] {
  if (typeof place !== 'number') {
    checkVector(action, place, 3);
    return [0, place];
  }
  checkComponent(world, place, Transform, action);
  addComponent(world, place, AnimationTarget);
  return [place, ORIGIN];
}

function restForward({ nodes }: Rig, joint: RigNode): Vec3Like {
  const rotation = quat.identity(new Float64Array(4));
  for (let node = joint; node; node = nodes[node.parent]) quat.multiply(node.rotation, rotation, rotation);
  return quat.rotateVector(quat.conjugate(rotation), [0, 0, 1]);
}

/** Sets a joint's pose over what the clips say, until it is called with `null`. */
export function setJointOverride(
  world: World,
  entity: Entity,
  joint: string,
  options: JointOverrideOptions | null,
): void {
  const action = 'setJointOverride';
  const node = findJoint(rigOf(world, entity, action), joint, action);
  if (!options) return putControl(world, entity, OVERRIDE, node, null);
  warnOptionNames(action, options, OVERRIDE_OPTIONS);
  const { position } = options;
  const rotation = toRotation(action, options.rotation);
  const scale = typeof options.scale === 'number' ? [options.scale, options.scale, options.scale] : options.scale;
  for (const vector of [position, scale]) if (vector) checkVector(action, vector, 3);
  putControl(world, entity, OVERRIDE, node, {
    weight: toWeight(action, options.weight),
    properties: (position ? HAS_POSITION : 0) | (rotation ? HAS_ROTATION : 0) | (scale ? HAS_SCALE : 0),
    position,
    rotation,
    scale,
    additive: Number(options.additive ?? false),
  });
}

/** Keeps a joint turned toward a target, by the shortest way, until it is called with `null`. */
export function setJointLookAt(world: World, entity: Entity, joint: string, options: JointLookAtOptions | null): void {
  const action = 'setJointLookAt';
  const rig = rigOf(world, entity, action);
  const node = findJoint(rig, joint, action);
  if (!options) return putControl(world, entity, LOOK_AT, node, null);
  warnOptionNames(action, options, LOOK_AT_OPTIONS);
  const { forward = restForward(rig, node), maxAngle = Math.PI } = options;
  checkVector(action, forward, 3);
  if (!vec3.length(Array.from(forward))) throw new Error(`${action}: forward must be a direction, not zero.`);
  checkNumber(action, 'maxAngle', maxAngle, 0);
  const weight = toWeight(action, options.weight);
  const [target, position] = toPlace(world, action, options.target);
  putControl(world, entity, LOOK_AT, node, { weight, target, position, aim: forward, maxAngle });
}

/** Bends the two joints above `joint`, a hand or a foot, to keep it at a target, until it is called with `null`. */
export function setTwoBoneIk(world: World, entity: Entity, joint: string, options: TwoBoneIkOptions | null): void {
  const action = 'setTwoBoneIk';
  const rig = rigOf(world, entity, action);
  const node = findJoint(rig, joint, action);
  if (!options) return putControl(world, entity, TWO_BONE_IK, node, null);
  warnOptionNames(action, options, IK_OPTIONS);
  if (!(rig.nodes[node.parent]?.parent >= 0))
    throw new Error(`${action}: "${joint}" needs two joints above it. Pass the end of the limb: the hand or the foot.`);
  const weight = toWeight(action, options.weight);
  const rotation = toRotation(action, options.rotation);
  const [target, position] = toPlace(world, action, options.target);
  const [poleTarget, aim] = toPlace(world, action, options.pole ?? ORIGIN);
  const hasPole = Number(options.pole !== undefined);
  const properties = rotation ? HAS_ROTATION : 0;
  putControl(world, entity, TWO_BONE_IK, node, {
    weight,
    target,
    position,
    rotation,
    properties,
    poleTarget,
    aim,
    hasPole,
  });
}
