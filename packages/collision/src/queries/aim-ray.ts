// Checks a caller's ray and writes it to the cast. Its numbers start at `at` in both arrays.
import {
  CAST_CLOCK,
  CAST_DIRECTION,
  CAST_ENTITY,
  CAST_FAR,
  CAST_HALF_EXTENTS,
  CAST_NEAR,
  CAST_ORIGIN,
} from '@tickwork/kernels';
import type { Vec3Like } from '@tickwork/math';

/** Between these a squared length has neither lost digits nor overflowed. */
const LEAST_SQUARE = 1e-290;
const MOST_SQUARE = 1e290;

function refuse(action: string, name: string, numbers: Vec3Like, at: number, expected: string): never {
  const given = numbers?.length ? `[${numbers[at]}, ${numbers[at + 1]}, ${numbers[at + 2]}]` : String(numbers);
  throw new Error(`${action}: the ${name}${at ? ` of ray ${at / 3}` : ''} must be ${expected}, not ${given}.`);
}

function rescale(action: string, direction: Vec3Like, at: number): number[] {
  const numbers = [0, 1, 2].map((axis) => direction?.[at + axis]);
  const size = Math.max(...numbers.map(Math.abs));
  if (!(size > 0 && size < Infinity)) refuse(action, 'direction', direction, at, 'three finite numbers, not all zero');
  return numbers.map((value) => value / size);
}

/** The direction gets unit length, however long or short it was. */
export function aimDirection(action: string, cast: Float64Array, direction: Vec3Like, at: number): void {
  const x = direction?.[at];
  const y = direction?.[at + 1];
  const z = direction?.[at + 2];
  const square = x * x + y * y + z * z;
  if (!(square > LEAST_SQUARE && square < MOST_SQUARE))
    return aimDirection(action, cast, rescale(action, direction, at), 0);
  const length = Math.sqrt(square);
  cast[CAST_DIRECTION] = x / length;
  cast[CAST_DIRECTION + 1] = y / length;
  cast[CAST_DIRECTION + 2] = z / length;
}

export function aim(
  action: string,
  cast: Float64Array,
  origin: Vec3Like,
  direction: Vec3Like,
  at: number,
  range: { near?: number; far?: number },
): void {
  const x = origin?.[at];
  const y = origin?.[at + 1];
  const z = origin?.[at + 2];
  if (!Number.isFinite(x + y + z)) refuse(action, 'origin', origin, at, 'three finite numbers');
  aimDirection(action, cast, direction, at);
  cast[CAST_ORIGIN] = x;
  cast[CAST_ORIGIN + 1] = y;
  cast[CAST_ORIGIN + 2] = z;
  cast[CAST_HALF_EXTENTS] = cast[CAST_HALF_EXTENTS + 1] = cast[CAST_HALF_EXTENTS + 2] = cast[CAST_ENTITY] = 0;
  cast[CAST_NEAR] = range.near ?? 0;
  cast[CAST_FAR] = range.far ?? Infinity;
  cast[CAST_CLOCK]++;
}
