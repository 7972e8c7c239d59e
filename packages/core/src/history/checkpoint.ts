// A tick that throws is undone from a copy made before it. The copy is raw, since it goes back into the same world, and so
// costs far less than a snapshot and makes no garbage. A large world would still be slowed by it, and does without.
import { clearMasks, refillQueries, updateMasks } from '../ecs/bitecs-bridge.ts';
import { ListColumn } from '../ecs/list-column.ts';
import { zeroDeparted } from '../ecs/membership.ts';
import { moveStore, noteNewMembers, type Store } from '../ecs/store.ts';
import { settle } from '../local/settle.ts';
import { forEachBit, hasBit } from '../memory/bitset.ts';
import { createScratch } from '../memory/heap.ts';
import { eventsOf, setBatches, type Batch } from '../state/event.ts';
import { createResourceCopy } from '../state/stored-resources.ts';
import { addHooks, stateOf, usedWords, type World } from '../world.ts';

const MAX_ENTITIES = 2048;
const MAX_BYTES = 256 * 1024;
const MAX_RESOURCE_BYTES = 32 * 1024;

/** Ticks to wait before looking again at a world that was too large. The wait doubles each time. */
const RETRY_TICKS = 30;

export interface Checkpoint {
  /** Copies the world, and gives the function that puts it back; or `undefined` if it is too large. */
  take(): (() => void) | undefined;
}

/** A column, with the bytes that it has for an entity, or for an element of a list. */
type Part = [column: ArrayBufferView | ListColumn, bytes: number];

function partsOf({ fields, columns }: Store): Part[] {
  return Object.entries(fields).flatMap(([name, { transient, defaults }]): Part[] => {
    const column = columns[name];
    if (transient) return [];
    return [
      [
        column,
        column instanceof ListColumn ? column.get(0).BYTES_PER_ELEMENT : column.BYTES_PER_ELEMENT * defaults.length,
      ],
    ];
  });
}

