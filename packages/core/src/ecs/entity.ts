import * as bitecs from 'bitecs';
import { Local } from '../local/local.ts';
import { hasBit } from '../memory/bitset.ts';
import { LOCAL, SHARED, stateOf, type Entity, type World } from '../world.ts';
import { storeOf } from './columns.ts';
import type { Component, ComponentInit, ComponentValues, Fields, Values } from './component.ts';
import { announce, checkRoom, enter, flushReferences, issue, leave, retire } from './membership.ts';
import type { Store } from './store.ts';
import { checkValues, writeValues } from './values.ts';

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
  const lived = stateOf(world).generations[entity] > 0;
  throw new Error(
    `${action}: ${lived ? `entity ${entity} has been despawned` : `${String(entity)} is not an entity of this world`}.`,
  );
}

/** To a tick, no entity has a local component. */
export function hasComponent(world: World, entity: Entity, component: Component): boolean {
  const store = storeOf(world, component);
  return hasBit(store.members, entity) && !(store.isLocal && stateOf(world).visible === SHARED);
}

/** `action` is the name of the public function that needs the component. */
export function checkComponent(world: World, entity: Entity, component: Component, action: string): void {
  checkAlive(world, entity, action);
  if (!hasComponent(world, entity, component)) throw new Error(`${action}: entity ${entity} has no ${component.name}.`);
}

function hasValues(init: ComponentInit): init is ComponentValues {
  return typeof init === 'object' && (init as ComponentValues | null)?.component !== undefined;
}

/** Throws if a component would mix the two kinds of state. */
function checkKinds(world: World, { name, component, isLocal }: Store, entity: Entity): void {
  const isShared = entity < stateOf(world).firstLocal;
  if (!isShared && component?.input)
    throw new Error(`${name} is input, which is shared. A local entity cannot have it.`);
  if (!isShared || !isLocal || !component?.requires) return;
  for (const required of component.requires) {
    if (!required.local && !hasComponent(world, entity, required))
      throw new Error(`${name} is local, so it cannot give a shared entity the ${required.name} that it requires.`);
  }
}

function checkInit(world: World, init: ComponentInit, isLocal: boolean): Store {
  const state = stateOf(world);
  const store = storeOf(world, hasValues(init) ? init.component : init);
  if (hasValues(init)) checkValues(state, store, init.values, !isLocal);
  if (isLocal) checkKinds(world, store, state.firstLocal);
  return store;
}

/** Makes an entity with each component's defaults, or with values: `spawn(world, Transform({ x: 3 }), Health)`. */
export function spawn(world: World, ...components: ComponentInit[]): Entity {
  const state = stateOf(world);
  const { length } = components;
  const stores = new Array<Store>(length);
  let isLocal = false;
  let areAllKnown = true;
  for (let index = 0; index < length; index++) {
    isLocal ||= components[index] === Local;
    const known = state.storesByComponent.get(components[index] as Component);
    if (known) stores[index] = known;
    else areAllKnown = false;
  }
  checkRoom(state, 1, isLocal);
  // A bad component fails here, before there is an entity to leave behind.
  if (isLocal || !areAllKnown)
    for (let index = 0; index < length; index++) stores[index] = checkInit(world, components[index], isLocal);
  const entity = issue(world, isLocal);
  if (state.onSpawn && state.ticking && !isLocal) state.onSpawn(entity, stores);
  for (let index = 0; index < length; index++) {
    const init = components[index];
    enter(world, stores[index], entity);
    if (!areAllKnown && hasValues(init)) writeValues(state, stores[index], entity, init.values, true);
  }
  // Last, so that observers find every value in place.
  for (let index = 0; index < length; index++) announce(world, stores[index], entity);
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
  const state = stateOf(world);
  state.cascades++;
  try {
    state.beforeDespawn(entity);
  } finally {
    state.cascades--;
  }
  // An observer of one of its descendants may have despawned it by now.
  if (isAlive(world, entity)) retire(world, entity);
  if (state.hasDeadReferences && state.cascades === 0) flushReferences(state);
}

/** Adds the component with its defaults, unless the entity has it, and then writes the given values. */
export function addComponent<Schema extends Fields>(
  world: World,
  entity: Entity,
  component: Component<Schema> | ComponentValues,
  values?: Values<Schema>,
): void {
  if (hasValues(component)) return addComponent(world, entity, component.component, component.values as {});
  checkAlive(world, entity, 'addComponent');
  const store = storeOf(world, component);
  const state = stateOf(world);
  const isShared = entity < state.firstLocal;
  if (isShared && component === Local)
    throw new Error(`addComponent: entity ${entity} is shared, and stays so. Give Local to spawn.`);
  if (store.isLocal || !isShared) checkKinds(world, store, entity);
  if (values) checkValues(state, store, values, isShared);
  enter(world, store, entity);
  if (values) writeValues(state, store, entity, values);
  // Last, so that observers find the values in place.
  announce(world, store, entity);
}

export function removeComponent(world: World, entity: Entity, component: Component): void {
  checkAlive(world, entity, 'removeComponent');
  const own = storeOf(world, component);
  if (!hasBit(own.members, entity)) return;
  if (component === Local) throw new Error(`removeComponent: entity ${entity} is local, and stays so.`);
  const { stores, allStores, firstLocal } = stateOf(world);
  const isShared = entity < firstLocal && !own.isLocal;
  // Nothing local may stand in the way of a change to shared state.
  for (const store of isShared ? stores : allStores) {
    if (store.requires.includes(own.name) && hasBit(store.members, entity)) {
      throw new Error(
        `removeComponent: the ${store.name} of entity ${entity} requires its ${component.name}. Remove that first.`,
      );
    }
  }
  if (isShared) bitecs.removeComponent(world, entity, component);
  else leave(world, own, entity);
}

/** How many entities the game has. A tick does not count the local ones. */
export function countEntities(world: World): number {
  const { ids, reserved, localIds, visible } = stateOf(world);
  return ids.aliveCount - reserved + (visible & LOCAL ? localIds.count - localIds.free.length : 0);
}
