import {
  addComponent,
  isLocal,
  quat,
  setParent,
  spawn,
  Transform,
  vec3,
  type Entity,
  type Vec3Like,
  type World,
} from 'tickwork';
import { checkComponent, checkVector, warnOptionNames } from 'tickwork/plugin';
import { checkChoice, checkNumbers } from './checks.ts';
import { JointType, PhysicsJoint } from './joint.ts';
import { posesOf, ROTATION, SCALE } from './pose.ts';
import { RigidBody } from './rigid-body.ts';

/** Points and the axis are in the world, with the bodies where they are now. */
export interface JointOptions {
  type: keyof typeof JointType;
  /** Where the bodies are joined, or where a rope or spring meets the first. The default is that body's origin. */
  anchor?: Vec3Like;
  /** Where a rope or spring meets the second. The default is its origin. */
  otherAnchor?: Vec3Like;
  /** Of a hinge or slider. The default is up. */
  axis?: Vec3Like;
  /** In radians or metres. */
  limits?: readonly [min: number, max: number];
  motorSpeed?: number;
  /** The default is no limit if there is a `motorSpeed`. */
  motorForce?: number;
  /** The default is the distance between the anchors. */
  length?: number;
  stiffness?: number;
  damping?: number;
  /** The default is true for ropes and springs only. */
  collide?: boolean;
}

interface Frame {
  position: Float64Array;
  /** From the world to the body. */
  inverse: Float64Array;
}

function frameOf(world: World, body: Entity | null): Frame {
  const pose = body ? posesOf(world).read(body).slice() : Float64Array.of(0, 0, 0, 0, 0, 0, 1);
  const inverse = pose.subarray(ROTATION, SCALE);
  quat.conjugate(quat.normalize(inverse, inverse), inverse);
  return { position: pose.subarray(0, ROTATION), inverse };
}

function toLocal({ position, inverse }: Frame, point: Vec3Like): Float64Array {
  const offset = vec3.subtract(Float64Array.from(point), position, new Float64Array(3));
  return vec3.transformQuat(offset, inverse, offset);
}

/** The shortest turn from +X to a direction. */
function turnTo(axis: Vec3Like): Float64Array {
  const length = vec3.length(Float64Array.from(axis));
  if (!length) throw new Error('spawnJoint: the axis has no length.');
  const turn = Float64Array.of(0, -axis[2], axis[1], length + axis[0]);
  return turn[3] > length * 1e-9 ? quat.normalize(turn, turn) : Float64Array.of(0, 1, 0, 0);
}

function checkOptions(options: JointOptions): void {
  checkChoice('spawnJoint', JointType, options?.type);
  const { limits, motorSpeed, motorForce, length, stiffness, damping } = options;
  for (const name of ['anchor', 'otherAnchor', 'axis'] as const)
    if (options[name]) checkVector(`spawnJoint: ${name}`, options[name], 3);
  checkNumbers('spawnJoint', 'finite', { motorSpeed });
  checkNumbers('spawnJoint', 'amount', { length, stiffness, damping });
  if (motorForce !== Infinity) checkNumbers('spawnJoint', 'amount', { motorForce });
  if (limits && !(limits[0] <= limits[1]))
    throw new Error(`spawnJoint: limits must be [min, max], not [${String(limits)}].`);
  if (options.type !== 'hinge' || !limits?.some(Number.isFinite)) return;
  const [min, max] = limits.map((limit) => (Number.isFinite(limit) ? limit : Math.sign(limit) * Math.PI));
  if (!(min <= max && max - min < 2 * Math.PI - 1e-6))
    throw new Error(
      `spawnJoint: a hinge's limits must span less than a full turn, in radians, not [${String(limits)}].`,
    );
}

/** Joins body `a` to body `b`, or with `null` to the world. The joint is a child of `a`: despawn it to let go. */
export function spawnJoint(world: World, a: Entity, b: Entity | null, options: JointOptions): Entity {
  warnOptionNames('spawnJoint', options, [
    'type',
    'anchor',
    'otherAnchor',
    'axis',
    'limits',
    'motorSpeed',
    'motorForce',
    'length',
    'stiffness',
    'damping',
    'collide',
  ]);
  checkComponent(world, a, RigidBody, 'spawnJoint');
  if (b !== null) checkComponent(world, b, RigidBody, 'spawnJoint');
  const local = [a, b].find((body) => body !== null && isLocal(world, body));
  if (local) throw new Error(`spawnJoint: entity ${local} is local, and physics moves only shared entities.`);
  if (a === b) throw new Error(`spawnJoint: entity ${a} cannot be joined to itself.`);
  checkOptions(options);
  const { type, axis = [0, 1, 0], limits, motorSpeed, stiffness, damping } = options;
  const hasTwoEnds = type === 'rope' || type === 'spring';
  if (hasTwoEnds && b === null && !options.otherAnchor)
    throw new Error(`spawnJoint: a ${type} to the world needs an otherAnchor to hang from.`);
  const [first, second] = [frameOf(world, a), frameOf(world, b)];
  const { anchor = first.position, otherAnchor = hasTwoEnds ? second.position : anchor } = options;
  const turn = turnTo(axis);

  const joint = spawn(world, Transform);
  addComponent(world, joint, PhysicsJoint, {
    type: JointType[type],
    a,
    b: b ?? 0,
    anchorA: toLocal(first, anchor),
    anchorB: toLocal(second, otherAnchor),
    frameA: quat.multiply(first.inverse, turn),
    frameB: quat.multiply(second.inverse, turn),
    length: options.length ?? vec3.distance(Float64Array.from(anchor), Float64Array.from(otherAnchor)),
    stiffness,
    damping,
    min: limits?.[0],
    max: limits?.[1],
    motorSpeed,
    motorForce: options.motorForce ?? (motorSpeed === undefined ? 0 : Infinity),
    collide: Number(options.collide ?? hasTwoEnds),
  });
  setParent(world, joint, a);
  return joint;
}
