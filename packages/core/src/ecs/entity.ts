import * as bitecs from 'bitecs';
import { announceComponent, issueEntity, retireEntity } from './bitecs-bridge.ts';
import { hasBit } from '../memory/bitset.ts';
import { storeOf } from './columns.ts';
import type { Component, Fields, Values } from './component.ts';
import { checkRoom, enter } from './membership.ts';
import { suggestName } from '../messages/option-names.ts';
import { writeField, type Store } from './store.ts';
import { stateOf, type Entity, type World } from '../world.ts';

/** How many entities the engine may hold beside the game's. */
export const MAX_RESERVED = 64;

/** Sets the function that despawns what goes with an entity, before it goes itself. */
export function cascadeDespawns(world: World, cascade: (entity: Entity) => void): void {
  stateOf(world).beforeDespawn = cascade;
}

export function isAlive(world: World, entity: Entity): boolean {
  return entity >>> 0 === entity && hasBit(stateOf(world).alive, entity);
}

/** `action` completes "Cannot …": the name of the public function will do. */
export function checkAlive(world: World, entity: Entity, action: string): void {
  if (isAlive(world, entity)) return;
  const lived = Number.isInteger(entity) && entity > 0 && entity <= stateOf(world).ids.maxId;
  throw new Error(
    `${action}: ${lived ? `entity ${entity} has been despawned` : `${String(entity)} is not an entity of this world`}.`,
  );
}

export function hasComponent(world: World, entity: Entity, component: Component): boolean {
  return hasBit(storeOf(world, component).members, entity);
}

/** `action` is the name of the public function that needs the component. */
export function checkComponent(world: World, entity: Entity, component: Component, action: string): void {
  checkAlive(world, entity, action);
  if (!hasComponent(world, entity, component)) throw new Error(`${action}: entity ${entity} has no ${component.name}.`);
}

/** Makes an entity with the defaults of each component. */
export function spawn(world: World, ...components: Component[]): Entity {
  checkRoom(stateOf(world), 1);
  // A bad component fails here, before there is an entity to leave behind.
  for (const component of components) storeOf(world, component);
  const entity = issueEntity(world);
  for (const component of components) {
    enter(world, storeOf(world, component), entity);
    announceComponent(world, entity, component);
  }
  return entity;
}

/** Spawns an entity for the engine's own use, which takes none of the game's capacity. */
export function spawnReserved(world: World, ...components: Component[]): Entity {
  const state = stateOf(world);
  if (state.reserved === MAX_RESERVED) throw new Error(`The engine can hold only ${MAX_RESERVED} entities of its own.`);
  state.reserved++;
  return spawn(world, ...components);
}

/** Removes the entity and its subtree. One that is already gone is left at that, as it may have gone with its parent. */
export function despawn(world: World, entity: Entity): void {
  if (!isAlive(world, entity)) return;
  stateOf(world).beforeDespawn(entity);
  // An observer of one of its descendants may have despawned it by now.
  if (isAlive(world, entity)) retireEntity(world, entity);
}

function checkValues({ name, fields }: Store, values: Values<Fields>): void {
  for (const key in values) {
    const value = values[key];
    if (!Object.hasOwn(fields, key))
      throw new Error(
        `${name} has no field "${key}".${suggestName(key, Object.keys(fields))} It has: ${Object.keys(fields).join(', ')}.`,
      );
    if (value === undefined) continue;
    const given = typeof value === 'number' ? 1 : typeof value === 'object' ? value?.length : undefined;
    if (given === undefined) throw new Error(`${name}.${key} takes numbers, not ${String(value)}.`);
    const width = fields[key].defaults.length;
    if (!fields[key].list && given !== width) throw new Error(`${name}.${key} takes ${width} number(s), not ${given}.`);
  }
}

/** Adds the component with its defaults, unless the entity has it, and then writes the given values. */
export function addComponent<Schema extends Fields>(
  world: World,
  entity: Entity,
  component: Component<Schema>,
  values?: Values<Schema>,
): void {
  checkAlive(world, entity, 'addComponent');
  const store = storeOf(world, component);
  if (values) checkValues(store, values);
  enter(world, store, entity);
  for (const key in values) {
    const value = values[key];
    if (value !== undefined) writeField(store, key, entity, typeof value === 'number' ? [value] : value);
  }
  // Last, so that observers find the values in place.
  announceComponent(world, entity, component);
}

export function removeComponent(world: World, entity: Entity, component: Component): void {
  checkAlive(world, entity, 'removeComponent');
  if (!hasComponent(world, entity, component)) return;
  for (const store of stateOf(world).stores) {
    if (store.component?.requires?.includes(component) && hasBit(store.members, entity)) {
      throw new Error(
        `removeComponent: the ${store.name} of entity ${entity} requires its ${component.name}. Remove that first.`,
      );
    }
  }
  bitecs.removeComponent(world, entity, component);
}

/** How many entities the game has. */
export function countEntities(world: World): number {
  const { ids, reserved } = stateOf(world);
  return ids.aliveCount - reserved;
}
