import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { columns, Transform, type Entity } from 'tickwork';
import type { BodyEntry } from './ledger.ts';
import { posesOf, sparesOf } from './pose.ts';
import { BodyType, RigidBody } from './rigid-body.ts';
import type { Simulation } from './simulation.ts';

function store(vector: Rapier.Vector, column: Float32Array, entity: Entity, copy: Float32Array, at: number): void {
  column[entity * 3] = copy[at] = vector.x;
  column[entity * 3 + 1] = copy[at + 1] = vector.y;
  column[entity * 3 + 2] = copy[at + 2] = vector.z;
}

/** Writes what the step has done to the columns. */
export function readBodies({ world, space, ledger }: Simulation): void {
  const { type, velocity, angularVelocity, sleeping } = columns(world, RigidBody);
  const { parent } = columns(world, Transform);
  const poses = posesOf(world);
  const { vector, rotation } = sparesOf(world);
  const children: { entity: Entity; entry: BodyEntry; depth: number }[] = [];

  function place(entity: Entity, entry: BodyEntry): void {
    const body = space.getRigidBody(entry.id);
    poses.write(entity, body.translation(vector), body.rotation(rotation));
    entry.pose.set(poses.read(entity));
  }

  ledger.bodies.forEach((entry, entity) => {
    if (type[entity] >= BodyType.fixed) return;
    const body = space.getRigidBody(entry.id);
    const wasAsleep = sleeping[entity];
    sleeping[entity] = Number(body.isSleeping());
    const isStill = wasAsleep && sleeping[entity];
    if (!isStill) {
      store(body.linvel(vector), velocity, entity, entry.motion, 0);
      store(body.angvel(vector), angularVelocity, entity, entry.motion, 3);
    }
    if (type[entity] !== BodyType.dynamic) return;
    let depth = 0;
    for (let above = parent[entity]; above; above = parent[above]) depth++;
    if (depth > 0) children.push({ entity, entry, depth });
    else if (!isStill) place(entity, entry);
  });
  // A child is placed relative to where its parent now is, so even a sleeping one may need new local values.
  for (const { entity, entry } of children.sort((a, b) => a.depth - b.depth)) place(entity, entry);
}
