import { ARRAY_TYPES, type ArrayTypes, type Field } from './field.ts';
import type { ListColumn } from './list-column.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import type { Entity, World } from '../world.ts';

export type Fields = Readonly<Record<string, Field>>;

export interface ComponentOptions {
  /** Components that an entity gets along with this one. */
  requires?: readonly Component[];
  /** Its values come from outside the simulation, in the `poll` stage. Replays and rollback record them. */
  input?: boolean;
}

/** What the engine's own components may add. Neither `onAdd` nor `onRemove` runs on `restore`. */
export interface ComponentHooks {
  /** Runs once the defaults are in place. */
  onAdd?(world: World, entity: Entity): void;
  /** Runs while the values are still there. */
  onRemove?(world: World, entity: Entity): void;
  /** Says what is wrong, if the columns contradict each other. `checkColumnsPlugin` asks. */
  findFault?(world: World): string | undefined;
}

/** A description only. Each world holds its own columns for it. */
export interface Component<Schema extends Fields = Fields> extends Readonly<ComponentOptions>, ComponentHooks {
  readonly name: string;
  readonly fields: Schema;
}

export type Columns<Schema extends Fields> = {
  readonly [Name in keyof Schema]: Schema[Name]['list'] extends true
    ? ListColumn<ArrayTypes[Schema[Name]['type']]>
    : ArrayTypes[Schema[Name]['type']];
};

/** Starting values for some of a component's fields. */
export type Values<Schema extends Fields> = { readonly [Name in keyof Schema]?: number | ArrayLike<number> };

/** Snapshots and saves know a component by its name, so a world refuses two of one name. */
/* @__NO_SIDE_EFFECTS__ */
export function defineComponent<Schema extends Fields>(
  name: string,
  fields: Schema,
  options: ComponentOptions & ComponentHooks = {},
): Component<Schema> {
  warnOptionNames('defineComponent', options, ['requires', 'input', 'onAdd', 'onRemove', 'findFault']);
  if (typeof name !== 'string' || name === '')
    throw new Error(`A component needs a name: defineComponent('Health', { … }).`);
  for (const [key, field] of Object.entries(fields ?? {})) {
    if (!Object.hasOwn(ARRAY_TYPES, field?.type))
      throw new Error(`${name}.${key} is not a field. Write ${key}: f32(0), or another type.`);
    if (!field.list && field.defaults.length === 0) throw new Error(`${name}.${key} needs at least one default.`);
    if (field.list && options.input) throw new Error(`${name}.${key} is a list, which an input component cannot have.`);
  }
  const { requires, input, onAdd, onRemove, findFault } = options;
  return { name, fields: fields ?? {}, requires, input, onAdd, onRemove, findFault };
}

/** A component with no fields. */
/* @__NO_SIDE_EFFECTS__ */
export function defineTag(name: string): Component<{}> {
  return defineComponent(name, {});
}

export function isComponent(value: unknown): value is Component {
  return typeof value === 'object' && value !== null && 'fields' in value && 'name' in value;
}
