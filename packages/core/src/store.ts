import { SPAN_WORDS } from '@tickwork/kernels';
import { forEachBit, type Bitset } from './bitset.ts';
import type { Component, Fields } from './component.ts';
import { ARRAY_TYPES, type Field, type NumberArray } from './field.ts';
import { reserve } from './heap.ts';
import { ListColumn } from './list-column.ts';
import { reserveBitset, usedWords, type WorldState } from './world.ts';

/** One world's storage for one component. */
export interface Store {
  readonly name: string;
  /** Absent while the world knows the component only from a snapshot. */
  component: Component | undefined;
  readonly fields: Fields;
  readonly columns: Record<string, NumberArray | ListColumn>;
  readonly members: Bitset;
  /** Rises whenever `members` changes. */
  version: number;
  readonly lists: ListColumn[];
  readonly ownedLists: ListColumn[];
  /** Triples of index, stride and value that write the defaults, as words and as bytes of the heap. */
  readonly defaultWords: number[];
  readonly defaultBytes: number[];
}

function planDefaults(store: Store, field: Field, column: NumberArray): void {
  const { length } = field.defaults;
  const sample = new ARRAY_TYPES[field.type](new ArrayBuffer(length * column.BYTES_PER_ELEMENT), 0, length);
  sample.set(field.defaults);
  const inWords = sample.byteLength % 4 === 0;
  const units = inWords ? new Int32Array(sample.buffer) : new Uint8Array(sample.buffer);
  const plan = inWords ? store.defaultWords : store.defaultBytes;
  const first = column.byteOffset / units.BYTES_PER_ELEMENT;
  units.forEach((value, index) => plan.push(first + index, units.length, value));
}

function addColumn(state: WorldState, store: Store, name: string, field: Field): void {
  const { heap, slots } = state;
  if (field.list) {
    const spans = new Uint32Array(heap.buffer, reserve(heap, slots * SPAN_WORDS * 4), slots * SPAN_WORDS);
    const column = (store.columns[name] = new ListColumn(heap, field.type, spans));
    store.lists.push(column);
    if (field.owned) store.ownedLists.push(column);
  } else {
    const Type = ARRAY_TYPES[field.type];
    const length = slots * field.defaults.length;
    const column = (store.columns[name] = new Type(
      heap.buffer,
      reserve(heap, length * Type.BYTES_PER_ELEMENT),
      length,
    ));
    planDefaults(store, field, column);
  }
}

/** Makes empty storage. It is no part of the world until `addStore`. */
export function createStore(state: WorldState, name: string, fields: Fields): Store {
  const store: Store = {
    name,
    component: undefined,
    fields,
    columns: {},
    members: reserveBitset(state),
    version: 0,
    lists: [],
    ownedLists: [],
    defaultWords: [],
    defaultBytes: [],
  };
  for (const [key, field] of Object.entries(fields)) addColumn(state, store, key, field);
  return store;
}

/** Keeps the stores sorted by name, so that nothing depends on the order in which a game first used its components. */
export function addStore(state: WorldState, store: Store): void {
  state.stores = [...state.stores.filter(({ name }) => name !== store.name), store].sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
}

export function findStore(state: WorldState, name: string): Store | undefined {
  return state.stores.find((store) => store.name === name);
}

export function writeDefaults({ heap }: WorldState, { defaultWords, defaultBytes }: Store, entity: number): void {
  const { u32, u8 } = heap;
  for (let at = 0; at < defaultWords.length; at += 3)
    u32[defaultWords[at] + entity * defaultWords[at + 1]] = defaultWords[at + 2];
  for (let at = 0; at < defaultBytes.length; at += 3)
    u8[defaultBytes[at] + entity * defaultBytes[at + 1]] = defaultBytes[at + 2];
}

/** A view of one entity's values in one field. */
export function readField(store: Store, name: string, entity: number): NumberArray {
  const column = store.columns[name];
  if (column instanceof ListColumn) return column.get(entity);
  const width = store.fields[name].defaults.length;
  return column.subarray(entity * width, (entity + 1) * width);
}

/** Writes as many of the values as the field holds. */
export function writeField(store: Store, name: string, entity: number, values: ArrayLike<number>): void {
  const column = store.columns[name];
  if (column instanceof ListColumn) return column.set(entity, values);
  const width = store.fields[name].defaults.length;
  for (let lane = 0; lane < width && lane < values.length; lane++) column[entity * width + lane] = values[lane];
}

/** Moves what a snapshot brought into the store of the component's own definition, which may have other fields. */
export function moveStore(state: WorldState, from: Store, to: Store): void {
  const shared = Object.keys(to.fields).filter((name) => Object.hasOwn(from.fields, name));
  to.members.set(from.members);
  forEachBit(from.members, usedWords(state), (entity) => {
    writeDefaults(state, to, entity);
    for (const name of shared) writeField(to, name, entity, readField(from, name, entity));
    for (const list of from.lists) list.resize(entity, 0);
  });
}
