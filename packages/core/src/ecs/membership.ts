// Keeps the stores in step with bitECS, whether a change came through its functions or through ours. bitECS is told
// nothing of local entities and components, so they set off none of its observers.
import * as bitecs from 'bitecs';
import { clearBit, hasBit, lowestBit, setBit } from '../memory/bitset.ts';
import { allWords, stateOf, type Entity, type World, type WorldState } from '../world.ts';
import { announceComponent, issueEntity, retireEntity, type MembershipListener } from './bitecs-bridge.ts';
import { storeOf } from './columns.ts';
import { isComponent } from './component.ts';
import { clearReferences } from './references.ts';
import { findStore, noteNewMembers, widenStore, writeDefaults, type Store } from './store.ts';

export function checkRoom(state: WorldState, count: number, isLocal = false): void {
  const { ids, capacity, reserved, localIds, firstLocal, slots } = state;
  if (isLocal && localIds.count - localIds.free.length + count > slots - firstLocal)
    throw new Error(`World is full (${slots - firstLocal} local entities). Pass a larger localCapacity to createApp.`);
  if (!isLocal && ids.aliveCount + count > capacity + reserved)
    throw new Error(`World is full (${capacity} entities). Pass a larger capacity to createApp.`);
}

/** Makes an entity with no components. There must be room for it. */
export function issue(world: World, isLocal: boolean): Entity {
  if (!isLocal) return issueEntity(world);
  const state = stateOf(world);
  const entity = state.localIds.free.pop() ?? state.firstLocal + state.localIds.count++;
  markAlive(state, entity);
  return entity;
}

/** Removes a living entity. */
export function retire(world: World, entity: Entity): void {
  const { firstLocal, localIds } = stateOf(world);
  if (entity < firstLocal) return retireEntity(world, entity);
  MEMBERSHIP.despawned(world, entity);
  localIds.free.push(entity);
}

/** Tells bitECS, and so its observers, that an entity has a component and those that it requires. */
export function announce(world: World, { component, isLocal, members, required }: Store, entity: Entity): void {
  // An observer may have taken it away again by now.
  if (!component || isLocal || entity >= stateOf(world).firstLocal || !hasBit(members, entity)) return;
  for (let index = 0; index < required.length; index++) announce(world, required[index], entity);
  announceComponent(world, entity, component);
}

/** Gives the entity a component's defaults, and the components that it requires. */
export function enter(world: World, store: Store, entity: Entity): void {
  if (hasBit(store.members, entity)) return;
  const { required } = store;
  const state = stateOf(world);
  setBit(store.members, entity);
  noteNewMembers(state, store);
  if (!store.isLocal && entity < state.firstLocal) state.sharedChanges++;
  if (entity >= store.slots) widenStore(state, store);
  writeDefaults(state, store, entity);
  for (let index = 0; index < required.length; index++) enter(world, required[index], entity);
  store.onAdd?.(world, entity);
}

export function leave(world: World, store: Store, entity: Entity): void {
  store.onRemove?.(world, entity);
  // A hook that came with a snapshot has its world meet the component, which moves it to another store.
  if (!store.component) store = findStore(stateOf(world), store.name)!;
  clearBit(store.members, entity);
  store.version++;
  const state = stateOf(world);
  if (!store.isLocal && entity < state.firstLocal) state.sharedChanges++;
  setBit(store.departed, entity);
  store.hasDeparted = true;
  if (store.lists.length > 0) emptyLists(world, store, entity);
}

function emptyLists(world: World, store: Store, entity: Entity): void {
  const { alive, firstLocal } = stateOf(world);
  for (const list of store.ownedLists) {
    for (const owned of Array.from(list.get(entity))) {
      if (owned < firstLocal) bitecs.removeEntity(world, owned);
      else if (hasBit(alive, owned)) retire(world, owned);
    }
  }
  for (const list of store.lists) list.resize(entity, 0);
}

/**
 * Zeroes what entities have left in the columns of components that they no longer have, as a restored world has zeros
 * there. It runs between ticks, so a system can still read the values of an entity that was despawned in this tick.
 */
export function zeroDeparted(state: WorldState): void {
  const words = allWords(state);
  for (const store of state.allStores) {
    if (!store.hasDeparted) continue;
    store.hasDeparted = false;
    const { departed, members } = store;
    for (let word = 0; word < words; word++) {
      if (departed[word] === 0) continue;
      for (let rest = departed[word] & ~members[word]; rest; rest &= rest - 1)
        writeDefaults(state, store, word * 32 + lowestBit(rest), 0);
      departed[word] = 0;
    }
  }
}

/** A store with no component is a flag, whose bits are set directly. */
function usedStoresOf(state: WorldState): Store[] {
  return (state.usedStores ??= state.allStores.filter(({ component, version }) => !component || version > 0));
}

function markAlive(state: WorldState, entity: Entity): void {
  // The id may be one that stale references still name.
  if (state.hasDeadReferences) flushReferences(state);
  setBit(state.alive, entity);
  state.aliveVersion++;
}

export function flushReferences(state: WorldState): void {
  state.hasDeadReferences = false;
  clearReferences(state, 0);
}

export const MEMBERSHIP: MembershipListener = {
  spawned(world, entity) {
    const state = stateOf(world);
    if (state.ids.aliveCount > state.capacity + state.reserved) {
      // Only bitECS's own addEntity gets this far. Its newest id is the last living one.
      state.ids.aliveCount--;
      checkRoom(state, 1);
    }
    markAlive(state, entity);
    state.sharedChanges++;
  },
  despawned(world, entity) {
    const state = stateOf(world);
    if (entity < state.firstLocal) {
      state.sharedChanges++;
      if (state.localIds.count + state.localStores.length > 0) state.onVanish?.(entity);
    }
    clearBit(state.alive, entity);
    state.aliveVersion++;
    state.generations[entity]++;
    const word = entity >>> 5;
    const bit = 1 << entity;
    let stores = usedStoresOf(state);
    for (let index = 0; index < stores.length; index++) {
      if (stores[index].members[word] & bit) leave(world, stores[index], entity);
      // A hook can be the first to use a component, which puts a new store in the place of a snapshot's.
      if (stores !== state.usedStores) [stores, index] = [usedStoresOf(state), -1];
    }
    if (state.cascades > 0) state.hasDeadReferences = true;
    else if (state.references.length > 0) clearReferences(state, entity);
  },
  added(world, entity, component) {
    if (!isComponent(component)) return;
    const store = storeOf(world, component);
    if (hasBit(store.members, entity)) return;
    enter(world, store, entity);
    for (const required of store.required) announce(world, required, entity);
  },
  removed(world, entity, component) {
    if (isComponent(component)) leave(world, storeOf(world, component), entity);
  },
};
