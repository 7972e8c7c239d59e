import { isLocal } from '../local/local.ts';
import { renewInputSlot } from './input-slot.ts';
import { hasBit, setBit } from '../memory/bitset.ts';
import { announce, checkRoom, issue } from './membership.ts';
import { noteNewMembers, readField, widenStore, writeField, type Store } from './store.ts';
import { stateOf, type Entity, type World, type WorldState } from '../world.ts';

function copyValues(state: WorldState, store: Store, original: Entity, copies: Map<Entity, Entity>): void {
  const copy = copies.get(original)!;
  if (copy >= store.slots) widenStore(state, store);
  setBit(store.members, copy);
  noteNewMembers(state, store);
  for (const [name, { type }] of Object.entries(store.fields)) {
    const values = readField(store, name, original);
    writeField(store, name, copy, type === 'entity' ? values.map((entity) => copies.get(entity) ?? entity) : values);
  }
}

/**
 * Copies entities and those they own, with every component, and maps each original to its copy. References among
 * them go to the copies. No `onAdd` hook runs, as the values are not new.
 */
export function cloneEntities(
  world: World,
  entities: readonly Entity[],
  beforeObservers: (copies: Map<Entity, Entity>) => void,
): Map<Entity, Entity> {
  const state = stateOf(world);
  const storesOf = (entity: Entity): Store[] => state.allStores.filter(({ members }) => hasBit(members, entity));
  const originals = new Set(entities);
  for (const original of originals) {
    for (const list of storesOf(original).flatMap((store) => store.ownedLists)) {
      for (const owned of list.get(original)) originals.add(owned);
    }
  }
  const areLocal = isLocal(world, entities[0]);
  checkRoom(state, originals.size, areLocal);

  const copies = new Map([...originals].map((original) => [original, issue(world, areLocal)]));
  for (const original of originals) for (const store of storesOf(original)) copyValues(state, store, original, copies);
  beforeObservers(copies);
  for (const copy of copies.values()) {
    renewInputSlot(world, copy);
    for (const store of storesOf(copy)) announce(world, store, copy);
  }
  return copies;
}
