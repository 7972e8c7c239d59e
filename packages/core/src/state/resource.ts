import { ByteWriter, equalBytes } from '../data/bytes.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import { decodeData, encodeData, writeData } from '../data/plain-data.ts';
import { assignData, claimFresh, fillMissing } from '../data/assign-data.ts';
import { perWorld, type World } from '../world.ts';

export interface Resource<Value extends object = object> {
  readonly name: string;
  readonly create: () => Value;
  readonly transient: boolean;
  isSound?(value: Value): boolean;
}

export interface ResourceOptions<Value extends object = object> {
  /** No part of the simulation: it may hold anything, and snapshots leave it alone. */
  transient?: boolean;
  /** Asked of a value from a snapshot or a file, if the world has used the resource. If it says no, the file is refused. */
  isSound?(value: Value): boolean;
}

interface Live {
  definition: Resource;
  value: object;
  /** The first value, encoded. */
  initial?: Uint8Array;
  /** What a snapshot had brought when the world first used it. */
  loaded?: Uint8Array;
  /** The objects in it that nothing outside the world has, so that a restore may write into them. */
  readonly own: WeakSet<object>;
}

interface Resources {
  live: Map<string, Live>;
  /** From a snapshot, for resources that this world has not used yet. */
  waiting: Map<string, Uint8Array>;
  /** Whether those came from a saved game. */
  migrate: boolean;
}

const resourcesOf = perWorld((): Resources => ({ live: new Map(), waiting: new Map(), migrate: false }));

/** An object that each world has one of. `create` gives its first value: plain data, and the same each time. */
/* @__NO_SIDE_EFFECTS__ */
export function defineResource<Value extends object>(
  name: string,
  create: () => Value,
  options: ResourceOptions<Value> = {},
): Resource<Value> {
  warnOptionNames('defineResource', options, ['transient', 'isSound']);
  if (typeof create !== 'function') throw new Error(`Resource "${name}" needs a function that makes its first value.`);
  return { name, create, transient: options.transient ?? false, isSound: options.isSound };
}

function initialOf(live: Live): Uint8Array {
  return (live.initial ??= encodeData(live.definition.create(), live.definition.name));
}

function load(live: Live, bytes: Uint8Array, migrate: boolean): void {
  const saved = decodeData(bytes);
  if (migrate) fillMissing(saved, live.definition.create());
  live.value = assignData(live.value, saved, live.own) as object;
}

function bind(resources: Resources, definition: Resource): Live {
  const { name } = definition;
  if (resources.live.has(name))
    throw new Error(`Two resources are called "${name}". Snapshots know them by name, so rename one.`);
  const live: Live = { definition, value: definition.create(), own: new WeakSet() };
  if (typeof live.value !== 'object' || live.value === null)
    throw new Error(`Resource "${name}" must be an object, such as { value: 0 }.`);
  if (!definition.transient) claimFresh(live.value, definition.create(), live.own);
  const saved = (live.loaded = resources.waiting.get(name));
  if (saved && !definition.transient) load(live, saved, resources.migrate);
  resources.waiting.delete(name);
  resources.live.set(name, live);
  return live;
}

/** This world's value, to read and change. It stays the same object when the world is restored. */
export function resource<Value extends object>(world: World, definition: Resource<Value>): Value {
  const resources = resourcesOf(world);
  const live = resources.live.get(definition.name);
  return (live?.definition === definition ? live : bind(resources, definition)).value as Value;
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
        if (index < count) load(live, writer.finish().subarray(ends[index - 1] ?? 0, ends[index]), false);
        else load(live, live.loaded ?? initialOf(live), resources.migrate);
      });
    },
  };
}
