import { hasBit } from '../memory/bitset.ts';
import type { NumberArray } from '../ecs/field.ts';
import { decodeData, isPlainObject } from '../data/plain-data.ts';
import type { Entity, World } from '../world.ts';
import { checkHeader, reading, SNAPSHOT } from './header.ts';
import type { StoreSection } from './manifest.ts';
import { forEachSaved, openSnapshot, savedMembers, wordsAt, type OpenSnapshot } from './read-snapshot.ts';
import { packWorld } from './snapshot.ts';
import { isOldKeyOf, readOldKeys } from './version-1-assets.ts';

export interface Difference {
  /** `null` where the difference is in a resource, an event or the world itself. */
  entity: Entity | null;
  /** A component's or resource's name; `null` where an entity lives in only one world. */
  component: string | null;
  /** `null` where only one of the two has the component. */
  field: string | null;
  a: unknown;
  b: unknown;
  message: string;
}

type Found = Omit<Difference, 'message'>;
type Pair<Item> = [Item, Item];
type Values = NumberArray | (number | string)[];

function open(source: World | Uint8Array): OpenSnapshot {
  return openSnapshot(new Uint8Array(ArrayBuffer.isView(source) ? checkHeader(source, SNAPSHOT) : packWorld(source)));
}

function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (isPlainObject(value)) return Object.entries(value);
  if (typeof value !== 'object' || value === null) return undefined;
  return value instanceof Map
    ? [...value].map(([key, item]) => [String(key), item])
    : Object.entries([...(value as Iterable<unknown>)]);
}

/** The path to the first place where two pieces of plain data differ. */
function compareData(a: unknown, b: unknown, path: string[]): { path: string[]; a: unknown; b: unknown } | undefined {
  const [ofA, ofB] = [entriesOf(a), entriesOf(b)];
  if (!ofA || !ofB) return Object.is(a, b) ? undefined : { path, a, b };
  const [inA, inB] = [new Map(ofA), new Map(ofB)];
  for (const key of new Set([...inA.keys(), ...inB.keys()])) {
    const found = compareData(inA.get(key), inB.get(key), [...path, key]);
    if (found) return found;
  }
  const [orderA, orderB] = [[...inA.keys()], [...inB.keys()]];
  return orderA.join() === orderB.join() ? undefined : { path: [...path, '(order of keys)'], a: orderA, b: orderB };
}

function freeIds(saved: OpenSnapshot): Int32Array {
  return wordsAt(saved, saved.sections.freeAt, saved.manifest.freeCount);
}

function* compareLiving(worlds: Pair<OpenSnapshot>): Generator<Found> {
  const free = worlds.map((saved) => new Set(freeIds(saved)));
  for (let entity = 1; entity <= Math.max(worlds[0].manifest.maxId, worlds[1].manifest.maxId); entity++) {
    const [a, b] = worlds.map(({ manifest }, side) =>
      entity <= manifest.maxId && !free[side].has(entity) ? 'alive' : 'not alive',
    );
    if (a !== b) return yield { entity, component: null, field: null, a, b };
  }
}

/** What each number in a snapshot's asset columns stands for. */
function keysOf(saved: OpenSnapshot): (string | null)[] {
  return reading(SNAPSHOT, () =>
    saved.version === 1 ? readOldKeys(saved) : [null, ...(decodeData(saved.keys) as string[])],
  );
}

/** Each member's values in a field: numbers, or for assets their keys. */
function readValues(saved: OpenSnapshot, section: StoreSection, name: string): Map<Entity, Values> {
  const values = new Map<Entity, Values>();
  const field = section.fields.find((each) => each.name === name);
  const keys = field?.type === 'asset' ? keysOf(saved) : undefined;
  if (field)
    forEachSaved(saved, section, field, (entity, own) =>
      values.set(entity, keys ? Array.from(own, (place) => keys[place] ?? place) : own),
    );
  return values;
}

