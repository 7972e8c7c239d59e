import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { columns, getHandle, hasBit, membersOf, query, type Columns, type Entity } from '@tickwork/core';
import { Transform } from '@tickwork/scene';
import { checkFinite, checkNumbers } from './checks.ts';
import type { BodyEntry } from './ledger.ts';
import {
  differs,
  followScale,
  POSE_FLOATS,
  posesOf,
  ROTATION,
  rotationAt,
  SCALE,
  vectorAt,
  type Pose,
} from './pose.ts';
import { BodyType, RigidBody } from './rigid-body.ts';
import { shapeWatchOf } from './shape-watch.ts';
import type { Simulation } from './simulation.ts';

type BodyColumns = Columns<typeof RigidBody.fields>;

/** The order of `BodyEntry.settings`. */
const SETTINGS = [
  'type',
  'mass',
  'linearDamping',
  'angularDamping',
  'gravityScale',
  'lockedAxes',
  'continuous',
] as const;
const MASS = 1;

export function isKinematic({ settings }: BodyEntry): boolean {
  return settings[0] === BodyType.kinematic;
}

function addBody({ rapier, world, space, ledger }: Simulation, entity: Entity, pose: Pose): BodyEntry {
  checkFinite(entity, 'Transform', pose);
  const description = rapier.RigidBodyDesc.dynamic().setTranslation(pose[0], pose[1], pose[2]);
  const entry = {
    handle: getHandle(world, entity),
    id: space.createRigidBody(description.setRotation(rotationAt(pose, ROTATION))).handle,
    settings: new Float64Array(SETTINGS.length).fill(NaN),
    pose: pose.slice(),
    scale: pose.slice(SCALE, POSE_FLOATS),
    motion: new Float32Array(6),
    jumped: false,
  };
  ledger.bodies.set(entity, entry);
  shapeWatchOf(world).markDue(entity);
  return entry;
}

/** Rapier's wrapper looks at every collider in the world for each body that goes, so this goes beneath it. */
function removeBody({ space }: Simulation, id: number): void {
  const { bodies, islands, colliders, softBodies, impulseJoints, multibodyJoints } = space;
  bodies.raw.remove(id, islands.raw, colliders.raw, softBodies.raw, impulseJoints.raw, multibodyJoints.raw);
}

function configure({ rapier, space, reweighed }: Simulation, entity: Entity, entry: BodyEntry, next: number[]): void {
  const [type, mass, linearDamping, angularDamping, gravityScale, locked, continuous] = next;
  const place = `The RigidBody of entity ${entity}`;
  checkNumbers(place, 'positive', { mass });
  checkNumbers(place, 'amount', { linearDamping, angularDamping });
  checkNumbers(place, 'finite', { gravityScale });
  const { Dynamic, KinematicPositionBased, Fixed } = rapier.RigidBodyType;
  const body = space.getRigidBody(entry.id);
  if (type !== entry.settings[0]) {
    body.setBodyType([Dynamic, KinematicPositionBased][type] ?? Fixed, true);
    // So that `launch` passes on whatever velocity the columns hold.
    entry.motion.fill(0);
    body.setLinvel(vectorAt(entry.motion, 0), true);
    body.setAngvel(vectorAt(entry.motion, 3), true);
  }
  if (mass !== entry.settings[MASS]) reweighed.add(entity);
  body.setLinearDamping(linearDamping);
  body.setAngularDamping(angularDamping);
  body.setGravityScale(gravityScale, true);
  body.setEnabledTranslations(!(locked & 1), !(locked & 2), !(locked & 4), true);
  body.setEnabledRotations(!(locked & 8), !(locked & 16), !(locked & 32), true);
  body.enableCcd(continuous !== 0);
  entry.settings.set(next);
}

