import { SPAN_WORDS } from '@tickwork/kernels';
import { forEachBit } from '../memory/bitset.ts';
import type { Fields } from './component.ts';
import type { Store } from './store-interface.ts';
import { TextColumn } from './text-column.ts';
import { ARRAY_TYPES, type Field, type NumberArray } from './field.ts';
import { reserve } from '../memory/heap.ts';
import { ListColumn } from './list-column.ts';
import { reserveBitset, usedWords, type WorldState } from '../world.ts';

export type { Store };

function planDefaults(field: Field, column: NumberArray, words: number[], bytes: number[]): void {
  const { length } = field.defaults;
  const sample = new ARRAY_TYPES[field.type](new ArrayBuffer(length * column.BYTES_PER_ELEMENT), 0, length);
  sample.set(field.defaults);
  const inWords = sample.byteLength % 4 === 0;
  const units = inWords ? new Int32Array(sample.buffer) : new Uint8Array(sample.buffer);
  const plan = inWords ? words : bytes;
  units.forEach((value, index) =>
    plan.push(column.byteOffset + index * units.BYTES_PER_ELEMENT, sample.byteLength, value),
  );
}

function addColumn(state: WorldState, store: Store, name: string, field: Field, defaultWords: number[]): void {
  const { heap } = state;
  const { slots } = store;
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
    planDefaults(field, column, defaultWords, store.defaultBytes);
  }
}

/** Makes empty storage. It is no part of the world until `addStore`. */
export function createStore(state: WorldState, name: string, fields: Fields, slots: number = state.slots): Store {
  const store: Store = {
    name,
    slots,
    component: undefined,
    requires: [],
    onRemove: undefined,
    required: [],
    onAdd: undefined,
    fields,
    columns: {},
    views: {},
    isLocal: false,
    members: reserveBitset(state),
    version: 0,
    departed: reserveBitset(state),
    hasDeparted: false,
    lists: [],
    ownedLists: [],
    defaultWords: new Int32Array(0),
    defaultBytes: [],
  };
  const words: number[] = [];
  for (const [key, field] of Object.entries(fields)) addColumn(state, store, key, field, words);
  // An object that gets many properties one by one becomes a hash table, which is slow to read. A copy does not.
  store.columns = { ...store.columns };
  const texts = Object.keys(fields).filter((key) => fields[key].kind === 'text');
  const views = texts.map((key) => [key, new TextColumn(store.columns[key] as ListColumn)]);
  store.views = texts.length > 0 ? { ...store.columns, ...Object.fromEntries(views) } : store.columns;
  store.defaultWords = new Int32Array(state.heap.buffer, reserve(state.heap, words.length * 4), words.length);
  store.defaultWords.set(words);
  return store;
}

/** Gives a store with short columns room for every entity. It has no lists, and arrays taken from it before go stale. */
export function widenStore(state: WorldState, store: Store): void {
  const { columns, slots, defaultWords, defaultBytes } = createStore(state, store.name, store.fields);
  for (const name in columns) (columns[name] as NumberArray).set(store.columns[name] as NumberArray);
  Object.assign(store.columns, columns);
  Object.assign(store, { slots, defaultWords, defaultBytes });
}

/** Keeps the stores sorted by name, so that nothing depends on the order in which a game first used its components. */
export function addStore(state: WorldState, store: Store): void {
  const others = (stores: Store[]): Store[] => stores.filter(({ name }) => name !== store.name);
  state.stores = others(state.stores);
  state.localStores = others(state.localStores);
  (store.isLocal ? state.localStores : state.stores).push(store);
  state.stores.sort((a, b) => (a.name < b.name ? -1 : 1));
  state.allStores = [...state.stores, ...state.localStores];
  state.usedStores = undefined;
  state.references = state.allStores.flatMap((each) =>
    Object.entries(each.fields).flatMap(([key, { type, isLink }]) =>
      type === 'entity' && !isLink ? { store: each, column: each.columns[key] as Uint32Array | ListColumn } : [],
    ),
  );
}

/** Call it whenever a component's `members` may have gained a bit. */
export function noteNewMembers(state: WorldState, store: Store): void {
  if (store.version++ === 0) state.usedStores = undefined;
}

/** A store that snapshots cover. */
export function findStore(state: WorldState, name: string): Store | undefined {
  return state.stores.find((store) => store.name === name);
}

/** With a `mask` of 0 it writes zeros instead. */
export function writeDefaults({ heap, kernels }: WorldState, store: Store, entity: number, mask = -1): void {
  const { defaultWords: words, defaultBytes: bytes } = store;
  if (words.length > 0) kernels.writeWords(words.byteOffset, words.length / 3, entity, mask);
  for (let at = 0; at < bytes.length; at += 3) heap.u8[bytes[at] + entity * bytes[at + 1]] = bytes[at + 2] & mask;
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
  noteNewMembers(state, to);
  forEachBit(from.members, usedWords(state), (entity) => {
    writeDefaults(state, to, entity);
    for (const name of shared) {
      const [before, now] = [from.fields[name].choices, to.fields[name].choices];
      const values = readField(from, name, entity);
      const chosen = before && now?.indexOf(before[values[0]]);
      if (chosen !== -1) writeField(to, name, entity, chosen === undefined ? values : [chosen]);
    }
    for (const list of from.lists) list.resize(entity, 0);
  });
}
