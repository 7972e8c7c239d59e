// Resources in snapshots, and in the copy that undoes a tick.
import { assignData, fillMissing, isEqualData } from '../data/assign-data.ts';
import { ByteWriter, equalBytes } from '../data/bytes.ts';
import { decodeData, encodeData, writeData } from '../data/plain-data.ts';
import type { World } from '../world.ts';
import { resourcesOf, type Live } from './resource.ts';
import { disownShared } from '../data/ownership.ts';

function initialOf(live: Live): Uint8Array {
  if (live.initial) return live.initial;
  const twin = live.definition.create();
  live.initial = encodeData(twin, live.definition.name);
  disownShared(twin, live.own);
  // The value itself stays the same object, whatever `create` gave.
  live.own.add(live.value);
  return live.initial;
}

function load(live: Live, bytes: Uint8Array, migrate: boolean): void {
  // This also finds out which of its objects are the game's constants.
  initialOf(live);
  const saved = decodeData(bytes);
  if (migrate) fillMissing(saved, live.definition.create());
  live.value = assignData(live.value, saved, live.own) as object;
}

/** Those that still have their first value are left out, so that merely looking at one changes no hash. */
export function exportResources(world: World): Record<string, Uint8Array> {
  const { live, waiting } = resourcesOf(world);
  const encoded = [...waiting];
  for (const [name, entry] of live) {
    if (entry.definition.transient) continue;
    const bytes = encodeData(entry.value, name);
    if (!equalBytes(bytes, initialOf(entry))) encoded.push([name, bytes]);
  }
  return Object.fromEntries(encoded.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The name of the first encoded value that its resource cannot take. Throws if one cannot be decoded. */
export function findInvalidResource(world: World, encoded: Record<string, Uint8Array>): string | undefined {
  return Object.keys(encoded).find((name) => {
    const value = decodeData(encoded[name]);
    const definition = resourcesOf(world).live.get(name)?.definition;
    if (!(value instanceof Object) || !definition?.isSound) return !(value instanceof Object);
    fillMissing(value, definition.create());
    return !definition.isSound(value);
  });
}

export function importResources(world: World, encoded: Record<string, Uint8Array>, migrate: boolean): void {
  const resources = resourcesOf(world);
  resources.waiting = new Map(Object.entries(encoded));
  resources.migrate = migrate;
  resources.load = load;
  for (const [name, live] of resources.live) {
    if (!live.definition.transient) load(live, resources.waiting.get(name) ?? initialOf(live), migrate);
    resources.waiting.delete(name);
  }
}

/** A copy of the resources for undoing a tick, which is made again and again in the same memory. */
export interface ResourceCopy {
  /** Says no if they are larger than that, or are not plain data. */
  take(maxBytes: number): boolean;
  putBack(): void;
}

export function createResourceCopy(world: World): ResourceCopy {
  const resources = resourcesOf(world);
  const writer = new ByteWriter();
  const path: unknown[] = [];
  /** Where each resource ends in the writer, in the order of first use. */
  const ends: number[] = [];
  let count = 0;
  function copy({ definition, value }: Live): void {
    if (!definition.transient) writeData(writer, value, path);
    ends[count++] = writer.length;
  }
  return {
    take(maxBytes) {
      count = writer.length = path.length = 0;
      try {
        resources.live.forEach(copy);
        return writer.length <= maxBytes;
      } catch {
        return false;
      }
    },
    putBack() {
      [...resources.live.values()].forEach((live, index) => {
        if (live.definition.transient) return;
        if (index >= count) return load(live, live.loaded ?? initialOf(live), resources.migrate);
        const bytes = writer.finish().subarray(ends[index - 1] ?? 0, ends[index]);
        if (!isEqualData(live.value, decodeData(bytes))) load(live, bytes, false);
      });
    },
  };
}
