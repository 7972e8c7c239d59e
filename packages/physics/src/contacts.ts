import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { defineEvent, emit, vec3, type Entity } from 'tickwork';
import { POSE_FLOATS, ROTATION } from './pose.ts';
import type { Simulation } from './simulation.ts';

/** Two colliders, with `a` the lower entity. At least one belongs to a dynamic body. */
export interface ContactPair {
  readonly a: Entity;
  readonly b: Entity;
}

export interface BodyContact extends ContactPair {
  /** In the world. */
  readonly point: readonly number[];
  /** From `a` towards `b`. */
  readonly normal: readonly number[];
  /** How fast they met, along the normal, in metres a second. */
  readonly speed: number;
}

/** Two colliders have met. */
export const ContactEnter = defineEvent<BodyContact>('tickwork.ContactEnter');
/** They have parted, or one has been despawned. */
export const ContactExit = defineEvent<ContactPair>('tickwork.ContactExit');

interface Side {
  collider: Rapier.Collider;
  /** Of mass, which is the point that has the velocity. */
  center: number[];
  velocity: Float32Array;
  spin: Float32Array;
}

const AT_REST = /* @__PURE__ */ new Float32Array(POSE_FLOATS);

const toArray = ({ x, y, z }: Rapier.Vector): number[] => [x, y, z];

/** One side of a contact, moving as it was before the step: the ledger has not been brought up to date yet. */
function sideOf({ space, ledger }: Simulation, entity: Entity): Side {
  const { id, owner } = ledger.shapes.get(entity)!;
  const { motion, pose } = ledger.bodies.get(owner) ?? { motion: AT_REST, pose: AT_REST };
  const collider = space.getCollider(id);
  const local = toArray(collider.parent()?.localCom() ?? { x: 0, y: 0, z: 0 });
  const center = vec3.add(vec3.transformQuat(local, pose.subarray(ROTATION), local), pose, local);
  return { collider, center, velocity: motion, spin: motion.subarray(3) };
}

function velocityAt({ center, velocity, spin }: Side, point: number[]): number[] {
  return vec3.add(vec3.cross(spin, vec3.subtract(point, center, [0, 0, 0]), [0, 0, 0]), velocity, [0, 0, 0]);
}

/** The deepest point of `own` in `other`, and the normal out of `own` there, both in the world. */
function deepest({ space }: Simulation, own: Rapier.Collider, other: Rapier.Collider): [number[], number[]] {
  let point = [0, 0, 0];
  let normal = [0, 0, 0];
  let nearest = Infinity;
  space.contactPair(own, other, (manifold, flipped) => {
    for (let index = 0; index < manifold.numContacts(); index++) {
      if (manifold.contactDist(index) >= nearest) continue;
      nearest = manifold.contactDist(index);
      point = toArray((flipped ? manifold.localContactPoint2(index) : manifold.localContactPoint1(index))!);
      normal = toArray(flipped ? manifold.localNormal2() : manifold.localNormal1());
    }
  });
  const { x, y, z, w } = own.rotation();
  for (const vector of [point, normal]) vec3.transformQuat(vector, [x, y, z, w], vector);
  return [vec3.add(point, toArray(own.translation()), point), normal];
}

function measure(simulation: Simulation, a: Entity, b: Entity): BodyContact {
  const [first, second] = [sideOf(simulation, a), sideOf(simulation, b)];
  // Rapier found the contact before it moved the bodies, so it is read on the one that has moved less.
  const unrest = ({ velocity, spin }: Side): number => vec3.lengthSq(velocity) + vec3.lengthSq(spin);
  const [own, other] = unrest(first) <= unrest(second) ? [first, second] : [second, first];
  const [point, outward] = deepest(simulation, own.collider, other.collider);
  const speed = vec3.dot(outward, velocityAt(own, point)) - vec3.dot(outward, velocityAt(other, point));
  const normal = own === first ? outward : outward.map((value) => 0 - value);
  return { a, b, point, normal, speed: Math.max(0, speed) };
}

/** @internal Left out of the package's declarations, which must not need Rapier's. */
export function emitContacts(simulation: Simulation): void {
  const { world, events, colliderEntities, removedColliders } = simulation;
  // Rapier swallows what its callbacks throw, so the work is done outside them.
  const changes: { a: Entity; b: Entity; started: boolean }[] = [];
  events.drainCollisionEvents((first, second, started) => {
    const [a, b] = [colliderEntities.get(first), colliderEntities.get(second)];
    if (a && b) changes.push({ a: Math.min(a, b), b: Math.max(a, b), started });
  });
  for (const { a, b, started } of changes) {
    if (started) emit(world, ContactEnter, measure(simulation, a, b));
    else emit(world, ContactExit, { a, b });
  }
  for (const id of removedColliders.splice(0)) colliderEntities.delete(id);
}
