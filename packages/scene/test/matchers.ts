import { rowsToMatrix } from '@tickwork/scene';
import { columns, Transform } from 'tickwork';
import { expect } from 'vitest';

export function expectClose(actual, expected, tolerance = 1e-5) {
  const isClose = (value, index) => Math.abs(value - expected[index]) <= tolerance * Math.max(1, Math.abs(value));
  expect(Array.from(actual, (value, index) => (isClose(value, index) ? expected[index] : value))).toEqual([
    ...expected,
  ]);
}

/** What the kernel left in the column, as opposed to what `getWorldMatrix` works out. */
export function storedMatrix(world, entity) {
  return rowsToMatrix(columns(world, Transform).worldMatrix, entity * 12);
}
