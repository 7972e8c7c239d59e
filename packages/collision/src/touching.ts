// Which colliders touch, as a game sees it.
import { createFlag, defineEvent, defineResource, perWorld, resource, type Entity, type World } from '@tickwork/core';

/** Two colliders, with `a` the lower entity. In an exit, either may have been despawned. */
export interface Overlap {
  readonly a: Entity;
  readonly b: Entity;
}

/** Two colliders touch, and did not in the tick before. */
export const OverlapEnter = defineEvent<Overlap>('tickwork.OverlapEnter');
/** They still touch, and one of them has `reportStay`. */
export const OverlapStay = defineEvent<Overlap>('tickwork.OverlapStay');
/** They have parted, or one has been despawned or no longer collides. */
export const OverlapExit = defineEvent<Overlap>('tickwork.OverlapExit');

/** The touching pairs in rising order, `a` then `b`, and zeros up to a length that depends on `count` alone. */
export const Touching = defineResource('tickwork.Overlaps', () => ({ count: 0, pairs: new Uint32Array(0) }), {
  isSound: ({ count, pairs }) => pairs instanceof Uint32Array && count >>> 0 === count && count * 2 <= pairs.length,
});

/** Cleared by a despawn, which tells an entity from the last one with its id. */
export const wasTestedOf = perWorld((world) => createFlag(world, 'tickwork.overlapsTested'));

/** Visits every pair that touched in the last `collision` stage, in rising order, and allocates nothing. */
export function forEachOverlap(world: World, visit: (a: Entity, b: Entity) => void): void {
  const { count, pairs } = resource(world, Touching);
  for (let at = 0; at < count * 2; at += 2) visit(pairs[at], pairs[at + 1]);
}