export function createCheckpoint(world: World): Checkpoint {
  const state = stateOf(world);
  const { heap, kernels, ids, alive, generations, time, hooks } = state;
  const scratch = createScratch(heap);
  const resources = createResourceCopy(world);
  const parts = new WeakMap<object, Part[]>();
  /** Where each store's copy starts, in the order of `stores`; or 0 if it had no members. */
  const starts: number[] = [];
  const order: number[] = [];
  const lives: number[] = [];
  const eventNames: string[] = [];
  const eventBatches: (readonly Batch[])[] = [];
  let [stores, words, maxId, aliveCount, reserved, step, eventCount] = [state.stores, 0, 0, 0, 0, 0, 0];
  let waitTicks = 0;
  let nextWait = RETRY_TICKS;

  /** Copies a store's columns to `at`, or back from there, or with an `at` of 0 nowhere. Returns how many bytes they take. */
  function transfer(store: Store, at: number, isBack: number): number {
    const members = store.members.byteOffset;
    const count = kernels.countBits(members, words);
    if (count === 0) return 0;
    // Widening a store replaces its columns, and this plan of them.
    const key = store.defaultWords;
    if (!parts.has(key)) parts.set(key, partsOf(store));
    let length = words * 4;
    for (const part of parts.get(key)!) {
      const column = part[0];
      const bytes = part[1];
      const place = at + length;
      if (column instanceof ListColumn) {
        const spans = column.spans.byteOffset;
        if (isBack) resizeLists(store, column, place >> 2);
        if (at) kernels.copyLists(members, words, spans, bytes, place, place + count * 4, isBack);
        length += count * 4 + ((kernels.sumLengths(members, words, spans) * bytes + 3) & ~3);
      } else {
        if (at) kernels.copyColumn(members, words, column.byteOffset, bytes, place, isBack);
        length += (count * bytes + 3) & ~3;
      }
    }
    return length;
  }

  function resizeLists({ members }: Store, list: ListColumn, word: number): void {
    forEachBit(members, words, (entity) => list.resize(entity, heap.u32[word++]));
  }

  function copy(): boolean {
    for (const hook of hooks) hook.packing?.();
    if (!resources.take(MAX_RESOURCE_BYTES)) return false;
    ({ stores, reserved } = state);
    ({ maxId, aliveCount } = ids);
    ({ step } = time);
    words = usedWords(state);
    let size = 0;
    for (const store of stores) size += transfer(store, 0, 0);
    if (size > MAX_BYTES) return false;
    for (let index = 0, at = scratch(size); index < stores.length; index++) {
      const length = transfer(stores[index], at, 0);
      const members = stores[index].members.byteOffset;
      if (length > 0) heap.u8.copyWithin(at, members, members + words * 4);
      starts[index] = length && at;
      at += length;
    }
    for (let index = 0; index < maxId; index++) {
      order[index] = ids.dense[index];
      lives[index] = generations[index + 1];
    }
    eventCount = 0;
    eventsOf(world).shared.forEach(copyQueue);
    return true;
  }

  function copyQueue({ batches }: { batches: readonly Batch[] }, name: string): void {
    eventNames[eventCount] = name;
    eventBatches[eventCount++] = batches;
  }

  function putBackIds(wordsNow: number): void {
    const wasAlive = alive.slice(0, wordsNow);
    alive.fill(0, 0, wordsNow);
    generations.fill(0, 0, ids.maxId + 1).set(lives.slice(0, maxId), 1);
    ids.dense.length = 0;
    ids.sparse.length = Math.min(ids.sparse.length, maxId + 1);
    order.slice(0, maxId).forEach((entity, index) => {
      ids.dense[(ids.sparse[entity] = index)] = entity;
      if (index < aliveCount) alive[entity >> 5] |= 1 << entity;
    });
    forEachBit(wasAlive, wordsNow, (entity) => hasBit(alive, entity) || clearMasks(world, entity));
    Object.assign(ids, { maxId, aliveCount });
    state.aliveVersion++;
  }

  function putBackStore(store: Store, wordsNow: number): void {
    const { members, departed, component, lists, name } = store;
    const old = stores.findIndex((other) => other.name === name);
    // A component that the tick was the first to use may have had members, from a snapshot, in another store.
    const source = stores[old] ?? store;
    const wanted = new Int32Array(wordsNow);
    if (starts[old]) wanted.set(new Int32Array(heap.buffer, starts[old], words));
    if (component) updateMasks(world, component, members, wanted, wordsNow);
    forEachBit(members, wordsNow, (entity) => lists.forEach((list) => list.resize(entity, 0)));
    wanted.forEach((_, word) => (departed[word] |= members[word]));
    store.hasDeparted = true;
    noteNewMembers(state, store);
    members.set(wanted);
    source.members.set(wanted);
    if (starts[old]) transfer(source, starts[old], 1);
    if (source !== store) moveStore(state, source, store);
  }

  function undo(): void {
    for (const hook of hooks) hook.restoring?.();
    const wordsNow = usedWords(state);
    for (const store of state.stores) putBackStore(store, wordsNow);
    zeroDeparted(state);
    putBackIds(wordsNow);
    refillQueries(world);
    state.reserved = reserved;
    time.step = step;
    resources.putBack();
    const { shared } = eventsOf(world);
    shared.clear();
    for (let index = 0; index < eventCount; index++) setBatches(shared, eventNames[index], eventBatches[index]);
    for (const hook of hooks) hook.replaced?.();
    for (const hook of hooks) hook.restored?.(true);
    settle(world);
  }

  addHooks(world, {
    packing() {
      if (state.isTorn)
        throw new Error(
          'A tick failed halfway, and could not be undone. Restore or load the world before saving or hashing it.',
        );
      if (!state.ticking) zeroDeparted(state);
    },
    restoring() {
      state.isTorn = false;
      zeroDeparted(state);
    },
  });

  return {
    take() {
      if (ids.aliveCount > MAX_ENTITIES || ids.maxId > MAX_ENTITIES * 8 || waitTicks-- > 0) return undefined;
      const isCopied = copy();
      waitTicks = isCopied ? 0 : nextWait;
      nextWait = isCopied ? RETRY_TICKS : nextWait * 2;
      return isCopied ? undo : undefined;
    },
  };
}
