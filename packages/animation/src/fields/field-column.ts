// A field track names its component in text, so that it can be stored.
import { hasBit, hasComponent, storeNamed, type Entity, type Fields, type World } from '@tickwork/core';
import { AnimationTarget } from '../rigs/animator.ts';
import type { FieldTrack } from '../clips/clip.ts';

/** The fields of the entity's component of that name, if it has one. */
export function findFields(world: World, entity: Entity, component: string): Fields | undefined {
  const store = storeNamed(world, component);
  return store && hasBit(store.members, entity) ? store.fields : undefined;
}

/** 0 if the entity lacks the component. */
export function readField(world: World, { component, field, index }: FieldTrack, target: Entity): number {
  const store = storeNamed(world, component);
  if (!store || !hasBit(store.members, target)) return 0;
  return (store.columns[field] as Float64Array)[target * store.fields[field].defaults.length + index];
}

/** Does nothing once the entity or its component has gone. A whole-number field gets the nearest that it can hold. */
export function writeField(world: World, { component, field, index }: FieldTrack, target: Entity, value: number): void {
  const store = storeNamed(world, component);
  if (!store?.fields[field] || !hasBit(store.members, target) || !hasComponent(world, target, AnimationTarget)) return;
  const { type, defaults } = store.fields[field];
  const column = store.columns[field] as Float64Array;
  if (type[0] !== 'f') {
    const count = 256 * (1 << ((column.BYTES_PER_ELEMENT - 1) * 8));
    const least = type[0] === 'i' ? -count / 2 : 0;
    value = Math.min(Math.max(Math.round(value), least), least + count - 1);
  }
  column[target * defaults.length + index] = value;
}
