// A snapshot is the header, whose extra word is the manifest's length; the manifest, as plain data; and then the
// sections that the manifest implies. Equal worlds give equal bytes.
import type { EventBatch } from '../event.ts';
import { ARRAY_TYPES, type Field, type FieldType } from '../field.ts';
import { decodeData, encodeData } from '../plain-data.ts';
import type { Fields } from '../component.ts';
import { HEADER_BYTES } from './header.ts';

export interface SavedField {
  name: string;
  type: FieldType;
  /** 0 for a list. */
  width: number;
  owned: boolean;
}

/** A component that at least one entity has. */
export interface SavedStore {
  name: string;
  /** Its `SavedField`s, encoded. */
  schema: Uint8Array;
  count: number;
  /** For each list field, the number of elements in all. */
  totals: number[];
}

export interface Manifest {
  tick: number;
  step: number;
  elapsed: number;
  maxId: number;
  freeCount: number;
  reserved: number;
  /** The key for each id, or `null`, encoded. */
  assets: Uint8Array;
  stores: SavedStore[];
  resources: Record<string, Uint8Array>;
  events: Record<string, EventBatch[]>;
}

/** Offsets in bytes from the start of the snapshot. */
export interface FieldSection extends SavedField {
  /** For a list, a word for each member. */
  lengthsAt: number;
  /** The members' values, in order of entity. */
  valuesAt: number;
  valueCount: number;
}

export interface StoreSection {
  name: string;
  count: number;
  membersAt: number;
  fields: FieldSection[];
}

export interface Sections {
  /** In each bitset. */
  words: number;
  /** The free ids in order of reuse, then a generation for each id from 0 to `maxId`. */
  freeAt: number;
  generationsAt: number;
  stores: StoreSection[];
  length: number;
}

export interface Schema {
  fields: SavedField[];
  bytes: Uint8Array;
}

export function schemaOf(fields: Fields): Schema {
  const saved = Object.entries(fields)
    .filter(([, field]) => !field.transient)
    .map(([name, { type, defaults, owned = false }]) => ({ name, type, width: defaults.length, owned }));
  return {
    fields: saved,
    bytes: encodeData(
      saved.map(({ name, type, width, owned }) => [name, type, width, owned]),
      'schema',
    ),
  };
}

export function decodeSchema(bytes: Uint8Array): SavedField[] {
  return (decodeData(bytes) as [string, FieldType, number, boolean][]).map(([name, type, width, owned]) => {
    if (!Object.hasOwn(ARRAY_TYPES, type)) throw new Error(`field "${name}" has the unknown type "${type}"`);
    return { name, type, width, owned };
  });
}

/** Fields that can hold a saved component until the game shows its definition. */
export function fieldsFor(saved: SavedField[]): Fields {
  const toField = ({ type, width, owned }: SavedField): Field => ({
    type,
    defaults: new Array<number>(width).fill(0),
    list: width === 0,
    owned,
  });
  return Object.fromEntries(saved.map((field) => [field.name, toField(field)]));
}

/** Each section starts at a multiple of eight bytes. The gaps are zeros. */
export function layOut(
  manifest: Manifest,
  manifestBytes: number,
  fieldsOf: (store: SavedStore) => SavedField[],
): Sections {
  let length = HEADER_BYTES;
  const take = (bytes: number): number => {
    const start = length;
    length += Math.ceil(bytes / 8) * 8;
    return start;
  };
  take(manifestBytes);
  const words = (manifest.maxId >> 5) + 1;
  const freeAt = take(manifest.freeCount * 4);
  const generationsAt = take((manifest.maxId + 1) * 4);
  const stores = manifest.stores.map((store) => {
    const membersAt = take(words * 4);
    let lists = 0;
    const fields = fieldsOf(store).map(({ name, type, width, owned }) => {
      const lengthsAt = take(width === 0 ? store.count * 4 : 0);
      const valueCount = width === 0 ? store.totals[lists++] : store.count * width;
      return {
        name,
        type,
        width,
        owned,
        lengthsAt,
        valuesAt: take(valueCount * ARRAY_TYPES[type].BYTES_PER_ELEMENT),
        valueCount,
      };
    });
    return { name: store.name, count: store.count, membersAt, fields };
  });
  return { words, freeAt, generationsAt, stores, length };
}
