import type { Mat4Like, Vec3Like } from './types.ts';

// Steps on scratch vectors in double precision. They take and fill arrays, because an engine boxes a number that is passed
// to or returned from a call that it does not inline, and that would be garbage in every tick. `subtract` and `cross`
// repeat `vec3`'s: here they only ever write one kind of array, which makes their callers up to twice as fast.

/** The dot product of the two vectors that start at `a` and `b` in one array. */
export function dotColumns(m: Float64Array, a: number, b: number): number {
  return m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2];
}

/** Copies the vector that starts at `start`. */
export function read(source: ArrayLike<number>, start: number, out: Float64Array): Float64Array {
  out[0] = source[start];
  out[1] = source[start + 1];
  out[2] = source[start + 2];
  return out;
}

export function subtract(a: Vec3Like, b: Vec3Like, out: Float64Array): Float64Array {
  for (let axis = 0; axis < 3; axis++) out[axis] = a[axis] - b[axis];
  return out;
}

export function negate(v: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) v[axis] = 0 - v[axis];
}

/** `out` must not be an input. */
export function cross(a: Float64Array, b: Float64Array, out: Float64Array): void {
  out[0] = a[1] * b[2] - a[2] * b[1];
  out[1] = a[2] * b[0] - a[0] * b[2];
  out[2] = a[0] * b[1] - a[1] * b[0];
}

/** Scales a vector to unit length in place. One no longer than `tooShort`, or not finite, becomes zero: false. */
export function makeUnit(v: Float64Array, tooShort = 0): boolean {
  const length = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
  const usable = length > tooShort && length < Infinity;
  for (let axis = 0; axis < 3; axis++) v[axis] = usable ? v[axis] / length : 0;
  return usable;
}

/** Takes from `v`, in place, its part along a unit vector. */
export function removePart(v: Float64Array, unit: Float64Array): void {
  const along = v[0] * unit[0] + v[1] * unit[1] + v[2] * unit[2];
  for (let axis = 0; axis < 3; axis++) v[axis] -= along * unit[axis];
}

/** A unit vector at right angles to `unit`: the nearest to coordinate axis `preferred`, or else to the next one. */
export function perpendicular(unit: Float64Array, preferred: number, out: Float64Array): void {
  out.fill(0);
  out[Math.abs(unit[preferred]) < 0.99 ? preferred : (preferred + 1) % 3] = 1;
  removePart(out, unit);
  makeUnit(out);
}

/** Applies an affine matrix, in place, to the direction that starts at `start`. */
export function transformDirection(m: Mat4Like, vectors: Float64Array, start = 0): void {
  const x = vectors[start];
  const y = vectors[start + 1];
  const z = vectors[start + 2];
  vectors[start] = m[0] * x + m[4] * y + m[8] * z;
  vectors[start + 1] = m[1] * x + m[5] * y + m[9] * z;
  vectors[start + 2] = m[2] * x + m[6] * y + m[10] * z;
}

/** Applies an affine matrix to a point, in place. */
export function transformPoint(m: Mat4Like, point: Float64Array): void {
  transformDirection(m, point);
  for (let axis = 0; axis < 3; axis++) point[axis] += m[12 + axis];
}
