import { forEachBit } from '../memory/bitset.ts';
import { ARRAY_TYPES, type NumberArray } from '../ecs/field.ts';
import { equalBytes } from '../data/bytes.ts';
import { decodeData, isPlainObject } from '../data/plain-data.ts';
import { findStore } from '../ecs/store.ts';
import { stateOf, type Entity, type World } from '../world.ts';
import { demand, isListOf } from './demand.ts';
import { CHECKSUM_AT, damaged, EXTRA_AT, HEADER_BYTES, reading, SNAPSHOT, versionOf, viewOf } from './header.ts';
import {
  checkManifest,
  decodeComponents,
  layOut,
  padded,
  TRAILER_BYTES,
  type ComponentRow,
  type FieldSection,
  type Manifest,
  type SavedComponent,
  type Sections,
  type StoreSection,
} from './manifest.ts';
import { workspaceOf } from './workspace.ts';

export interface OpenSnapshot {
  /** They start at a multiple of eight in their buffer. */
  readonly bytes: Uint8Array;
  readonly version: number;
  readonly manifest: Manifest;
  readonly sections: Sections;
  /** The keys of its assets, encoded. */
  readonly keys: Uint8Array;
  /** If some of its assets are equal: for each cell of its asset columns in turn, the place of its label in the notes. */
  readonly copies?: Uint32Array;
  readonly notes: Record<string, unknown>;
}

/** Version 1 had its components and asset keys in the manifest, and no notes. */
interface OldManifest extends Omit<Manifest, 'componentBytes' | 'counts'> {
  assets: Uint8Array;
  stores: { name: string; schema: Uint8Array; count: number; totals: number[] }[];
}

function wrongLength(sections: Sections, length: number): Error {
  return new Error(`its parts take ${sections.length} bytes, but it has ${length}`);
}

function openVersion1(bytes: Uint8Array, old: OldManifest, start: number): OpenSnapshot {
  const { assets, stores, ...rest } = old;
  demand(assets instanceof Uint8Array, 'list of assets');
  demand(
    isListOf(stores, (store) => Array.isArray(store?.totals)),
    'list of components',
  );
  const manifest = { ...rest, componentBytes: 0, counts: stores.flatMap(({ count, totals }) => [count, ...totals]) };
  checkManifest(manifest);
  const sections = layOut(manifest, decodeComponents(stores.map(({ name, schema }) => [name, schema])), start);
  if (sections.length !== bytes.length) throw wrongLength(sections, bytes.length);
  return { bytes, version: 1, manifest, sections, keys: assets, notes: {} };
}

function readTrailer(bytes: Uint8Array): { hashedEnd: number; notesAt: number; trailerAt: number } {
  const view = viewOf(bytes);
  const trailerAt = bytes.length - TRAILER_BYTES;
  const [hashedEnd, notesAt] = [view.getUint32(trailerAt, true), view.getUint32(trailerAt + 4, true)];
  const isInOrder = HEADER_BYTES < hashedEnd && hashedEnd <= notesAt && notesAt < trailerAt;
  if (!isInOrder || (hashedEnd | notesAt | trailerAt) & 7) throw damaged(SNAPSHOT, 'its trailer cannot be right');
  return { hashedEnd, notesAt, trailerAt };
}

/** A world that is given knows most of the components already, and need not decode them. */
function readComponents(encoded: Uint8Array, world: World | undefined): readonly SavedComponent[] {
  if (!world) return decodeComponents(decodeData(encoded) as ComponentRow[]);
  const { lastList, schema } = workspaceOf(world);
  if (lastList && equalBytes(lastList.bytes, encoded)) return lastList.components;
  return decodeComponents(decodeData(encoded) as ComponentRow[], ([name, saved]) => {
    const store = findStore(stateOf(world), name);
    return store && equalBytes(schema(store).bytes, saved) ? schema(store).fields : undefined;
  });
}

export function assetFields({ sections }: Pick<OpenSnapshot, 'sections'>): FieldSection[] {
  const found: FieldSection[] = [];
  for (const { fields } of sections.stores) for (const field of fields) if (field.type === 'asset') found.push(field);
  return found;
}

function openVersion2(bytes: Uint8Array, manifest: Manifest, start: number, world?: World): OpenSnapshot {
  checkManifest(manifest);
  const { hashedEnd, notesAt, trailerAt } = readTrailer(bytes);
  const components = readComponents(bytes.subarray(start, start + manifest.componentBytes), world);
  const sections = layOut(manifest, components, start + padded(manifest.componentBytes));
  if (!(sections.length < hashedEnd)) throw wrongLength(sections, hashedEnd);
  const notes = decodeData(bytes.subarray(notesAt, trailerAt));
  demand(isPlainObject(notes), 'notes');
  const saved = { bytes, version: 2, manifest, sections, keys: bytes.subarray(sections.length, hashedEnd), notes };
  if (notesAt === hashedEnd) return saved;
  const cells = assetFields(saved).reduce((sum, { valueCount }) => sum + valueCount, 0);
  demand(padded(cells * 4) === notesAt - hashedEnd, 'notes on assets');
  return { ...saved, copies: new Uint32Array(bytes.buffer, bytes.byteOffset + hashedEnd, cells) };
}

export function openSnapshot(bytes: Uint8Array, world?: World): OpenSnapshot {
  return reading(SNAPSHOT, () => {
    const manifestBytes = viewOf(bytes).getUint32(EXTRA_AT, true);
    const manifest: unknown = decodeData(bytes.subarray(HEADER_BYTES, HEADER_BYTES + manifestBytes));
    demand(isPlainObject(manifest) && manifestBytes <= bytes.length, 'manifest');
    const start = HEADER_BYTES + padded(manifestBytes);
    if (versionOf(bytes) === 1) return openVersion1(bytes, manifest as object as OldManifest, start);
    return openVersion2(bytes, manifest as object as Manifest, start, world);
  });
}

/** Copies a snapshot into the heap, checks its checksums and opens it. It is good until the next snapshot, hash or restore. */
export function openInHeap(world: World, source: Uint8Array): OpenSnapshot {
  const { heap, kernels } = stateOf(world);
  const start = workspaceOf(world).scratch(source.length);
  const bytes = heap.u8.subarray(start, start + source.length);
  bytes.set(source);
  const view = viewOf(bytes);
  const matches = (from: number, to: number, checksumAt: number): boolean =>
    kernels.hashBytes(start + from, to - from) === view.getBigInt64(checksumAt, true);
  const hasNotes = versionOf(bytes) > 1;
  const hashedEnd = hasNotes ? readTrailer(bytes).hashedEnd : bytes.length;
  if (!matches(HEADER_BYTES, hashedEnd, CHECKSUM_AT)) throw damaged(SNAPSHOT, 'its checksum does not match');
  if (hasNotes && !matches(hashedEnd, bytes.length - 8, bytes.length - 8))
    throw damaged(SNAPSHOT, 'the checksum of its notes does not match');
  return openSnapshot(bytes, world);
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
