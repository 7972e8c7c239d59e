// Sorts a component's changes into added, changed and removed. Its copies are a store, like a component's own columns,
// so that adding that store to the world is all it takes to put them in snapshots.
import { storeOf } from '../ecs/columns.ts';
import type { Component } from '../ecs/component.ts';
import { f64, type Field, type NumberArray } from '../ecs/field.ts';
import { ID_LIMIT } from '../ecs/handle.ts';
import { ListColumn } from '../ecs/list-column.ts';
import { addStore, createStore, findStore, moveStore, type Store } from '../ecs/store.ts';
import { engineOf } from '../engine.ts';
import { lowestBit, setBit, type Bitset } from '../memory/bitset.ts';
import { defineResource, resource } from '../state/resource.ts';
import { addHooks, stateOf, usedWords, type Entity, type World } from '../world.ts';
import { syncList } from './sync-list.ts';

/** Each list is in rising order. An id that has passed to a new entity is in both `removed` and `added`. */
export interface Changes {
  /** They have the component, and did not at the last read. */
  readonly added: readonly Entity[];
  /** They had it then and have it now, with other values. */
  readonly changed: readonly Entity[];
  /** They had it then, and have lost it or been despawned. Their values are gone. */
  readonly removed: readonly Entity[];
}

export type Comparer = () => Changes;

/** The column of the copies that says which entity each row was taken from. No component has a field of this name. */
const HANDLE = '#handle';

/** A copy of a reference is a plain number: it must not follow its entity into a clone, or be cleared when that dies. */
function copyOf(field: Field): Field {
  const type = field.type === 'entity' ? 'u32' : field.type;
  return { ...field, type, owned: false, unbounded: true };
}

/** Makes the copies part of the world. A snapshot may have brought them already. */
function share(world: World, copies: Store): void {
  const state = stateOf(world);
  const restored = findStore(state, copies.name);
  addStore(state, copies);
  if (restored) moveStore(state, restored, copies);
}

/** A despawn takes an entity out of every store. So who had the component at the last read is kept apart, in a resource. */
function sharedMembers(world: World, name: string): (words: number) => Bitset {
  const Seen = defineResource(name, () => ({ members: new Int32Array(0) }), {
    isSound: ({ members }) => members instanceof Int32Array,
  });
  return (words) => {
    const seen = resource(world, Seen);
    if (seen.members.length < words) {
      const grown = new Int32Array(words);
      grown.set(seen.members);
      seen.members = grown;
    }
    return seen.members;
  };
}

/** Appends the entities of a word to a list that holds `count`, and returns the new count. */
function append(list: Entity[], count: number, word: number, bits: number): number {
  for (; bits; bits &= bits - 1) list[count++] = word * 32 + lowestBit(bits);
  return count;
}

/** With a `sharedName`, what it has seen is in snapshots under that name. */
export function createComparer(
  world: World,
  component: Component,
  fields: readonly string[],
  sharedName: string | undefined,
): Comparer {
  const state = stateOf(world);
  const engine = engineOf(world);
  const source = storeOf(world, component);
  const { members } = source;
  const schema = Object.fromEntries(fields.map((field) => [field, copyOf(component.fields[field])]));
  const copies = createStore(state, `tickwork.watcher:${sharedName}`, { ...schema, [HANDLE]: f64() });
  if (sharedName) share(world, copies);
  const membersSeen = sharedName ? sharedMembers(world, copies.name) : () => copies.members;
  const handles = copies.columns[HANDLE] as NumberArray;
  const differing = engine.reserveBitset();
  const changes = { added: [] as Entity[], changed: [] as Entity[], removed: [] as Entity[] };
  let mostWords = 0;
  /** The version of the component's members at the last read. While it stays, no id can have been reused. */
  let seenVersion = -1;
  let seenWords = 0;
  addHooks(world, { restored: () => void (seenVersion = -1) });

  /** A tick sees shared entities only. Elsewhere, a restore may have taken away entities that must still be reported. */
  function countWords(): number {
    if (sharedName) return usedWords(state);
    mostWords = Math.max(mostWords, state.ticking ? usedWords(state) : engine.words());
    return state.ticking ? Math.min(mostWords, state.firstLocal / 32) : mostWords;
  }

  /** A snapshot gives every NaN the same bits, so one NaN in place of another must never count as a change. */
  function unifyNaNs(column: Float32Array | Float64Array, words: number): void {
    const unify = column instanceof Float32Array ? state.kernels.canonicalizeF32 : state.kernels.canonicalizeF64;
    const perWord = (column.length / state.slots) * 32;
    for (let word = 0; word < words; word++) {
      const first = word;
      while (word < words && members[word]) word++;
      if (word > first) unify(column.byteOffset + first * perWord * column.BYTES_PER_ELEMENT, (word - first) * perWord);
    }
  }

  function syncField(field: string, words: number): void {
    const column = source.columns[field];
    const copy = copies.columns[field];
    if (column instanceof ListColumn) {
      for (let word = 0; word < words; word++) {
        for (let bits = members[word]; bits; bits &= bits - 1) {
          const entity = word * 32 + lowestBit(bits);
          if (syncList(state.heap, column, copy as ListColumn, schema[field].type, entity)) setBit(differing, entity);
        }
      }
      return;
    }
    if (column instanceof Float32Array || column instanceof Float64Array) unifyNaNs(column, words);
    const stride = column.byteLength / state.slots;
    const copied = (copy as NumberArray).byteOffset;
    state.kernels.syncColumn(members.byteOffset, words, column.byteOffset, copied, stride, differing.byteOffset);
  }

  /** Notes which entity each of a word's members is, and returns those that are not the one that was copied. */
  function findStrangers(word: number): number {
    let strangers = ~copies.members[word];
    for (let bits = members[word]; bits; bits &= bits - 1) {
      const entity = word * 32 + lowestBit(bits);
      const handle = state.generations[entity] * ID_LIMIT + entity;
      if (handles[entity] !== handle) strangers |= bits & -bits;
      handles[entity] = handle;
    }
    for (let gone = copies.members[word] & ~members[word]; gone; gone &= gone - 1)
      for (const list of copies.lists) list.resize(word * 32 + lowestBit(gone), 0);
    return strangers;
  }

  return () => {
    const words = countWords();
    const seen = membersSeen(words);
    for (let index = 0; index < fields.length; index++) syncField(fields[index], words);
    const hasNewMembers = seenVersion !== source.version || words > seenWords;
    let added = 0;
    let changed = 0;
    let removed = 0;
    for (let word = 0; word < words; word++) {
      if (!(members[word] | seen[word] | copies.members[word])) continue;
      const kept = members[word] & seen[word] & (hasNewMembers ? ~findStrangers(word) : -1);
      added = append(changes.added, added, word, members[word] & ~kept);
      changed = append(changes.changed, changed, word, differing[word] & kept);
      removed = append(changes.removed, removed, word, seen[word] & ~kept);
      seen[word] = copies.members[word] = members[word];
      differing[word] = 0;
    }
    seenVersion = source.version;
    seenWords = words;
    changes.added.length = added;
    changes.changed.length = changed;
    changes.removed.length = removed;
    return changes;
  };
}
