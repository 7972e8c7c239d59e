import { SPAN_WORDS } from '@tickwork/kernels';
import { updateMasks } from '../ecs/bitecs-bridge.ts';
import { forEachBit, lowestBit } from '../memory/bitset.ts';
import { ARRAY_TYPES } from '../ecs/field.ts';
import { ListColumn } from '../ecs/list-column.ts';
import { noteNewMembers, widenStore, writeDefaults, writeField, type Store } from '../ecs/store.ts';
import { stateOf, type World, type WorldState } from '../world.ts';
import { choiceConverter } from './choices.ts';
import type { FieldSection, StoreSection } from './manifest.ts';
import { forEachSaved, savedMembers, wordsAt, type OpenSnapshot } from './read-snapshot.ts';

/** Leaves nothing of the abandoned future behind for an entity that is no member. */
function forget(state: WorldState, store: Store, entity: number): void {
  for (const list of store.lists) list.resize(entity, 0);
  writeDefaults(state, store, entity, 0);
}

/** `words` covers the world as it is and as it will be. Says whether anything changed. */
function restoreMembers(world: World, store: Store, saved: Int32Array | undefined, words: number): boolean {
  const { members, component } = store;
  let word = 0;
  while (word < words && members[word] === (saved?.[word] ?? 0)) word++;
  if (word === words) return false;

  const wanted = new Int32Array(words);
  wanted.set(saved ?? []);
  if (component) updateMasks(world, component, members, wanted, words);
  const state = stateOf(world);
  if (wanted.subarray(store.slots >> 5).some(Boolean)) widenStore(state, store);
  for (; word < words; word++) {
    for (let gone = members[word] & ~wanted[word]; gone; gone &= gone - 1)
      forget(state, store, word * 32 + lowestBit(gone));
  }
  members.set(wanted);
  noteNewMembers(state, store);
  return true;
}

function unpackField(
  { kernels }: WorldState,
  store: Store,
  saved: OpenSnapshot,
  section: StoreSection,
  field: FieldSection,
): void {
  const { words } = saved.sections;
  const start = saved.bytes.byteOffset;
  const column = store.columns[field.name];
  const size = ARRAY_TYPES[field.type].BYTES_PER_ELEMENT;
  if (column instanceof ListColumn) {
    const lengths = wordsAt(saved, field.lengthsAt, section.count);
    const { spans } = column;
    let member = 0;
    forEachBit(store.members, words, (entity) => {
      if (spans[entity * SPAN_WORDS + 1] !== lengths[member]) column.resize(entity, lengths[member]);
      member++;
    });
    kernels.copyLists(
      store.members.byteOffset,
      words,
      spans.byteOffset,
      size,
      start + field.lengthsAt,
      start + field.valuesAt,
      1,
    );
  } else {
    kernels.copyColumn(
      store.members.byteOffset,
      words,
      column.byteOffset,
      field.width * size,
      start + field.valuesAt,
      1,
    );
  }
}

/**
 * Makes a store what a snapshot in the heap says; with no section, empty. Fields are matched by name: new ones get
 * their defaults, changed ones are converted, choices go by name, and those that are gone are dropped. Says whether its members changed.
 */
export function restoreStore(
  world: World,
  store: Store,
  saved: OpenSnapshot,
  section: StoreSection | undefined,
  words: number,
): boolean {
  const state = stateOf(world);
  const changed = restoreMembers(world, store, section && savedMembers(saved, section), words);
  if (!section) return changed;
  const kept = section.fields.filter(({ name }) => Object.hasOwn(store.fields, name) && !store.fields[name].transient);
  const same = kept.filter(
    ({ name, type, width }) => store.fields[name].type === type && store.fields[name].defaults.length === width,
  );
  if (same.length < Object.values(store.fields).filter((field) => !field.transient).length) {
    forEachBit(store.members, words, (entity) => {
      writeDefaults(state, store, entity);
      for (const list of store.lists) list.resize(entity, 0);
    });
  }
  for (const field of kept) {
    if (same.includes(field)) unpackField(state, store, saved, section, field);
    else forEachSaved(saved, section, field, (entity, values) => writeField(store, field.name, entity, values));
    const convert = choiceConverter(field.choices, store.fields[field.name]);
    if (convert)
      forEachSaved(saved, section, field, (entity, values) =>
        writeField(store, field.name, entity, Array.from(values, convert)),
      );
  }
  return changed;
}
