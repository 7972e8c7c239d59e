// Rapier is never given NaN, infinity or a number whose square is one: it would spread to all that the entity touches.
import type { Entity, World } from 'tickwork';
import { perWorld } from 'tickwork/plugin';

/** Metres, kilograms or newtons. Single precision still holds the product of three such numbers. */
export const LARGEST = 1e12;

const warnedOf = perWorld(() => new Set<string>());

/** Warns once for each kind of fault, as a column stays bad for many ticks. Returns false. */
export function leaveOut(world: World, entity: Entity, what: string, value: number): false {
  const warned = warnedOf(world);
  if (!warned.has(what)) console.warn(`The ${what} of entity ${entity} holds ${value}, so physics leaves it out.`);
  warned.add(what);
  return false;
}

/** Whether Rapier can be given these values of an entity. If not, it warns. */
export function areValid(
  world: World,
  entity: Entity,
  what: string,
  values: ArrayLike<number>,
  from = 0,
  to: number = values.length,
): boolean {
  for (let index = from; index < to; index++) {
    if (!(Math.abs(values[index]) <= LARGEST)) return leaveOut(world, entity, what, values[index]);
  }
  return true;
}
