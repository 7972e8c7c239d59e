import type { Aabb } from './types.ts';

const LARGEST_FLOAT32 = 3.4028234663852886e38;
const SMALLEST_FLOAT32 = 1.401298464324817e-45;

/** A float32 times this is from 0.625 to 1.25 of its ulp, so adding that always rounds to its neighbour. */
const ABOUT_AN_ULP = 0.625 / 8388608;

/** The least float32 that is not below `x`. */
export function roundUp(x: number): number {
  const nearest = Math.fround(x);
  if (nearest >= x) return nearest;
  if (nearest === -Infinity) return -LARGEST_FLOAT32;
  return Math.fround(nearest + Math.max(Math.abs(nearest) * ABOUT_AN_ULP, SMALLEST_FLOAT32));
}

/** The greatest float32 that is not above `x`. */
export function roundDown(x: number): number {
  return 0 - roundUp(-x);
}

/** Stores double-precision limits, rounded outwards. */
export function storeAabb(low: Float64Array, high: Float64Array, out: Aabb): Aabb {
  for (let axis = 0; axis < 3; axis++) {
    out.min[axis] = roundDown(low[axis]);
    out.max[axis] = roundUp(high[axis]);
  }
  return out;
}
