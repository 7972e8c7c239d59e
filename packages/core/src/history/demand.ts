// For reading stored data that may be anything. `reading` turns what these throw into a `LoadError`.
import { isPlainObject } from '../data/plain-data.ts';

export function demand(holds: unknown, part: string): asserts holds {
  if (!holds) throw new Error(`its ${part} cannot be right`);
}

export function isCount(value: unknown, most: number = Number.MAX_SAFE_INTEGER): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most;
}

export function isListOf<Item>(list: readonly Item[], isRight: (item: Item, index: number) => unknown): boolean {
  return Array.isArray(list) && list.every(isRight);
}

export function isTableOf<Item>(table: Record<string, Item>, isRight: (item: Item) => unknown): boolean {
  return isPlainObject(table) && Object.values(table).every(isRight);
}
