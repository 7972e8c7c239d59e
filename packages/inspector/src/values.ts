// Between the numbers in columns and the text in boxes.
import { isAlive, type Field, type World } from 'tickwork';
import { assetKey } from 'tickwork/plugin';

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

export function assetLabel(world: World, id: number): string {
  return assetKey(world, id)?.replace(/:?#\w*$/, '') ?? 'none';
}

const kindOf = (world: World, id: number): string | undefined => assetKey(world, id)?.split(':')[0];

/** Throws, in words for the user, at what the field cannot hold. */
export function parseValue(world: World, type: FieldType, text: string, current: number): number {
  const value = text.trim() ? Number(text) : NaN;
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
