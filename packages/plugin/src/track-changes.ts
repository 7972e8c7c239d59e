import {
  addHooks,
  checkOptionNames,
  columns,
  createWatcher,
  describeUnknownOption,
  hasBit,
  membersOf,
  setBit,
  generationsOf,
  type Bitset,
  type ChangeSource,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { defaultCode, InheritedState, JointMount, SETTINGS, Transform, type SceneState } from '@tickwork/scene';

/** A component, and then the names of the fields that count. Gaining or losing the component always counts. */
export type TrackedFields = readonly [component: Component, ...fields: string[]];

export interface TrackOptions {
  components?: readonly TrackedFields[];
  /** Settings that an entity may inherit, such as `'collidable'`. */
  settings?: readonly (keyof SceneState)[];
  /** An entity also changes with its local transform, its parent and its joint, and whenever an ancestor changes. */
  hierarchy?: boolean;
}

export interface ChangeTracker {
  /** Starts a pass: looks for what has changed since the last. */
  update(): void;
  /** Whether what was worked out from the entity in the last pass may be out of date. It is, if that pass did not ask. */
  hasChanged(entity: Entity): boolean;
  /** Makes the entity count as changed in the next pass, for a reason that no column shows. */
  markChanged(entity: Entity): void;
}

const LOCAL_TRANSFORM = ['x', 'y', 'z', 'qx', 'qy', 'qz', 'qw', 'sx', 'sy', 'sz', 'parent'];

const isListOfLists = (value: unknown): boolean => Array.isArray(value) && value.every(Array.isArray);

/** Only the values of the entities in `compared` are looked at. */
function sourcesFor(world: World, compared: Bitset, [component, ...fields]: TrackedFields): ChangeSource[] {
  const values: Record<string, unknown> = columns(world, component);
  const sources = fields.map((field): ChangeSource => {
    const column = values[field];
    if (ArrayBuffer.isView(column)) return [compared, column];
    if (column) throw new Error(`trackChanges: ${component.name}.${field} is a list. Use defineWatcher for it.`);
    throw new Error(describeUnknownOption(`trackChanges: ${component.name}`, field, Object.keys(values), 'field'));
  });
  return [[membersOf(world, component)], ...sources];
}

/**
 * For a cache that works something out from several components of a few entities. It compares only the entities that it
 * has been asked about. It may report a change where there is none, and after a restore it reports all. It lasts as long
 * as the world.
 */
export function trackChanges(world: World, options: TrackOptions): ChangeTracker {
  checkOptionNames('trackChanges', options, ['components', 'settings', 'hierarchy']);
  const { components = [], settings = [], hierarchy = false } = options;
  if (!isListOfLists(components))
    throw new Error(`trackChanges: components is a list of lists, such as [[Health, 'points']].`);
  const unknown = settings.find((setting) => !SETTINGS.includes(setting));
  if (unknown) throw new Error(describeUnknownOption('trackChanges', unknown, SETTINGS, 'setting'));

  const all: TrackedFields[] = [...components];
  if (settings.length > 0) all.push([InheritedState, ...settings]);
  if (hierarchy) all.push([Transform, ...LOCAL_TRANSFORM], [JointMount, 'matrix']);
  const watcher = createWatcher(world);
  const [tracked, changed, marked, asked, askedBefore] = Array.from({ length: 5 }, watcher.bitset);
  const sets = all.map(([component]) => ({ members: membersOf(world, component), compared: watcher.bitset() }));
  const compare = watcher.watch(
    [
      [tracked, generationsOf(world)],
      ...all.flatMap((fields, index) => sourcesFor(world, sets[index].compared, fields)),
    ],
    changed,
  );
  const { parent } = columns(world, Transform);
  const defaults = settings.map(() => -1);
  let wasRestored = false;
  let hasAllChanged = true;
  addHooks(world, { restored: () => void (wasRestored = true) });

  /** The watcher looks no further than the highest entity that it has been told of. */
  function mark(entity: Entity): void {
    watcher.words = Math.max(watcher.words, (entity >>> 5) + 1);
    setBit(marked, entity);
  }

  /** Looks at the entity and the ancestors that count, and tracks those that are not tracked yet. */
  function hasChainChanged(start: Entity): boolean {
    let hasChanged = false;
    for (let entity = start; entity; entity = hierarchy ? parent[entity] : 0) {
      if (!hasBit(tracked, entity)) {
        // There is no copy of its values until the next pass, which therefore cannot tell either.
        mark(entity);
        setBit(tracked, entity);
        setBit(changed, entity);
      }
      hasChanged ||= hasBit(changed, entity);
    }
    return hasChanged;
  }

  return {
    update() {
      const { words } = watcher;
      for (const { members, compared } of sets)
        for (let word = 0; word < words; word++) compared[word] = members[word] & tracked[word];
      for (let word = 0; word < words; word++) {
        changed[word] = marked[word];
        askedBefore[word] = asked[word];
        marked[word] = asked[word] = 0;
      }
      compare();
      hasAllChanged = wasRestored;
      wasRestored = false;
      for (let index = 0; index < settings.length; index++) {
        const code = defaultCode(world, settings[index]);
        hasAllChanged ||= code !== defaults[index];
        defaults[index] = code;
      }
    },
    hasChanged(entity) {
      const word = entity >>> 5;
      const bit = 1 << entity;
      asked[word] |= bit;
      const isNew = !(askedBefore[word] & bit);
      // Most entities have no parent, and this is asked of thousands in a tick.
      if (!isNew && !parent[entity]) return hasAllChanged || (changed[word] & bit) !== 0;
      return hasChainChanged(entity) || isNew || hasAllChanged;
    },
    markChanged: mark,
  };
}
