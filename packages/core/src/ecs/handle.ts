import { checkAlive, isAlive } from './entity.ts';
import { stateOf, type Entity, type World } from '../world.ts';

/** An entity and its generation in one number, which fits an `f64` field or a resource. 0 is no entity. */
export type Handle = number;

/** Ids stay below this, which leaves 30 bits of a double for the generation. */
export const ID_LIMIT = 0x800000;
const GENERATION_MASK = 0x3fffffff;

/** Ids are reused. To refer to an entity in a later tick, keep its handle. */
export function getHandle(world: World, entity: Entity): Handle {
  checkAlive(world, entity, 'getHandle');
  return (stateOf(world).generations[entity] & GENERATION_MASK) * ID_LIMIT + entity;
}

/** The handle's entity, or `null` once it has been despawned. */
export function resolveHandle(world: World, handle: Handle): Entity | null {
  const entity = handle % ID_LIMIT;
  return isAlive(world, entity) && getHandle(world, entity) === handle ? entity : null;
}
