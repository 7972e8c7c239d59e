// Between the numbers in columns and the text in boxes.
import { findByName, isAlive, type Field, type World } from 'tickwork';
import { assetKey, listAssetIds } from 'tickwork/plugin';

type FieldType = Field['type'];

const RANGES: Partial<Record<FieldType, [min: number, max: number]>> = {
  i8: [-0x80, 0x7f],
  i16: [-0x8000, 0x7fff],
  i32: [-0x80000000, 0x7fffffff],
  u8: [0, 0xff],
  u16: [0, 0xffff],
  u32: [0, 0xffffffff],
};

export const isFloat = (type: FieldType): boolean => type === 'f32' || type === 'f64';

/** Short enough for a narrow box, while a whole number keeps every digit. */
export function formatValue(value: number): string {
  if (Number.isInteger(value) || !Number.isFinite(value)) return String(value);
  return String(Number(Math.abs(value) < 0.01 ? value.toPrecision(2) : value.toFixed(3)));
}

/** Such as `mesh rock`. Assets with no name are told apart by their ids. */
export function assetLabel(world: World, id: number): string {
  const [, kind, name] = /^(.*?):(.*)#/s.exec(assetKey(world, id) ?? '') ?? [];
  return kind ? `${kind} ${name || `#${id}`}` : 'none';
}

const kindOf = (world: World, id: number): string | undefined => assetKey(world, id)?.split(':')[0];

/** The ids that a field could hold in place of `current`: 0, and those of its kind, or of any kind if it holds none. */
export function listAssetChoices(world: World, current: number): number[] {
  const kind = kindOf(world, current);
  return [0, ...listAssetIds(world).filter((id) => !kind || kindOf(world, id) === kind)];
}

/** Throws, in words for the user, at what the field cannot hold. */
export function parseValue(world: World, type: FieldType, text: string, current: number): number {
  const value = text.trim() ? Number(text) : NaN;
  if (Number.isNaN(value) && type === 'entity') {
    const named = text.trim() ? findByName(world, text.trim()) : 0;
    if (named === null) throw new Error(`No entity is called "${text.trim()}".`);
    return named;
  }
  if (Number.isNaN(value)) throw new Error(`"${text.trim()}" is not a number.`);
  const range = RANGES[type];
  if (range && !(Number.isInteger(value) && value >= range[0] && value <= range[1]))
    throw new Error(`Expected a whole number from ${range[0]} to ${range[1]}.`);
  if (type === 'entity' && value !== 0 && !isAlive(world, value)) throw new Error(`There is no entity ${value}.`);
  if (type === 'asset' && value !== 0) {
    const kind = kindOf(world, current) ?? kindOf(world, value);
    if (!kind || kindOf(world, value) !== kind) throw new Error(`There is no ${kind ?? 'asset'} ${value}.`);
  }
  return value;
}
