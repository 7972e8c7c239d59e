import { warnOptionNames } from '../messages/option-names.ts';
import { claimObjects } from '../data/ownership.ts';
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

export interface Live {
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
  /** Gives a resource a waiting value. A restore sets it, so that only a game that restores has the code. */
  load?(live: Live, bytes: Uint8Array, migrate: boolean): void;
}

export const resourcesOf: (world: World) => Resources = perWorld((): Resources => ({
  live: new Map(),
  waiting: new Map(),
  migrate: false,
}));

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

function bind(resources: Resources, definition: Resource): Live {
  const { name } = definition;
  if (resources.live.has(name))
    throw new Error(`Two resources are called "${name}". Snapshots know them by name, so rename one.`);
  const live: Live = { definition, value: definition.create(), own: new WeakSet() };
  if (typeof live.value !== 'object' || live.value === null)
    throw new Error(`Resource "${name}" must be an object, such as { value: 0 }.`);
  if (!definition.transient) claimObjects(live.value, live.own);
  const saved = (live.loaded = resources.waiting.get(name));
  if (saved && !definition.transient) resources.load!(live, saved, resources.migrate);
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
