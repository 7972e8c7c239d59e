// A snapshot is the header, whose extra word is the manifest's length; the manifest, as plain data; the sections that the
// manifest implies; and the keys of its assets. Equal worlds give equal bytes so far, and those bytes are hashed. Notes and a
// trailer follow. `docs/save-formats.md` has the layout.
import type { Fields } from '../ecs/component.ts';
import { MAX_RESERVED } from '../ecs/entity.ts';
import type { EventBatch } from '../state/stored-events.ts';
import { ARRAY_TYPES, type Field, type FieldType } from '../ecs/field.ts';
import { decodeData, encodeData, isPlainObject } from '../data/plain-data.ts';
import { checkTickRate } from '../app/tick-rate.ts';
import { demand, isCount, isListOf, isTableOf } from './demand.ts';

/** Where the hashed part ends and where the notes start, as words; then a checksum of all that is between it and the hashed part. */
export const TRAILER_BYTES = 16;

export interface SavedField {
  name: string;
  type: FieldType;
  /** 0 for a list. */
  width: number;
  owned: boolean;
  /** What each number in the column means, for a field that holds a choice. */
  choices?: readonly string[];
}

/** A component that at least one entity has. */
export interface SavedComponent {
  name: string;
  fields: SavedField[];
}

export interface Manifest {
  tick: number;
  step: number;
  elapsed: number;
  maxId: number;
  freeCount: number;
  reserved: number;
  /** The length of the list of components, which follows the manifest. */
  componentBytes: number;
  /** For each component, how many entities have it; then for each of its lists, the number of elements in all. */
  counts: number[];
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
  /** Where the last of them ends. */
  length: number;
}

export interface Schema {
  fields: SavedField[];
  bytes: Uint8Array;
}

export function schemaOf(fields: Fields): Schema {
  const saved = Object.entries(fields)
    .filter(([, field]) => !field.transient)
    .map(([name, { type, defaults, owned = false, choices }]) => ({
      name,
      type,
      width: defaults.length,
      owned,
      choices,
    }));
  const rows = saved.map(({ name, type, width, owned, choices }) =>
    choices ? [name, type, width, owned, choices] : [name, type, width, owned],
  );
  return { fields: saved, bytes: encodeData(rows, 'schema') };
}

export function checkManifest(manifest: Manifest): void {
  demand(isPlainObject(manifest), 'manifest');
  const { tick, step, elapsed, maxId, freeCount, reserved, componentBytes, counts, resources, events } = manifest;
  demand(isCount(tick) && Number.isFinite(elapsed) && typeof step === 'number', 'clock');
  checkTickRate(1 / step);
  demand(isCount(maxId) && isCount(freeCount, maxId) && isCount(reserved, MAX_RESERVED), 'count of entities');
  demand(isCount(componentBytes) && isListOf(counts, (count) => isCount(count)), 'list of components');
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
}

type SchemaRow = [name: string, type: FieldType, width: number, owned: boolean, choices?: string[]];

function decodeSchema(bytes: Uint8Array): SavedField[] {
  const rows = decodeData(bytes) as SchemaRow[];
  demand(
    isListOf(rows, (row) => Array.isArray(row) && typeof row[0] === 'string' && isCount(row[2])),
    'list of fields',
  );
  demand(new Set(rows.map(([name]) => name)).size === rows.length, 'list of fields');
  return rows.map(([name, type, width, owned, choices]) => {
    if (!Object.hasOwn(ARRAY_TYPES, type)) throw new Error(`field "${name}" has the unknown type "${type}"`);
    demand(choices === undefined || isListOf(choices, (choice) => typeof choice === 'string'), `choices of "${name}"`);
    return { name, type, width, owned, choices };
  });
}

/** Each component's name and encoded fields, in order of name. */
export type ComponentRow = [name: string, schema: Uint8Array];

/** `findFields` gives the fields of a schema that the caller has met before, which saves decoding it. */
export function decodeComponents(
  rows: ComponentRow[],
  findFields?: (row: ComponentRow) => SavedField[] | undefined,
): SavedComponent[] {
  const isRow = (row: ComponentRow, index: number): boolean =>
    typeof row?.[0] === 'string' && row[0] > (rows[index - 1]?.[0] ?? '') && row[1] instanceof Uint8Array;
  demand(isListOf(rows, isRow), 'list of components');
  return rows.map((row) => ({ name: row[0], fields: findFields?.(row) ?? decodeSchema(row[1]) }));
}

/** Fields that can hold a saved component until the game shows its definition. */
export function fieldsFor(saved: SavedField[]): Fields {
  const toField = ({ type, width, owned, choices }: SavedField): Field => ({
    type,
    defaults: new Array<number>(width).fill(0),
    list: width === 0,
    owned,
    ...(choices && { choices }),
  });
  return Object.fromEntries(saved.map((field) => [field.name, toField(field)]));
}

/** Each section starts at a multiple of eight bytes. The gaps are zeros. */
export function padded(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

export function layOut(manifest: Manifest, components: readonly SavedComponent[], start: number): Sections {
  let length = start;
  const take = (bytes: number): number => (length += padded(bytes)) - padded(bytes);
  const { counts } = manifest;
  let next = 0;
  const words = (manifest.maxId >> 5) + 1;
  const freeAt = take(manifest.freeCount * 4);
  const generationsAt = take((manifest.maxId + 1) * 4);
  const stores = components.map((component) => {
    const count = counts[next++];
    demand(count > 0, component.name);
    const membersAt = take(words * 4);
    const fields = component.fields.map(({ name, type, width, owned, choices }) => {
      const lengthsAt = take(width === 0 ? count * 4 : 0);
      const valueCount = width === 0 ? counts[next++] : count * width;
      const valuesAt = take(valueCount * ARRAY_TYPES[type].BYTES_PER_ELEMENT);
      return { name, type, width, owned, choices, lengthsAt, valuesAt, valueCount };
    });
    return { name: component.name, count, membersAt, fields };
  });
  demand(next === counts.length, 'list of components');
  return { words, freeAt, generationsAt, stores, length };
}
