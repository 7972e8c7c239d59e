import { checkComponent, type Entity, type World } from '@tickwork/core';
import { Collider, collidersOf, type Colliders } from '../collider.ts';
import { toTriple, type Triple } from '../shapes/vector.ts';
import { aimAtEntity, aimBox, checkQuery, findCandidates, type QueryOptions } from './cast.ts';
import { placeShape, type QueryShape } from './query-shape.ts';
import { collidersTouch, createDeepest, touchesCollider, type Deepest } from './touch-collider.ts';

/** The deepest place where something touches a collider. */
export interface Contact {
  /** The collider that was touched. */
  entity: Entity;
  point: Triple;
  /** Points away from `entity`. Moving the other by `depth` along it parts the two there. */
  normal: Triple;
  depth: number;
  /** Of the entity's mesh, or −1. */
  triangle: number;
}

function toContact(entity: Entity, { point, normal, depth, triangle }: Deepest): Contact {
  return { entity, point: toTriple(point), normal: toTriple(normal), depth, triangle };
}

/** The colliders of the world, up to date, for a query with these options. */
export function prepareColliders(action: string, world: World, options: QueryOptions): Colliders {
  const colliders = collidersOf(world);
  checkQuery(action, colliders.index.workspace, options);
  colliders.index.update();
  return colliders;
}

/** The colliders near a shape or an entity's collider, in rising order, and the exact test of each. */
function findNear(
  action: string,
  world: World,
  subject: QueryShape | Entity,
  options: QueryOptions,
): [near: Entity[], test: (other: Entity, out?: Deepest) => boolean] {
  const colliders = prepareColliders(action, world, options);
  const { index } = colliders;
  const listNear = (): Entity[] =>
    findCandidates(index, options)
      .map(({ entity }) => entity)
      .sort((a, b) => a - b);
  if (typeof subject === 'number') {
    checkComponent(world, subject, Collider, action);
    aimAtEntity(index, subject);
    return [listNear(), (other, out) => other !== subject && collidersTouch(colliders, subject, other, out)];
  }
  const piece = placeShape(action, subject);
  aimBox(index.workspace, piece.least, piece.most, 0);
  return [listNear(), (other, out) => touchesCollider(colliders, piece, other, out)];
}

/** The colliders that touch a shape or an entity's collider, in rising order. */
export function findOverlaps(world: World, subject: QueryShape | Entity, options: QueryOptions = {}): Entity[] {
  const [near, test] = findNear('findOverlaps', world, subject, options);
  return near.filter((other) => test(other));
}

/** As `findOverlaps`, with the deepest contact on each. */
export function findContacts(world: World, subject: QueryShape | Entity, options: QueryOptions = {}): Contact[] {
  const [near, test] = findNear('findContacts', world, subject, options);
  const deepest = createDeepest();
  return near.flatMap((other) => (test(other, deepest) ? toContact(other, deepest) : []));
}

/** Where the collider of `a` touches that of `b`, whatever their layers; or `null`. The normal leads `a` out of `b`. */
export function getContact(world: World, a: Entity, b: Entity): Contact | null {
  checkComponent(world, a, Collider, 'getContact');
  checkComponent(world, b, Collider, 'getContact');
  const deepest = createDeepest();
  return collidersTouch(prepareColliders('getContact', world, {}), a, b, deepest) ? toContact(b, deepest) : null;
}
