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

/** Another entity, or 0. When both are cloned together, the copy refers to the copy. */
export const entityRef = (): Field<'entity', false> => field('entity', 0);

export const assetRef = (): Field<'asset', false> => field('asset', 0);

/** Any number of values for each entity: `list(f32)`. */
export function list<Type extends FieldType>(element: () => Field<Type, false>): Field<Type, true> {
  return { type: element().type, defaults: [], list: true };
}

/** Entities that live, die and are cloned with this one. */
export function ownedEntities(): Field<'entity', true> {
  return { ...list(entityRef), owned: true };
}

/** Marks a field that only drawing or the interface uses: snapshots and hashes leave it out. */
export function transient<Kind extends Field>(kind: Kind): Kind {
  return { ...kind, transient: true };
}

/** Marks a field in which an infinity, or an id out of range, is no mistake, for `checkColumnsPlugin`. */
export function unbounded<Kind extends Field>(kind: Kind): Kind {
  return { ...kind, unbounded: true };
}