/** A kinematic body travels to its new place, and pushes what is in the way. Any other appears there. */
function move(body: Rapier.RigidBody, entity: Entity, entry: BodyEntry, pose: Pose): void {
  checkFinite(entity, 'Transform', pose);
  if (isKinematic(entry) && !entry.jumped) {
    body.setNextKinematicTranslation(vectorAt(pose, 0));
    body.setNextKinematicRotation(rotationAt(pose, ROTATION));
  } else {
    body.setTranslation(vectorAt(pose, 0), true);
    body.setRotation(rotationAt(pose, ROTATION), true);
  }
  followScale(entry.scale, pose);
  entry.pose.set(pose);
}

function launch({ space }: Simulation, own: BodyColumns, entity: Entity, { id, motion }: BodyEntry): void {
  const at = entity * 3;
  let isSame = true;
  for (let axis = 0; axis < 3; axis++)
    isSame &&= own.velocity[at + axis] === motion[axis] && own.angularVelocity[at + axis] === motion[3 + axis];
  if (isSame) return;
  checkFinite(entity, 'RigidBody.velocity', own.velocity.subarray(at, at + 3));
  checkFinite(entity, 'RigidBody.angularVelocity', own.angularVelocity.subarray(at, at + 3));
  const body = space.getRigidBody(id);
  body.setLinvel(vectorAt(own.velocity, at), true);
  body.setAngvel(vectorAt(own.angularVelocity, at), true);
  motion.set(own.velocity.subarray(at, at + 3));
  motion.set(own.angularVelocity.subarray(at, at + 3), 3);
}

/** Tells Rapier of the bodies that have come, gone or been changed by the game. */
export function syncBodies(simulation: Simulation): void {
  const { world, space, ledger } = simulation;
  const members = membersOf(world, RigidBody);
  for (const [entity, { handle, id }] of ledger.bodies) {
    if (hasBit(members, entity) && getHandle(world, entity) === handle) continue;
    removeBody(simulation, id);
    ledger.bodies.delete(entity);
  }
  const own = columns(world, RigidBody);
  const sources = SETTINGS.map((name) => own[name]);
  const settings = SETTINGS.map(() => 0);
  const poses = posesOf(world);
  for (const entity of query(world, [RigidBody, Transform])) {
    const pose = poses.read(entity);
    const entry = ledger.bodies.get(entity) ?? addBody(simulation, entity, pose);
    for (let index = 0; index < sources.length; index++) settings[index] = sources[index][entity];
    if (differs(settings, entry.settings)) configure(simulation, entity, entry, settings);
    if (differs(pose, entry.pose)) move(space.getRigidBody(entry.id), entity, entry, pose);
    if (own.type[entity] === BodyType.dynamic) launch(simulation, own, entity, entry);
    entry.jumped = false;
  }
}

/** The inertia of a kilogram that has no shape: that of a ball a metre across. */
const SHAPELESS_INERTIA = 0.1;

/** Gives each body whose mass or shape has changed the density that makes up its mass. */
export function spreadMasses({ space, ledger, reweighed }: Simulation): void {
  for (const entity of reweighed) {
    const entry = ledger.bodies.get(entity);
    if (!entry) continue;
    const body = space.getRigidBody(entry.id);
    const mass = entry.settings[MASS];
    const colliders = Array.from({ length: body.numColliders() }, (_, index) => body.collider(index));
    const volume = colliders.reduce((sum, collider) => sum + collider.volume(), 0);
    const isSolid = Number.isFinite(Math.fround(mass / volume));
    for (const collider of colliders) collider.setDensity(isSolid ? mass / volume : 0);
    const extra = isSolid ? 0 : mass;
    const inertia = extra * SHAPELESS_INERTIA;
    const [center, unturned] = [vectorAt([0, 0, 0], 0), rotationAt([0, 0, 0, 1], 0)];
    body.setAdditionalMassProperties(extra, center, { x: inertia, y: inertia, z: inertia }, unturned, true);
    // An impulse in this same tick needs the new mass.
    body.recomputeMassPropertiesFromColliders();
  }
  reweighed.clear();
}
