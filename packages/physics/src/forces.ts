// Pushes wait in a column for the next step, so a snapshot taken in between holds them. Vectors are in the world.
import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { columns, isLocal, type Entity, type Vec3Like, type World } from 'tickwork';
import { checkComponent, checkVector } from 'tickwork/plugin';
import { vectorAt } from './pose.ts';
import { RigidBody } from './rigid-body.ts';

/** A push is its place in this list, a vector and a point. The order is part of the stored formats. */
const KINDS = [
  'addForce',
  'addForceAtPoint',
  'addTorque',
  'applyImpulse',
  'applyImpulseAtPoint',
  'applyTorqueImpulse',
] as const;
const PUSH_FLOATS = 7;

function push(
  world: World,
  entity: Entity,
  action: string,
  kind: (typeof KINDS)[number],
  vector: Vec3Like,
  point: Vec3Like = [0, 0, 0],
): void {
  checkComponent(world, entity, RigidBody, action);
  checkVector(action, vector, 3);
  checkVector(action, point, 3);
  // No step would ever take it.
  if (isLocal(world, entity)) return;
  const { pushes } = columns(world, RigidBody);
  const at = pushes.length(entity);
  pushes.resize(entity, at + PUSH_FLOATS);
  pushes.get(entity).set([KINDS.indexOf(kind), vector[0], vector[1], vector[2], point[0], point[1], point[2]], at);
}

/** Pushes for one tick, in newtons, at a point or else at the centre of mass. */
export function applyForce(world: World, entity: Entity, force: Vec3Like, point?: Vec3Like): void {
  push(world, entity, 'applyForce', point ? 'addForceAtPoint' : 'addForce', force, point);
}

/** Twists for one tick, in newton metres. */
export function applyTorque(world: World, entity: Entity, torque: Vec3Like): void {
  push(world, entity, 'applyTorque', 'addTorque', torque);
}

/** Strikes once, in newton seconds, at a point or else at the centre of mass. */
export function applyImpulse(world: World, entity: Entity, impulse: Vec3Like, point?: Vec3Like): void {
  push(world, entity, 'applyImpulse', point ? 'applyImpulseAtPoint' : 'applyImpulse', impulse, point);
}

export function applyTorqueImpulse(world: World, entity: Entity, impulse: Vec3Like): void {
  push(world, entity, 'applyTorqueImpulse', 'applyTorqueImpulse', impulse);
}

/** @internal Left out of the package's declarations, which must not need Rapier's. */
export function deliverPushes(body: Rapier.RigidBody, pushes: Float32Array): void {
  for (let at = 0; at + PUSH_FLOATS <= pushes.length; at += PUSH_FLOATS) {
    const kind = KINDS[pushes[at]];
    const vector = vectorAt(pushes, at + 1);
    if (kind === 'addForceAtPoint' || kind === 'applyImpulseAtPoint')
      body[kind](vector, vectorAt(pushes, at + 4), true);
    else if (kind) body[kind](vector, true);
  }
}