function isSameValue([first, second]: Pair<OpenSnapshot>, a: number | string, b: number | string): boolean {
  if (typeof a === 'number' || typeof b === 'number' || first.version === second.version) return Object.is(a, b);
  return first.version === 1 ? isOldKeyOf(a, b) : isOldKeyOf(b, a);
}

/** The first entity that only one world has the component on, and the first that differs in each field. */
function* compareStore(worlds: Pair<OpenSnapshot>, component: string): Generator<Found> {
  const sections = worlds.map((saved) => saved.sections.stores.find(({ name }) => name === component));
  const members = sections.map((section, side) => (section ? savedMembers(worlds[side], section) : new Int32Array(0)));
  for (let entity = 1; entity < Math.max(members[0].length, members[1].length) * 32; entity++) {
    const [a, b] = members.map((bits) => (hasBit(bits, entity) ? 'present' : 'absent'));
    if (a === b) continue;
    yield { entity, component, field: null, a, b };
    break;
  }
  if (!sections[0] || !sections[1]) return;
  for (const name of new Set((sections as StoreSection[]).flatMap(({ fields }) => fields.map((field) => field.name)))) {
    const [inA, inB] = (sections as StoreSection[]).map((section, side) => readValues(worlds[side], section, name));
    for (const entity of (inA.size > 0 ? inA : inB).keys()) {
      const [a, b] = [inA.get(entity), inB.get(entity)];
      const isSame = a && b && a.length === b.length && a.every((value, lane) => isSameValue(worlds, value, b[lane]));
      if (isSame || !members.every((bits) => hasBit(bits, entity))) continue;
      const found = a?.length === 1 && b?.length === 1 ? { path: [], a: a[0], b: b[0] } : compareData(a, b, [])!;
      yield { entity, component, field: name + found.path.map((lane) => `[${lane}]`).join(''), a: found.a, b: found.b };
      break;
    }
  }
}

/** All that belongs to no entity. A resource that is absent has its first value. */
function otherState(saved: OpenSnapshot, mixesVersions: boolean): object {
  const { tick, step, elapsed, resources, events, maxId, reserved } = saved.manifest;
  const generations = wordsAt(saved, saved.sections.generationsAt, maxId + 1);
  const decoded = Object.keys(resources).map((name) => [name, decodeData(resources[name])]);
  // Version 1 tells where an event came from in another way.
  const payloads = Object.fromEntries(
    Object.entries(events).map(([name, batches]) => [name, batches.flatMap((batch) => batch.events)]),
  );
  return {
    time: { tick, step, elapsed },
    ...Object.fromEntries(decoded),
    events: mixesVersions ? payloads : events,
    ids: { free: freeIds(saved), generations, reserved },
  };
}

function show(value: unknown): string {
  return Object.is(value, -0)
    ? '-0'
    : typeof value === 'object' && value !== null
      ? JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item))
      : String(value);
}

/** Where two worlds or snapshots first differ: the lowest entity, or else the rest of the state. `null` if they are equal. */
export function compareWorlds(a: World | Uint8Array, b: World | Uint8Array): Difference | null {
  const worlds: Pair<OpenSnapshot> = [open(a), open(b)];
  const components = [...new Set(worlds.flatMap(({ sections }) => sections.stores.map(({ name }) => name)))].sort();
  const inEntities = [...compareLiving(worlds), ...components.flatMap((name) => [...compareStore(worlds, name)])];
  let found = inEntities.sort((first, second) => first.entity! - second.entity!).at(0);
  if (!found) {
    const [inA, inB] = worlds.map((saved) => otherState(saved, worlds[0].version !== worlds[1].version));
    const other = compareData(inA, inB, []);
    if (!other) return null;
    found = {
      entity: null,
      component: other.path[0],
      field: other.path.slice(1).join('.') || null,
      a: other.a,
      b: other.b,
    };
  }
  const place = [found.entity && `Entity ${found.entity}`, [found.component, found.field].filter(Boolean).join('.')]
    .filter(Boolean)
    .join(', ');
  return { ...found, message: `${place}: ${show(found.a)} in the first world, ${show(found.b)} in the second.` };
}
