import { checkBetweenTicks } from '../app/after-tick.ts';
import { clearMasks, refillQueries } from '../ecs/bitecs-bridge.ts';
import { clearBit, forEachBit, lowestBit } from '../memory/bitset.ts';
import { settle } from '../local/settle.ts';
import { importEvents } from '../state/stored-events.ts';
import { importResources } from '../state/stored-resources.ts';
import { addStore, createStore, findStore } from '../ecs/store.ts';
import { addHooks, stateOf, usedWords, type World } from '../world.ts';
import type { AssetList } from './asset-list.ts';
import { checkContents } from './check-snapshot.ts';
import { checkHeader, CHECKSUM_AT, LoadError, reading, SNAPSHOT, viewOf } from './header.ts';
import { fieldsFor, type StoreSection } from './manifest.ts';
import { openInHeap, wordsAt, type OpenSnapshot } from './read-snapshot.ts';
import { prepareAssets } from './restore-assets.ts';
import { restoreStore } from './restore-store.ts';
import { CARRIED_ASSETS } from './snapshot.ts';
import { adoptComponents, CARRIED_HOOKS, type CarriedHooks } from './unknown-components.ts';
import { prepareHistory } from './prepare.ts';

function checkFits(world: World, { manifest, sections }: OpenSnapshot, unknown: StoreSection[]): void {
  const { capacity, heap, slots, firstLocal } = stateOf(world);
  const needed = manifest.maxId - manifest.reserved;
  if (needed > capacity || manifest.maxId >= firstLocal - 1) {
    throw new LoadError(
      `The saved world needs a capacity of ${needed}, but this one has ${capacity}. Pass a larger one to createApp.`,
    );
  }
  // New columns take at most eight bytes a number, and lists never more than twice their size in the snapshot.
  const numbers = unknown
    .flatMap(({ fields }) => fields)
    .reduce((sum, { width }) => sum + (width || 1), unknown.length);
  if (heap.top + numbers * (slots * 8 + 256) + sections.length * 2 + manifest.maxId * 16 > heap.u8.length) {
    throw new LoadError('This world has too little memory left for the saved one. Pass a larger memory to createApp.');
  }
}

/** Says whether the set of living entities changed. */
function restoreIds(world: World, saved: OpenSnapshot, words: number): boolean {
  const state = stateOf(world);
  const { ids, alive, generations } = state;
  const { maxId, freeCount } = saved.manifest;
  const free = wordsAt(saved, saved.sections.freeAt, freeCount);
  generations.set(wordsAt(saved, saved.sections.generationsAt, maxId + 1));
  generations.fill(0, maxId + 1, ids.maxId + 1);
  const sameCounts = ids.maxId === maxId && ids.aliveCount === maxId - freeCount;
  if (sameCounts && free.every((id, index) => id === ids.dense[ids.aliveCount + index])) return false;

  const before = alive.slice(0, words);
  alive.fill(0, 0, words).fill(-1, 0, maxId >> 5)[maxId >> 5] = -1 >>> (31 - (maxId & 31));
  clearBit(alive, 0);
  for (const id of free) clearBit(alive, id);
  for (let word = 0; word < words; word++) {
    for (let gone = before[word] & ~alive[word]; gone; gone &= gone - 1) clearMasks(world, word * 32 + lowestBit(gone));
  }
  const { dense, sparse } = ids;
  let count = 0;
  forEachBit(alive, words, (id) => (dense[count++] = id));
  for (const id of free) dense[count++] = id;
  dense.length = maxId;
  sparse.length = Math.min(sparse.length, maxId + 1);
  while (sparse.length <= maxId) sparse.push(maxId);
  for (let index = 0; index < maxId; index++) sparse[dense[index]] = index;
  Object.assign(ids, { maxId, aliveCount: maxId - freeCount });
  state.aliveVersion++;
  return true;
}

/** A `load` may come from an older game, so it also gives resources the keys that have been added since. */
export function restoreWorld(
  world: World,
  source: Uint8Array | ArrayBuffer,
  purpose: 'restore' | 'rollback' | 'load',
): void {
  const state = stateOf(world);
  const bytes = checkHeader(source, SNAPSHOT);
  prepareHistory(world);
  // Start-up systems would otherwise run later, on top of the restored world.
  state.startUp();
  const saved = openInHeap(world, bytes);
  const { manifest, sections } = saved;
  if (purpose !== 'rollback') reading(SNAPSHOT, () => checkContents(world, saved));
  const unknown = sections.stores.filter(({ name }) => !findStore(state, name));
  checkFits(world, saved, unknown);
  const placeAssets = prepareAssets(world, saved, (bytes as { [CARRIED_ASSETS]?: AssetList })[CARRIED_ASSETS]);

  // Nothing is refused past this point.
  for (const hook of state.hooks) hook.restoring?.(viewOf(bytes).getBigInt64(CHECKSUM_AT, true));
  const words = Math.max(usedWords(state), sections.words);
  placeAssets(purpose === 'rollback');
  for (const { name, fields } of unknown) addStore(state, createStore(state, name, fieldsFor(fields)));
  // A load may follow an edit to the game, whose old hooks must not outlive it.
  const hooks = purpose === 'load' ? undefined : (bytes as { [CARRIED_HOOKS]?: CarriedHooks })[CARRIED_HOOKS];
  adoptComponents(state, saved.notes.components, hooks);
  let changed = restoreIds(world, saved, words);
  for (const store of state.stores) {
    changed =
      restoreStore(
        world,
        store,
        saved,
        sections.stores.find(({ name }) => name === store.name),
        words,
      ) || changed;
  }
  if (changed) refillQueries(world);
  state.reserved = manifest.reserved;
  Object.assign(state.time, { tick: manifest.tick, step: manifest.step, elapsed: manifest.elapsed });
  importResources(world, manifest.resources, purpose === 'load');
  importEvents(world, manifest.events);
  for (const hook of state.hooks) hook.readNotes?.(saved.notes, saved.version);
  for (const hook of state.hooks) hook.replaced?.();
  if (purpose === 'load') for (const hook of state.hooks) hook.loaded?.();
  for (const hook of state.hooks) hook.restored?.(purpose === 'rollback');
  settle(world);
}

/** Makes the world, or any other, exactly what it was. If the bytes are refused, with a `LoadError`, it is untouched. */
export function restore(world: World, bytes: Uint8Array | ArrayBuffer): void {
  checkBetweenTicks(world, 'restore');
  restoreWorld(world, bytes, 'restore');
}

/** Calls a function each time the world has been replaced, by a restore, a rollback, a seek or a load. Returns how to stop. */
export function onRestore(world: World, callback: () => void): () => void {
  return addHooks(world, { restored: () => callback() });
}
