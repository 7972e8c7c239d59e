import { forEachBit } from '../memory/bitset.ts';
import { ARRAY_TYPES, type NumberArray } from '../ecs/field.ts';
import type { Entity } from '../world.ts';
import { EXTRA_AT, HEADER_BYTES, reading, SNAPSHOT, viewOf } from './header.ts';
import {
  decodeManifest,
  decodeSchema,
  layOut,
  type FieldSection,
  type Manifest,
  type SavedField,
  type SavedStore,
  type Sections,
  type StoreSection,
} from './manifest.ts';

export interface OpenSnapshot {
  /** They start at a multiple of eight in their buffer. */
  readonly bytes: Uint8Array;
  readonly manifest: Manifest;
  readonly sections: Sections;
}

export function openSnapshot(
  bytes: Uint8Array,
  fieldsOf: (store: SavedStore) => SavedField[] = ({ schema }) => decodeSchema(schema),
): OpenSnapshot {
  return reading(SNAPSHOT, () => {
    const manifestBytes = viewOf(bytes).getUint32(EXTRA_AT, true);
    const manifest = decodeManifest(bytes.subarray(HEADER_BYTES, HEADER_BYTES + manifestBytes));
    const sections = layOut(manifest, manifestBytes, fieldsOf);
    if (sections.length !== bytes.length)
      throw new Error(`its parts take ${sections.length} bytes, but it has ${bytes.length}`);
    return { bytes, manifest, sections };
  });
}

export function wordsAt({ bytes }: OpenSnapshot, offset: number, count: number): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset + offset, count);
}

export function savedMembers(saved: OpenSnapshot, store: StoreSection): Int32Array {
  return wordsAt(saved, store.membersAt, saved.sections.words);
}

export function savedValues({ bytes }: OpenSnapshot, { type, valuesAt, valueCount }: FieldSection): NumberArray {
  return new ARRAY_TYPES[type](bytes.buffer, bytes.byteOffset + valuesAt, valueCount);
}

/** Visits each member with its values in one field. This is the slow way, for migrating and comparing. */
export function forEachSaved(
  saved: OpenSnapshot,
  store: StoreSection,
  field: FieldSection,
  visit: (entity: Entity, values: NumberArray) => void,
): void {
  const values = savedValues(saved, field);
  const lengths = field.width === 0 ? wordsAt(saved, field.lengthsAt, store.count) : undefined;
  let member = 0;
  let at = 0;
  forEachBit(savedMembers(saved, store), saved.sections.words, (entity) => {
    visit(entity, values.subarray(at, (at += lengths ? lengths[member++] : field.width)));
  });
}
