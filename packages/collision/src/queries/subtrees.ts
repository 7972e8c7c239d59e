import { checkComponent, columns, hasComponent, warnOptionNames, type Entity, type World } from '@tickwork/core';
import { Bounds, listSubtree, resolvedCode, Transform } from '@tickwork/scene';
import { SETTING_OFF } from '@tickwork/kernels';
import { createTouch, touches } from '../shapes/contact.ts';
import { createConvex } from '../shapes/convex.ts';
import { placeBounds } from '../shapes/place.ts';
import { collidableIndexOf, type Index } from '../trees/entity-index.ts';
import { aimAtEntity, findCandidates } from './cast.ts';
import { forEachTrianglePair } from './triangle-pairs.ts';

export interface SubtreeOptions {
  /** Whether it is meshes' triangles (the default) or entities' bounds that must touch. */
  by?: 'triangles' | 'bounds';
}

export interface TouchingPair {
  /** From the first subtree, and from the second. */
  a: Entity;
  b: Entity;
  /** Each is a triangle of `a` and one of `b` that it touches, in rising order. Empty when asked by bounds. */
  triangles: [number, number][];
}

/** The collidable pairs whose boxes meet, in rising order. Where the subtrees share entities, each pair comes once. */
function* nearPairs(index: Index, first: Entity, second: Entity): Generator<[Entity, Entity]> {
  const { world } = index.workspace;
  const [own, others] = [first, second].map((root) => new Set(listSubtree(columns(world, Transform), root)));
  for (const a of [...own].sort((low, high) => low - high)) {
    if (!hasComponent(world, a, Bounds) || resolvedCode(world, a, 'collidable') === SETTING_OFF) continue;
    aimAtEntity(index, a);
    const near = findCandidates(index, {}).map(({ entity }) => entity);
    for (const b of near.sort((low, high) => low - high)) {
      if (others.has(b) && (a < b || !own.has(b) || !others.has(a))) yield [a, b];
    }
  }
}

function prepare(action: string, world: World, roots: Entity[], by: string): Index {
  for (const root of roots) checkComponent(world, root, Transform, action);
  if (by !== 'triangles' && by !== 'bounds')
    throw new Error(`${action}: by must be 'triangles' or 'bounds', not ${by}.`);
  const index = collidableIndexOf(world);
  index.update();
  return index;
}

const [ownBounds, otherBounds] = /* @__PURE__ */ Array.from({ length: 2 }, createConvex);
const touch = /* @__PURE__ */ createTouch();

function boundsTouch({ workspace }: Index, a: Entity, b: Entity): boolean {
  return touches(touch, placeBounds(ownBounds, workspace, a), placeBounds(otherBounds, workspace, b));
}

/** Whether anything collidable in one subtree touches anything in the other. It needs no colliders. */
export function subtreesTouch(world: World, first: Entity, second: Entity, options: SubtreeOptions = {}): boolean {
  warnOptionNames('subtreesTouch', options, ['by']);
  const { by = 'triangles' } = options;
  const index = prepare('subtreesTouch', world, [first, second], by);
  for (const [a, b] of nearPairs(index, first, second)) {
    if (by === 'bounds' ? boundsTouch(index, a, b) : forEachTrianglePair(index, a, b, () => true)) return true;
  }
  return false;
}

/** Every pair of collidable entities, one from each subtree, that touch. */
export function findTouchingPairs(
  world: World,
  first: Entity,
  second: Entity,
  options: SubtreeOptions = {},
): TouchingPair[] {
  warnOptionNames('findTouchingPairs', options, ['by']);
  const { by = 'triangles' } = options;
  const index = prepare('findTouchingPairs', world, [first, second], by);
  const pairs: TouchingPair[] = [];
  for (const [a, b] of nearPairs(index, first, second)) {
    const triangles: [number, number][] = [];
    if (by === 'triangles')
      forEachTrianglePair(index, a, b, (own, other) => void triangles.push([own.triangle, other.triangle]));
    if (by === 'bounds' ? boundsTouch(index, a, b) : triangles.length > 0) pairs.push({ a, b, triangles });
  }
  return pairs;
}
