import { checkBetweenTicks } from '../app/after-tick.ts';
import { exportEvents } from '../state/event.ts';
import { ARRAY_TYPES } from '../ecs/field.ts';
import { ListColumn } from '../ecs/list-column.ts';
import { encodeData } from '../data/plain-data.ts';
import { exportResources } from '../state/resource.ts';
import { findStore, type Store } from '../ecs/store.ts';
import { stateOf, usedWords, type World, type WorldState } from '../world.ts';
import { CHECKSUM_AT, HEADER_BYTES, SNAPSHOT, viewOf, writeHeader } from './header.ts';
import { layOut, type Manifest, type SavedStore, type StoreSection } from './manifest.ts';
import { workspaceOf } from './workspace.ts';

/** On a snapshot's array: its assets, so that another world in this program can restore it without being shown them. */
export const CARRIED_ASSETS: unique symbol = Symbol('assets');

function describeStores(world: World): SavedStore[] {
  const state = stateOf(world);
  const words = usedWords(state);
  return state.stores.flatMap((store) => {
    const members = store.members.byteOffset;
    const count = state.kernels.countBits(members, words);
    if (count === 0) return [];
    const { fields, bytes } = workspaceOf(world).schema(store);
    const lists = fields.filter(({ width }) => width === 0).map(({ name }) => store.columns[name] as ListColumn);
    return [
      {
        name: store.name,
        schema: bytes,
        count,
        totals: lists.map(({ spans }) => state.kernels.sumLengths(members, words, spans.byteOffset)),
      },
    ];
  });
}

/** Zeroes the gap that follows a section. */
function pad({ heap }: WorldState, end: number): void {
  for (let at = end; at % 8 !== 0; at++) heap.u8[at] = 0;
}

function packStore(state: WorldState, store: Store, section: StoreSection, start: number): void {
  const { heap, kernels } = state;
  const words = usedWords(state);
  const members = store.members.byteOffset;
  heap.u8.copyWithin(start + section.membersAt, members, members + words * 4);
  pad(state, start + section.membersAt + words * 4);
  for (const { name, type, width, lengthsAt, valuesAt, valueCount } of section.fields) {
    const column = store.columns[name];
    const size = ARRAY_TYPES[type].BYTES_PER_ELEMENT;
    if (column instanceof ListColumn) {
      kernels.copyLists(members, words, column.spans.byteOffset, size, start + lengthsAt, start + valuesAt, 0);
      pad(state, start + lengthsAt + section.count * 4);
    } else {
      kernels.copyColumn(members, words, column.byteOffset, width * size, start + valuesAt, 0);
    }
    pad(state, start + valuesAt + valueCount * size);
    if (type === 'f32') kernels.canonicalizeF32(start + valuesAt, valueCount);
    if (type === 'f64') kernels.canonicalizeF64(start + valuesAt, valueCount);
  }
}

/** Builds a snapshot in the heap. The view is good until the next snapshot, hash or restore. */
export function packWorld(world: World): Uint8Array {
  const state = stateOf(world);
  if (!state.ticking) state.startUp();
  for (const hook of state.hooks) hook.packing?.();
  const { heap, kernels, time, ids } = state;
  const workspace = workspaceOf(world);
  const manifest: Manifest = {
    tick: time.tick,
    step: time.step,
    elapsed: time.elapsed,
    maxId: ids.maxId,
    freeCount: ids.maxId - ids.aliveCount,
    reserved: state.reserved,
    assets: workspace.assets().keys,
    stores: describeStores(world),
    resources: exportResources(world),
    events: exportEvents(world),
  };
  const encoded = encodeData(manifest, 'world');
  const sections = layOut(manifest, encoded.length, ({ name }) => workspace.schema(findStore(state, name)!).fields);
  const start = workspace.scratch(sections.length);
  const bytes = heap.u8.subarray(start, start + sections.length);

  writeHeader(bytes, SNAPSHOT, encoded.length);
  bytes.set(encoded, HEADER_BYTES);
  pad(state, start + HEADER_BYTES + encoded.length);
  for (let index = 0; index < manifest.freeCount; index++)
    heap.u32[((start + sections.freeAt) >> 2) + index] = ids.dense[ids.aliveCount + index];
  pad(state, start + sections.freeAt + manifest.freeCount * 4);
  heap.u32.set(state.generations.subarray(0, ids.maxId + 1), (start + sections.generationsAt) >> 2);
  pad(state, start + sections.generationsAt + (ids.maxId + 1) * 4);
  for (const section of sections.stores) packStore(state, findStore(state, section.name)!, section, start);
  const hash = kernels.hashBytes(start + HEADER_BYTES, sections.length - HEADER_BYTES);
  viewOf(bytes).setBigInt64(CHECKSUM_AT, hash, true);
  for (const hook of state.hooks) hook.packed?.(hash);
  return bytes;
}

/** The whole simulation state, exactly. Pass an earlier snapshot as `out` to reuse its memory where that is large enough. */
export function snapshot(world: World, out?: Uint8Array): Uint8Array {
  checkBetweenTicks(world, 'snapshot');
  const packed = packWorld(world);
  const fits = out && out.byteOffset === 0 && out.buffer.byteLength >= packed.length;
  // A buffer that is being reused gets room to grow.
  const bytes = new Uint8Array(
    fits ? out.buffer : new ArrayBuffer(out ? packed.length + (packed.length >> 3) : packed.length),
    0,
    packed.length,
  );
  bytes.set(packed);
  return Object.defineProperty(bytes, CARRIED_ASSETS, { value: workspaceOf(world).assets() });
}

/** Sixteen hexadecimal digits that are equal for equal simulation states, on every machine. */
export function hashWorld(world: World): string {
  return viewOf(packWorld(world)).getBigUint64(CHECKSUM_AT, true).toString(16).padStart(16, '0');
}
