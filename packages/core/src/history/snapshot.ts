import { checkBetweenTicks } from '../app/after-tick.ts';
import { exportEvents } from '../state/stored-events.ts';
import { ARRAY_TYPES } from '../ecs/field.ts';
import type { ListColumn } from '../ecs/list-column.ts';
import { encodeData } from '../data/plain-data.ts';
import { exportResources } from '../state/stored-resources.ts';
import type { Store } from '../ecs/store.ts';
import { perWorld, stateOf, usedWords, type World, type WorldState } from '../world.ts';
import { assetNumberingOf, encodeLabels, mapCells, type AssetList } from './asset-list.ts';
import { CHECKSUM_AT, HEADER_BYTES, SNAPSHOT, viewOf, writeHeader } from './header.ts';
import { padded, TRAILER_BYTES, type Manifest, type SavedField } from './manifest.ts';
import { workspaceOf } from './workspace.ts';
import { CARRIED_HOOKS, carryHooks, noteComponents } from './unknown-components.ts';
import { prepareHistory } from './prepare.ts';

/** On a snapshot's array: its assets, so that another world in this program can restore it without being shown them. */
export const CARRIED_ASSETS: unique symbol = Symbol('assets');

/** The hashed part of a snapshot, in the heap. Offsets are from `start`. */
interface Packed {
  start: number;
  length: number;
  manifestBytes: number;
  hash: bigint;
  assets: AssetList;
  /** The stores that have members, and what the manifest says of them. */
  readonly stores: Store[];
  readonly counts: number[];
  /** An offset and a number of cells for each asset column. */
  readonly assetColumns: number[];
  /** How many bytes after the hashed part say which of several equal assets each of those cells holds. */
  copiesBytes: number;
}

/** Rollback packs in every tick, so each world uses one again and again. */
const packedOf = perWorld((world): Packed => ({
  start: 0,
  length: 0,
  manifestBytes: 0,
  hash: 0n,
  assets: assetNumberingOf(world).end(),
  stores: [],
  counts: [],
  assetColumns: [],
  copiesBytes: 0,
}));

/** Fills in `stores` and `counts`, and returns how many bytes the stores' sections take. */
function measureStores(world: World, { stores, counts }: Packed): number {
  const state = stateOf(world);
  const workspace = workspaceOf(world);
  const words = usedWords(state);
  let [bytes, storeCount, at] = [0, 0, 0];
  for (const store of state.stores) {
    const members = store.members.byteOffset;
    const count = state.kernels.countBits(members, words);
    if (count === 0) continue;
    stores[storeCount++] = store;
    counts[at++] = count;
    bytes += padded(words * 4);
    for (const { name, type, width } of workspace.schema(store).fields) {
      let values = count * width;
      if (width === 0) {
        const { spans } = store.columns[name] as ListColumn;
        counts[at++] = values = state.kernels.sumLengths(members, words, spans.byteOffset);
        bytes += padded(count * 4);
      }
      bytes += padded(values * ARRAY_TYPES[type].BYTES_PER_ELEMENT);
    }
  }
  stores.length = storeCount;
  counts.length = at;
  return bytes;
}

/** Zeroes the gap that follows a section, and returns where the next one starts. */
function pad({ heap: { u8 } }: WorldState, end: number): number {
  while (end & 7) u8[end++] = 0;
  return end;
}

function append(state: WorldState, at: number, bytes: Uint8Array): number {
  state.heap.u8.set(bytes, at);
  return pad(state, at + bytes.length);
}

function packIds(state: WorldState, at: number): number {
  const { heap, ids, generations } = state;
  for (let index = ids.aliveCount; index < ids.maxId; index++, at += 4) heap.u32[at >> 2] = ids.dense[index];
  at = pad(state, at);
  const length = (ids.maxId + 1) * 4;
  heap.u8.copyWithin(at, generations.byteOffset, generations.byteOffset + length);
  return pad(state, at + length);
}

/** Writes `values` numbers at `at`; for a list, the lengths go at `lengthsAt`. Returns where the next section starts. */
function packField(
  state: WorldState,
  store: Store,
  { name, type, width }: SavedField,
  lengthsAt: number,
  at: number,
  values: number,
): number {
  const { kernels } = state;
  const words = usedWords(state);
  const members = store.members.byteOffset;
  const column = store.columns[name];
  const size = ARRAY_TYPES[type].BYTES_PER_ELEMENT;
  if (width === 0) kernels.copyLists(members, words, (column as ListColumn).spans.byteOffset, size, lengthsAt, at, 0);
  else kernels.copyColumn(members, words, (column as ArrayBufferView).byteOffset, width * size, at, 0);
  if (type === 'f32') kernels.canonicalizeF32(at, values);
  if (type === 'f64') kernels.canonicalizeF64(at, values);
  return pad(state, at + values * size);
}

function packStores(world: World, packed: Packed, at: number): void {
  const state = stateOf(world);
  const workspace = workspaceOf(world);
  const numbering = assetNumberingOf(world);
  const { counts, assetColumns } = packed;
  const memberBytes = usedWords(state) * 4;
  let [next, noted] = [0, 0];
  numbering.begin();
  for (const store of packed.stores) {
    const count = counts[next++];
    state.heap.u8.copyWithin(at, store.members.byteOffset, store.members.byteOffset + memberBytes);
    at = pad(state, at + memberBytes);
    for (const field of workspace.schema(store).fields) {
      const isList = field.width === 0;
      const values = isList ? counts[next++] : count * field.width;
      const valuesAt = isList ? pad(state, at + count * 4) : at;
      at = packField(state, store, field, at, valuesAt, values);
      if (field.type !== 'asset') continue;
      numbering.add(valuesAt, values);
      assetColumns[noted++] = valuesAt - packed.start;
      assetColumns[noted++] = values;
    }
  }
  assetColumns.length = noted;
  packed.assets = numbering.end();
}

