import { isComponent, type Component, type Fields } from '../ecs/component.ts';
import { checkOptionNames, describeUnknownOption } from '../messages/option-names.ts';
import { perWorld, stateOf, type World } from '../world.ts';
import { createComparer, type Changes, type Comparer } from './comparer.ts';

export interface WatcherOptions<Schema extends Fields = Fields> {
  /** The fields whose values count. The default is all that are not transient. With none, only members are watched. */
  fields?: readonly (keyof Schema & string)[];
  /**
   * For a cache that is kept up in a tick. What the watcher has seen is then in no snapshot, and it reports what a
   * restore has changed. Nothing that it reports may decide what happens in the game.
   */
  local?: boolean;
}

/** A description only. Each world keeps what the watcher has seen of it. */
export interface ComponentWatcher {
  readonly name: string;
  readonly component: Component;
  readonly fields: readonly string[];
  readonly local: boolean;
}

/** Watches a component for one system, which calls `readChanges`. Snapshots know it by its name. */
/* @__NO_SIDE_EFFECTS__ */
export function defineWatcher<Schema extends Fields>(
  name: string,
  component: Component<Schema>,
  options: WatcherOptions<Schema> = {},
): ComponentWatcher {
  if (typeof name !== 'string' || name === '' || !isComponent(component))
    throw new Error(`A watcher needs a name and a component: defineWatcher('healthBars', Health).`);
  checkOptionNames('defineWatcher', options, ['fields', 'local']);
  const known = Object.keys(component.fields);
  const { fields = known.filter((field) => !component.fields[field].transient), local = false } = options;
  if (!Array.isArray(fields))
    throw new Error(`Watcher "${name}": fields must be a list of names, not ${String(fields)}.`);
  for (const field of fields)
    if (!known.includes(field)) throw new Error(describeUnknownOption(`Watcher "${name}"`, field, known, 'field'));
  return { name, component, fields: [...new Set<string>(fields)], local };
}

const comparersOf = perWorld(() => ({
  shared: new Map<ComponentWatcher, Comparer>(),
  local: new Map<ComponentWatcher, Comparer>(),
}));

function checkShared({ name, component, fields }: ComponentWatcher, others: Iterable<ComponentWatcher>): void {
  if ([...others].some((other) => other.name === name))
    throw new Error(`Two watchers are called "${name}". Snapshots know them by name, so rename one.`);
  const local = fields.find((field) => component.fields[field].transient);
  if (local)
    throw new Error(
      `Watcher "${name}" is read in a tick, but ${component.name}.${local} is in no snapshot. Read it in the frame stage.`,
    );
}

/**
 * The entities that have gained the component, changed its values or lost it since this watcher was last read. The
 * first read finds every member added. The result is good until the next read.
 *
 * What a watcher has seen in ticks is shared state, so a tick that runs again is told the same again. Reads outside
 * ticks, such as in the `frame` stage, keep a separate record that is local: they report what a restore has changed.
 */
export function readChanges(world: World, watcher: ComponentWatcher): Changes {
  if (!isComponent(watcher?.component)) throw new Error('readChanges: expected a watcher from defineWatcher.');
  const { ticking } = stateOf(world);
  if (ticking && watcher.component.local)
    throw new Error(
      `Watcher "${watcher.name}" is read in a tick, which cannot see the local ${watcher.component.name}.`,
    );
  const isShared = ticking && !watcher.local;
  const comparers = comparersOf(world)[isShared ? 'shared' : 'local'];
  let compare = comparers.get(watcher);
  if (!compare) {
    if (isShared) checkShared(watcher, comparers.keys());
    compare = createComparer(world, watcher.component, watcher.fields, isShared ? watcher.name : undefined);
    comparers.set(watcher, compare);
  }
  return compare();
}
