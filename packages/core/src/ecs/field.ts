import { suggestName } from '../messages/option-names.ts';

export interface ArrayTypes {
  f32: Float32Array;
  f64: Float64Array;
  i8: Int8Array;
  i16: Int16Array;
  i32: Int32Array;
  u8: Uint8Array;
  u16: Uint16Array;
  u32: Uint32Array;
  /** An entity, or 0 for none. */
  entity: Uint32Array;
  /** An asset's id in this world, or 0 for none. */
  asset: Uint32Array;
}

export type FieldType = keyof ArrayTypes;
export type NumberArray = ArrayTypes[FieldType];

interface ArrayType {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): NumberArray;
}

export const ARRAY_TYPES: Record<FieldType, ArrayType> = {
  f32: Float32Array,
  f64: Float64Array,
  i8: Int8Array,
  i16: Int16Array,
  i32: Int32Array,
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
  entity: Uint32Array,
  asset: Uint32Array,
};

export interface Field<Type extends FieldType = FieldType, IsList extends boolean = boolean> {
  /** What the numbers stand for, if not for themselves. */
  readonly kind?: 'bool' | 'choice' | 'text';
  /** The names of a `choice`. Its column holds a name's place here. */
  readonly choices?: readonly string[];
  /** A reference that the engine keeps right by itself, so that a despawn need not search for it. */
  readonly isLink?: boolean;
  readonly type: Type;
  /** A new entity's values. Their number is the field's width: entity `e` starts at `e * width` in the column. */
  readonly defaults: readonly number[];
  /** Each entity has any number of values, and starts with none. */
  readonly list: IsList;
  /** The entities in this list are despawned and cloned with their owner. */
  readonly owned?: boolean;
  /** No part of the simulation, so left out of snapshots and hashes. */
  readonly transient?: boolean;
  /** It may hold an infinity, or an id out of range. */
  readonly unbounded?: boolean;
}

/** One default for one number for each entity, or several for a vector. */
type Defaults = number | ArrayLike<number>;

function field<Type extends FieldType>(type: Type, defaults: Defaults): Field<Type, false> {
  return { type, defaults: typeof defaults === 'number' ? [defaults] : Array.from(defaults), list: false };
}

export const f32 = (defaults: Defaults = 0): Field<'f32', false> => field('f32', defaults);
export const f64 = (defaults: Defaults = 0): Field<'f64', false> => field('f64', defaults);
export const i8 = (defaults: Defaults = 0): Field<'i8', false> => field('i8', defaults);
export const i16 = (defaults: Defaults = 0): Field<'i16', false> => field('i16', defaults);
export const i32 = (defaults: Defaults = 0): Field<'i32', false> => field('i32', defaults);
export const u8 = (defaults: Defaults = 0): Field<'u8', false> => field('u8', defaults);
export const u16 = (defaults: Defaults = 0): Field<'u16', false> => field('u16', defaults);
export const u32 = (defaults: Defaults = 0): Field<'u32', false> => field('u32', defaults);

/** Another entity, or 0. It becomes 0 when that entity is despawned. When both are cloned together, the copy refers to the copy. */
export const entityRef = (): Field<'entity', false> => field('entity', 0);

/** An `entityRef` that the engine keeps right by itself. */
export const entityLink = (): Field<'entity', false> => ({ ...entityRef(), isLink: true });

/** The id of a mesh, a model, a sound or another asset, or 0. Snapshots and saves hold the asset's key in its place. */
export const assetRef = (): Field<'asset', false> => field('asset', 0);

export type BoolField = Field<'u8', false> & { readonly kind: 'bool' };
export type TextField = Field<'u16', true> & { readonly kind: 'text' };
export type ChoiceField<Name extends string = string> = Field<'u8', false> & {
  readonly kind: 'choice';
  readonly choices: readonly Name[];
};

/** True or false, as 1 or 0 in its column. */
export const bool = (initial = false): BoolField => ({ ...u8(Number(initial)), kind: 'bool' });

/** A string for each entity, which starts empty. Its column has `get` and `set`. */
export const text = (): TextField => ({ ...list(u16), kind: 'text' });

/** One of some names, as its place among them. Saves hold the name, so the list may change. The default is the first. */
export function choice<const Name extends string>(
  names: readonly Name[],
  initial: NoInfer<Name> = names?.[0],
): ChoiceField<Name> {
  const areNames = Array.isArray(names) && names.every((name) => typeof name === 'string');
  if (!areNames || names.length === 0 || names.length > 256 || new Set(names).size < names.length)
    throw new Error(`Expected a list of 1 to 256 different names to choose from, not ${JSON.stringify(names)}.`);
  return { ...u8(indexOfChoice('The default', names, initial)), kind: 'choice', choices: [...names] as Name[] };
}

/** `subject` starts the error for a name that is not among the choices. */
export function indexOfChoice(subject: string, choices: readonly string[], name: string): number {
  if (choices.includes(name)) return choices.indexOf(name);
  throw new Error(
    `${subject} cannot be "${String(name)}".${suggestName(String(name), choices)} It is one of: ${choices.join(', ')}.`,
  );
}

/** Any number of values for each entity: `list(f32)`. */
export function list<Type extends FieldType>(element: () => Field<Type, false>): Field<Type, true> {
  const { type, isLink } = element();
  return { type, defaults: [], list: true, ...(isLink && { isLink }) };
}

/** Entities that live, die and are cloned with this one. */
export function ownedEntities(): Field<'entity', true> {
  return { ...list(entityLink), owned: true };
}

/** Marks a field that only drawing or the interface uses: snapshots and hashes leave it out. */
export function transient<Kind extends Field>(kind: Kind): Kind {
  return { ...kind, transient: true };
}

/** Marks a field in which an infinity, or an id out of range, is no mistake, for `checkColumnsPlugin`. */
export function unbounded<Kind extends Field>(kind: Kind): Kind {
  return { ...kind, unbounded: true };
}
