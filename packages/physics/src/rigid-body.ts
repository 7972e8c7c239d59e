import {
  addComponent,
  columns,
  defineComponent,
  f32,
  list,
  Transform,
  u8,
  type Entity,
  type Vec3,
  type Vec3Like,
  type World,
} from 'tickwork';
import { checkAlive, checkComponent, checkOptionNames, checkVector } from 'tickwork/plugin';
import { checkChoice, checkNumbers } from './checks.ts';
import { despawnJointsOf } from './joint.ts';
import { warnIfPluginIsMissing } from './missing-plugin.ts';

/** Values of `RigidBody.type`. They are part of the stored formats. */
export const BodyType = { dynamic: 0, kinematic: 1, fixed: 2 } as const;

export const DEFAULT_FRICTION = 0.5;

/** Moves as one piece. Its shape is the colliders on it and on its descendants, down to the next body. */
export const RigidBody = defineComponent(
  'RigidBody',
  {
    type: u8(BodyType.dynamic),
    /** Kilograms, spread evenly through its colliders. */
    mass: f32(1),
    /** Two surfaces rub with the geometric mean of theirs. */
    friction: f32(DEFAULT_FRICTION),
    /** 0 does not bounce and 1 loses nothing. Of two surfaces, the higher counts. */
    restitution: f32(),
    linearDamping: f32(),
    /** A little, so that a ball comes to rest. */
    angularDamping: f32(0.05),
    gravityScale: f32(1),
    /** Bits 0 to 2 stop movement along the world's X, Y and Z, and bits 3 to 5 stop turning about them. */
    lockedAxes: u8(),
    /** Swept between ticks, so that it cannot pass through moving bodies, unless they are continuous too. */
    continuous: u8(),
    /** In the world's axes, in metres and radians a second. Write them to set a dynamic body going. */
    velocity: f32([0, 0, 0]),
    angularVelocity: f32([0, 0, 0]),
    /** To read only, like what follows. */
    sleeping: u8(),
    /** The forces and impulses that wait for the next step. */
    pushes: list(f32),
  },
  {
    requires: [Transform],
    onRemove: despawnJointsOf,
    setUp: ({ world }): void => warnIfPluginIsMissing(world, RigidBody),
  },
);

export interface RigidBodyOptions {
  /** Forces move a `dynamic` body, and the game moves a `kinematic` one. A `fixed` one stays. */
  type?: keyof typeof BodyType;
  mass?: number;
  friction?: number;
  restitution?: number;
  linearDamping?: number;
  angularDamping?: number;
  gravityScale?: number;
  /** The world's axes that it cannot move along, such as `'z'`. */
  lockPosition?: string;
  /** Those that it cannot turn about: `'xz'` keeps it upright. */
  lockRotation?: string;
  continuous?: boolean;
  velocity?: Vec3Like;
  angularVelocity?: Vec3Like;
}

const OPTION_NAMES = [
  'type',
  'mass',
  'friction',
  'restitution',
  'linearDamping',
  'angularDamping',
  'gravityScale',
  'lockPosition',
  'lockRotation',
  'continuous',
  'velocity',
  'angularVelocity',
] as const;

/** The component's own fields are let through too. */
function checkNames(options: RigidBodyOptions): void {
  const others = Object.entries(options).filter(([name]) => !Object.hasOwn(RigidBody.fields, name));
  checkOptionNames('setRigidBody', Object.fromEntries(others) as RigidBodyOptions, OPTION_NAMES);
}

function axisBits(name: string, axes: string | undefined): number | undefined {
  if (axes === undefined) return undefined;
  if (typeof axes !== 'string' || !/^[xyz]*$/.test(axes))
    throw new Error(`setRigidBody: ${name} takes the letters x, y and z, such as 'xz', not ${String(axes)}.`);
  return [...axes].reduce((bits, axis) => bits | (1 << 'xyz'.indexOf(axis)), 0);
}

function checkedVector(place: string, vector: Vec3Like | undefined): number[] | undefined {
  if (vector === undefined) return undefined;
  checkVector(place, vector, 3);
  return [vector[0], vector[1], vector[2]];
}

/** Makes an entity a body, dynamic by default. On one that is a body already, it changes only what is given. */
export function setRigidBody(world: World, entity: Entity, options: RigidBodyOptions = {}): void {
  checkAlive(world, entity, 'setRigidBody');
  checkNames(options);
  const { type, lockPosition, lockRotation, continuous, velocity, angularVelocity, ...numbers } = options;
  const { mass, friction, restitution, linearDamping, angularDamping, gravityScale } = numbers;
  if (type !== undefined) checkChoice('setRigidBody', BodyType, type);
  checkNumbers('setRigidBody', 'positive', { mass });
  checkNumbers('setRigidBody', 'amount', { friction, restitution, linearDamping, angularDamping });
  checkNumbers('setRigidBody', 'finite', { gravityScale });
  const [moves, turns] = [axisBits('lockPosition', lockPosition), axisBits('lockRotation', lockRotation)];
  addComponent(world, entity, RigidBody, {
    ...numbers,
    type: type && BodyType[type],
    continuous: continuous === undefined ? undefined : Number(continuous),
    velocity: checkedVector('setRigidBody: velocity', velocity),
    angularVelocity: checkedVector('setRigidBody: angularVelocity', angularVelocity),
  });
  const { lockedAxes } = columns(world, RigidBody);
  lockedAxes[entity] = (moves ?? lockedAxes[entity] & 7) | ((turns ?? lockedAxes[entity] >> 3) << 3);
}

export function getVelocity(world: World, entity: Entity, out: Vec3 = new Float32Array(3)): Vec3 {
  checkComponent(world, entity, RigidBody, 'getVelocity');
  const { velocity } = columns(world, RigidBody);
  for (let axis = 0; axis < 3; axis++) out[axis] = velocity[entity * 3 + axis];
  return out;
}

export function setVelocity(world: World, entity: Entity, velocity: Vec3Like): void {
  checkComponent(world, entity, RigidBody, 'setVelocity');
  checkVector('setVelocity', velocity, 3);
  const column = columns(world, RigidBody).velocity;
  for (let axis = 0; axis < 3; axis++) column[entity * 3 + axis] = velocity[axis];
}
