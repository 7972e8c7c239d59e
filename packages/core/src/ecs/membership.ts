// Keeps the stores in step with bitECS, whether a change came through its functions or through ours.
import * as bitecs from 'bitecs';
import { announceComponent, type MembershipListener } from './bitecs-bridge.ts';
import { clearBit, hasBit, setBit } from '../memory/bitset.ts';
import { storeOf } from './columns.ts';
import { isComponent } from './component.ts';
import { writeDefaults, type Store } from './store.ts';
import { stateOf, type Entity, type World, type WorldState } from '../world.ts';

export function checkRoom({ ids, capacity, reserved }: WorldState, count: number): void {
  if (ids.aliveCount + count > capacity + reserved) {
    throw new Error(`World is full (${capacity} entities). Pass a larger capacity to createApp.`);
  }
}

/** Gives the entity a component's defaults, and the components that it requires. */
export function enter(world: World, store: Store, entity: Entity): void {
  if (hasBit(store.members, entity)) return;
  const { component } = store;
  setBit(store.members, entity);
  store.version++;
  writeDefaults(stateOf(world), store, entity);
  if (component?.requires) {
    for (const required of component.requires) {
      enter(world, storeOf(world, required), entity);
      announceComponent(world, entity, required);
    }
  }
  component?.onAdd?.(world, entity);
}

function leave(world: World, store: Store, entity: Entity): void {
  store.component?.onRemove?.(world, entity);
  clearBit(store.members, entity);
  store.version++;
  if (store.lists.length > 0) emptyLists(world, store, entity);
}

function emptyLists(world: World, store: Store, entity: Entity): void {
  for (const list of store.ownedLists) {
    for (const owned of Array.from(list.get(entity))) bitecs.removeEntity(world, owned);
  }
  for (const list of store.lists) list.resize(entity, 0);
}

export const MEMBERSHIP: MembershipListener = {
  spawned(world, entity) {
    const state = stateOf(world);
    if (state.ids.aliveCount > state.capacity + state.reserved) {
      // Only bitECS's own addEntity gets this far. Its newest id is the last living one.
      state.ids.aliveCount--;
      checkRoom(state, 1);
    }
    setBit(state.alive, entity);
    state.aliveVersion++;
  },
  despawned(world, entity) {
    const state = stateOf(world);
    clearBit(state.alive, entity);
    state.aliveVersion++;
    state.generations[entity]++;
    const { stores } = state;
    const word = entity >>> 5;
    const bit = 1 << entity;
    for (let index = 0; index < stores.length; index++) {
      if (stores[index].members[word] & bit) leave(world, stores[index], entity);
    }
  },
  added(world, entity, component) {
    if (isComponent(component)) enter(world, storeOf(world, component), entity);
  },
  removed(world, entity, component) {
    if (isComponent(component)) leave(world, storeOf(world, component), entity);
  },
};
