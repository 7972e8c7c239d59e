// The only file that knows bitECS's insides, which is why its version is pinned. bitECS hands out the ids, keeps the
// membership masks and calls observers; its own functions work on a Tickwork world.
import {
  $internal,
  addComponent,
  addEntity,
  registerComponent,
  removeEntity,
  type InternalWorld,
  type Query,
  type WorldContext,
} from 'bitecs';
import { forEachBit, lowestBit, type Bitset } from '../memory/bitset.ts';
import type { Component } from './component.ts';
import { stateOf, usedWords, type Entity, type World } from '../world.ts';

export interface MembershipListener {
  spawned(world: World, entity: Entity): void;
  despawned(world: World, entity: Entity): void;
  added(world: World, entity: Entity, component: unknown): void;
  removed(world: World, entity: Entity, component: unknown): void;
}

function contextOf(world: World): WorldContext {
  return (world as unknown as InternalWorld)[$internal];
}

/**
 * bitECS reports each change to a table that holds a Set of components for every entity, at some 200 bytes each.
 * Ours takes its place: it passes the changes on, and answers questions from the masks.
 */
export function listenToMembership(world: World, listener: MembershipListener): void {
  const context = contextOf(world);
  let subject = 0;
  const components = {
    add: (component: unknown): void => listener.added(world, subject, component),
    delete: (component: unknown): void => listener.removed(world, subject, component),
    [Symbol.iterator]: (): Iterator<unknown> =>
      [...context.componentMap.values()]
        .filter(({ generationId, bitflag }) => context.entityMasks[generationId][subject] & bitflag)
        .map(({ ref }) => ref)
        .values(),
  };
  const table = {
    set: (entity: Entity): void => listener.spawned(world, entity),
    delete: (entity: Entity): void => listener.despawned(world, entity),
    keys: (): Entity[] => context.entityIndex.dense.slice(0, context.entityIndex.aliveCount),
    get(entity: Entity): typeof components {
      subject = entity;
      return components;
    },
  };
  context.entityComponents = table as unknown as WorldContext['entityComponents'];
}

/** Tells bitECS that the entity has the component. With none of its queries or observers to update, that is one bit. */
export function announceComponent(world: World, entity: Entity, component: Component): void {
  const { componentMap, entityMasks } = contextOf(world);
  const known = componentMap.get(component);
  if (known?.queries.size === 0) entityMasks[known.generationId][entity] |= known.bitflag;
  else addComponent(world, entity, component);
}

/** Makes an entity. bitECS allocates a set and a closure for each, which only its queries with `Not` need. */
export function issueEntity(world: World): Entity {
  const { notQueries, entityIndex, entityComponents } = contextOf(world);
  const { dense, sparse, aliveCount } = entityIndex;
  if (notQueries.size > 0 || aliveCount === dense.length) return addEntity(world);
  const entity = dense[entityIndex.aliveCount++];
  sparse[entity] = aliveCount;
  entityComponents.set(entity, undefined!);
  return entity;
}

/** Removes a living entity. bitECS allocates a queue and a set for each, which only its queries and relations need. */
export function retireEntity(world: World, entity: Entity): void {
  const { queries, entitiesWithRelations, entityIndex, entityComponents } = contextOf(world);
  if (queries.size > 0 || entitiesWithRelations.size > 0) return removeEntity(world, entity);
  const { dense, sparse } = entityIndex;
  const firstFree = --entityIndex.aliveCount;
  const moved = dense[firstFree];
  dense[(sparse[moved] = sparse[entity])] = moved;
  dense[(sparse[entity] = firstFree)] = entity;
  entityComponents.delete(entity);
  clearMasks(world, entity);
}

/** Flips the component's mask bit for the entities in which two bitsets differ. Says whether there were any. */
export function updateMasks(world: World, component: Component, from: Bitset, to: Bitset, words: number): boolean {
  const context = contextOf(world);
  const { generationId, bitflag } = context.componentMap.get(component) ?? registerComponent(world, component);
  const masks = context.entityMasks[generationId];
  let changed = false;
  for (let word = 0; word < words; word++) {
    for (let rest = from[word] ^ to[word]; rest; rest &= rest - 1) {
      const entity = word * 32 + lowestBit(rest);
      while (masks.length <= entity) masks.push(0);
      masks[entity] = to[word] & rest & -rest ? masks[entity] | bitflag : masks[entity] & ~bitflag;
      changed = true;
    }
  }
  return changed;
}

/** Forgets an entity's components, those that Tickwork does not know among them. */
export function clearMasks(world: World, entity: Entity): void {
  for (const masks of contextOf(world).entityMasks) if (entity < masks.length) masks[entity] = 0;
}

function matches({ entityMasks }: WorldContext, query: Query, entity: Entity): boolean {
  let anyOr = query.orComponents.length === 0;
  for (const generation of query.generations) {
    const mask = entityMasks[generation][entity];
    const required = query.masks[generation] ?? 0;
    if ((mask & required) !== required || mask & query.notMasks[generation]) return false;
    anyOr ||= (mask & query.orMasks[generation]) !== 0;
  }
  return anyOr;
}

/** Refills bitECS's own queries from the masks. No observer is called: a restored world has no news in it. */
export function refillQueries(world: World): void {
  const context = contextOf(world);
  const state = stateOf(world);
  for (const query of context.queries) {
    query.reset();
    query.toRemove.reset();
    forEachBit(state.alive, usedWords(state), (entity) => {
      if (matches(context, query, entity)) query.add(entity);
    });
  }
}
