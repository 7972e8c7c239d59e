// A field track names its component in text, so that it can be stored.
import {
  columns,
  hasComponent,
  listComponents,
  perWorld,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { AnimationTarget } from './animator.ts';
import type { FieldTrack } from './clip.ts';

const componentsOf = perWorld(() => new Map<string, Component>());

/** The entity's component of that name, if it has one. */
export function findComponent(world: World, entity: Entity, name: string): Component | undefined {
  const known = componentsOf(world);
  const component = known.get(name) ?? listComponents(world).find((other) => other.name === name);
  if (!component) return undefined;
  known.set(name, component);
  return hasComponent(world, entity, component) ? component : undefined;
}

/** 0 if the entity lacks the component. */
export function readField(world: World, { component: name, field, index }: FieldTrack, target: Entity): number {
  const component = findComponent(world, target, name);
  return component
    ? (columns(world, component)[field] as Float64Array)[target * component.fields[field].defaults.length + index]
    : 0;
}

/** Does nothing once the entity or its component has gone. A whole-number field gets the nearest that it can hold. */
export function writeField(
  world: World,
  { component: name, field, index }: FieldTrack,
  target: Entity,
  value: number,
): void {
  const component = hasComponent(world, target, AnimationTarget) ? findComponent(world, target, name) : undefined;
  if (!component?.fields[field]) return;
  const { type, defaults } = component.fields[field];
  const column = columns(world, component)[field] as Float64Array;
  if (type[0] !== 'f') {
    const count = 256 * (1 << ((column.BYTES_PER_ELEMENT - 1) * 8));
    const least = type[0] === 'i' ? -count / 2 : 0;
    value = Math.min(Math.max(Math.round(value), least), least + count - 1);
  }
  column[target * defaults.length + index] = value;
}
