import { ARRAY_TYPES, type ArrayTypes, type Field } from './field.ts';
import type { ListColumn } from './list-column.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import type { App } from '../app/app-interface.ts';
import type { Entity, World } from '../world-interface.ts';
import type { TextColumn } from './text-column.ts';

export type Fields = Readonly<Record<string, Field>>;

export interface ComponentOptions {
  /** Components that an entity gets along with this one. */
  requires?: readonly Component[];
  /** Its values come from outside the simulation, in the `poll` stage. Replays and rollback record them. */
  input?: boolean;
  /** Its values belong to this machine, even on a shared entity: they are in no snapshot or hash, and ticks do not see them. */
  local?: boolean;
}

/** What a plugin's components may add. Neither `onAdd` nor `onRemove` runs on `restore`. */
export interface ComponentHooks {
  /** Runs once for each app, when its world first meets the component. It must not change shared state. */
  setUp?(app: App): void;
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
  /** The engine gives it only to the entities that it spawns first, so its columns start short. */
  readonly isForFirstEntities?: boolean;
}

type ColumnOf<Kind extends Field> = Kind extends { kind: 'text' }
  ? TextColumn
  : Kind['list'] extends true
    ? ListColumn<ArrayTypes[Kind['type']]>
    : ArrayTypes[Kind['type']];

export type Columns<Schema extends Fields> = { readonly [Name in keyof Schema]: ColumnOf<Schema[Name]> };

type ValueOf<Kind extends Field> = Kind extends { kind: 'text' }
  ? string
  : Kind extends { kind: 'choice'; choices: readonly (infer Name)[] }
    ? Name | number
    : Kind extends { kind: 'bool' }
      ? boolean | number
      : Kind['type'] extends 'entity'
        ? number | null | ArrayLike<number>
        : number | ArrayLike<number>;

/** Starting values for some of a component's fields. */
export type Values<Schema extends Fields> = { readonly [Name in keyof Schema]?: ValueOf<Schema[Name]> };

/** A component with starting values, as `Health({ points: 5 })` gives it. */
export interface ComponentValues {
  readonly component: Component;
  readonly values: object;
}

/** What `spawn` takes: a component with its defaults, or with values. */
export type ComponentInit = Component | ComponentValues;

/** What `defineComponent` gives: a component, which can also be called to give it starting values. */
export interface ComponentType<Schema extends Fields> extends Component<Schema> {
  (values?: Values<Schema>): ComponentValues;
}

/** Snapshots and saves know a component by its name, so a world refuses two of one name. */
/* @__NO_SIDE_EFFECTS__ */
export function defineComponent<Schema extends Fields>(
  name: string,
  fields: Schema,
  options: ComponentOptions & ComponentHooks = {},
): ComponentType<Schema> {
  warnOptionNames('defineComponent', options, [
    'requires',
    'input',
    'local',
    'setUp',
    'onAdd',
    'onRemove',
    'findFault',
  ]);
  if (typeof name !== 'string' || name === '')
    throw new Error(`A component needs a name: defineComponent('Health', { … }).`);
  for (const [key, field] of Object.entries(fields ?? {})) {
    if (!Object.hasOwn(ARRAY_TYPES, field?.type))
      throw new Error(`${name}.${key} is not a field. Write ${key}: f32(0), or another type.`);
    if (!field.list && field.defaults.length === 0) throw new Error(`${name}.${key} needs at least one default.`);
    if (field.type === 'asset' && options.input)
      throw new Error(
        `${name}.${key} is an asset, whose id differs between machines. Input can name it with a choice.`,
      );
    if (field.list && options.input) throw new Error(`${name}.${key} is a list, which an input component cannot have.`);
  }
  const { requires, input, local, setUp, onAdd, onRemove, findFault } = options;
  if (local && input) throw new Error(`${name} cannot be both local and input, as input is shared.`);
  const component = (values: object = {}): object => ({ component, values });
  Object.defineProperty(component, 'name', { value: name, enumerable: true });
  const parts = { fields: fields ?? {}, requires, input, local, setUp, onAdd, onRemove, findFault };
  return Object.assign(component, parts) as ComponentType<Schema>;
}

/** A component with no fields. */
/* @__NO_SIDE_EFFECTS__ */
export function defineTag(name: string, options: Pick<ComponentOptions, 'requires' | 'local'> = {}): Component<{}> {
  return defineComponent(name, {}, options);
}

/* @__NO_SIDE_EFFECTS__ */
export function forFirstEntities<Kind extends Component>(component: Kind): Kind {
  return Object.assign(component, { isForFirstEntities: true });
}

export function isComponent(value: unknown): value is Component {
  return value instanceof Object && 'fields' in value && 'name' in value;
}
