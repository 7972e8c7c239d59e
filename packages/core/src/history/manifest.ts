// A snapshot is the header, whose extra word is the manifest's length; the manifest, as plain data; and then the
// sections that the manifest implies. Equal worlds give equal bytes.
import type { Fields } from '../ecs/component.ts';
import { MAX_RESERVED } from '../ecs/entity.ts';
import type { EventBatch } from '../state/event.ts';
import { ARRAY_TYPES, type Field, type FieldType } from '../ecs/field.ts';
import { decodeData, encodeData, isPlainObject } from '../data/plain-data.ts';
import { checkTickRate } from '../app/tick-rate.ts';
import { demand, isCount, isListOf, isTableOf } from './demand.ts';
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

export function decodeManifest(bytes: Uint8Array): Manifest {
  const manifest = decodeData(bytes) as Manifest;
  demand(isPlainObject(manifest), 'manifest');
  const { tick, step, elapsed, maxId, freeCount, reserved, assets, stores, resources, events } = manifest;
  demand(isCount(tick) && Number.isFinite(elapsed) && typeof step === 'number', 'clock');
  checkTickRate(1 / step);
  demand(isCount(maxId) && isCount(freeCount, maxId) && isCount(reserved, MAX_RESERVED), 'count of entities');
  demand(assets instanceof Uint8Array, 'list of assets');
  demand(
    isListOf(stores, (store, index) => store?.name > (stores[index - 1]?.name ?? '') && typeof store.name === 'string'),
    'list of components',
  );
  for (const { name, schema, count, totals } of stores)
    demand(
      schema instanceof Uint8Array && isCount(count) && count > 0 && isListOf(totals, (total) => isCount(total)),
      name,
    );
  demand(
    isTableOf(resources, (value) => value instanceof Uint8Array),
    'resources',
  );
  demand(
    isTableOf(events, (batches) =>
      isListOf(batches, (batch) => batch?.tick < tick && isCount(batch.position) && Array.isArray(batch.events)),
    ),
    'events',
  );
  return manifest;
}

export function decodeSchema(bytes: Uint8Array): SavedField[] {
  const rows = decodeData(bytes) as [string, FieldType, number, boolean][];
  demand(
    isListOf(rows, (row) => Array.isArray(row) && typeof row[0] === 'string' && isCount(row[2])),
    'list of fields',
  );
  demand(new Set(rows.map(([name]) => name)).size === rows.length, 'list of fields');
  return rows.map(([name, type, width, owned]) => {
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