/** Adds the list of keys. Equal assets are one to the hash, so what tells them apart is moved to after it. */
function packAssets(world: World, packed: Packed): void {
  const state = stateOf(world);
  const { assets, assetColumns, length: keysAt } = packed;
  let cells = 0;
  if (assets.hasEquals) for (let at = 1; at < assetColumns.length; at += 2) cells += assetColumns[at];
  packed.length += padded(assets.keys.length);
  packed.copiesBytes = padded(cells * 4);
  const start = (packed.start = workspaceOf(world).scratch(packed.length + packed.copiesBytes, keysAt));
  let end = append(state, start + keysAt, assets.keys);
  if (!assets.hasEquals) return;
  for (let at = 0; at < assetColumns.length; at += 2) {
    const [first, count] = [start + assetColumns[at], assetColumns[at + 1]];
    state.heap.u8.copyWithin(end, first, first + count * 4);
    mapCells(state.heap.u32, first >> 2, count, assets.keyPlaces);
    end += count * 4;
  }
  pad(state, end);
}

function packState(world: World): Packed {
  const state = stateOf(world);
  prepareHistory(world);
  if (!state.ticking) state.startUp();
  for (const hook of state.hooks) hook.packing?.();
  const { time, ids } = state;
  const workspace = workspaceOf(world);
  const packed = packedOf(world);
  const storeBytes = measureStores(world, packed);
  const components = workspace.list(packed.stores).bytes;
  const freeCount = ids.maxId - ids.aliveCount;
  const manifest = encodeData(
    {
      tick: time.tick,
      step: time.step,
      elapsed: time.elapsed,
      maxId: ids.maxId,
      freeCount,
      reserved: state.reserved,
      componentBytes: components.length,
      counts: packed.counts,
      resources: exportResources(world),
      events: exportEvents(world),
    } satisfies Manifest,
    'world',
  );
  const idBytes = padded(freeCount * 4) + padded((ids.maxId + 1) * 4);
  packed.manifestBytes = manifest.length;
  packed.length = HEADER_BYTES + padded(manifest.length) + padded(components.length) + idBytes + storeBytes;
  packed.start = workspace.scratch(packed.length);
  const idsAt = append(state, append(state, packed.start + HEADER_BYTES, manifest), components);
  packStores(world, packed, packIds(state, idsAt));
  packAssets(world, packed);
  packed.hash = state.kernels.hashBytes(packed.start + HEADER_BYTES, packed.length - HEADER_BYTES);
  for (const hook of state.hooks) hook.packed?.(packed.hash);
  return packed;
}

export type NoteWriter = (world: World, notes: Record<string, unknown>, assets: AssetList) => void;

/** Builds a snapshot in the heap. The view is good until the next snapshot, hash or restore. */
export function packWorld(world: World, addNotes?: NoteWriter): Uint8Array {
  const state = stateOf(world);
  const { length: hashedBytes, copiesBytes, manifestBytes, hash, assets, stores } = packState(world);
  const notes: Record<string, unknown> = { assets: encodeLabels(world, assets), components: noteComponents(stores) };
  addNotes?.(world, notes, assets);
  for (const hook of state.hooks) hook.writeNotes?.(notes);
  const encoded = encodeData(notes, 'notes');
  const notesAt = hashedBytes + copiesBytes;
  const trailerAt = notesAt + padded(encoded.length);
  const start = workspaceOf(world).scratch(trailerAt + TRAILER_BYTES, notesAt);
  append(state, start + notesAt, encoded);

  const bytes = state.heap.u8.subarray(start, start + trailerAt + TRAILER_BYTES);
  const view = viewOf(bytes);
  writeHeader(bytes, SNAPSHOT, manifestBytes);
  view.setBigInt64(CHECKSUM_AT, hash, true);
  view.setUint32(trailerAt, hashedBytes, true);
  view.setUint32(trailerAt + 4, notesAt, true);
  view.setBigInt64(trailerAt + 8, state.kernels.hashBytes(start + hashedBytes, trailerAt + 8 - hashedBytes), true);
  return bytes;
}

/** Copies what `packWorld` has just built out of the heap. */
export function copyPacked(world: World, packed: Uint8Array, out?: Uint8Array): Uint8Array {
  const fits = out && out.byteOffset === 0 && out.buffer.byteLength >= packed.length;
  // A buffer that is being reused gets room to grow.
  const bytes = new Uint8Array(
    fits ? out.buffer : new ArrayBuffer(out ? packed.length + (packed.length >> 3) : packed.length),
    0,
    packed.length,
  );
  bytes.set(packed);
  Object.defineProperty(bytes, CARRIED_HOOKS, { value: carryHooks(packedOf(world).stores) });
  return Object.defineProperty(bytes, CARRIED_ASSETS, { value: packedOf(world).assets });
}

/** The whole simulation state, exactly. Pass an earlier snapshot as `out` to reuse its memory where that is large enough. */
export function snapshot(world: World, out?: Uint8Array): Uint8Array {
  checkBetweenTicks(world, 'snapshot');
  return copyPacked(world, packWorld(world), out);
}

/** Sixteen hexadecimal digits that are equal for equal simulation states, on every machine. */
export function hashWorld(world: World): string {
  return BigInt.asUintN(64, packState(world).hash).toString(16).padStart(16, '0');
}
