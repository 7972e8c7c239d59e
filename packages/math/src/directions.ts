import type { Mat4Like, NumberArray, Vec3Like } from './types.ts';
import { writeVec3 } from './write.ts';

export function dot3(a: Vec3Like, b: Vec3Like): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross3(a: Vec3Like, b: Vec3Like, out: NumberArray): void {
  writeVec3(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], out);
}

/** Scales a vector to unit length in place. One no longer than `tooShort`, or not finite, becomes zero: false. */
export function makeUnit(v: NumberArray, tooShort = 0): boolean {
  const length = Math.sqrt(dot3(v, v));
  const usable = length > tooShort && length < Infinity;
  if (usable) writeVec3(v[0] / length, v[1] / length, v[2] / length, v);
  else writeVec3(0, 0, 0, v);
  return usable;
}

/** Takes from `v`, in place, its part along a unit vector. */
export function removePart(v: NumberArray, unit: Vec3Like): void {
  const along = dot3(v, unit);
  writeVec3(v[0] - along * unit[0], v[1] - along * unit[1], v[2] - along * unit[2], v);
}

/** A unit vector at right angles to `unit`: the nearest to coordinate axis `preferred`, or else to the next one. */
export function perpendicular(unit: Vec3Like, preferred: number, out: NumberArray): void {
  writeVec3(0, 0, 0, out);
  out[Math.abs(unit[preferred]) < 0.99 ? preferred : (preferred + 1) % 3] = 1;
  removePart(out, unit);
  makeUnit(out);
}

export function distance3(a: Vec3Like, b: Vec3Like): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The dot product of the two vectors that start at `a` and `b` in one array. */
export function dotColumns(m: Float64Array, a: number, b: number): number {
  return m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2];
}

/** Applies an affine matrix to a point (`w` is 1) or a direction (`w` is 0). */
export function transform3(m: Mat4Like, v: Vec3Like, w: number, out: NumberArray): void {
  writeVec3(
    m[0] * v[0] + m[4] * v[1] + m[8] * v[2] + m[12] * w,
    m[1] * v[0] + m[5] * v[1] + m[9] * v[2] + m[13] * w,
    m[2] * v[0] + m[6] * v[1] + m[10] * v[2] + m[14] * w,
    out,
  );
}

export function subtract3(a: Vec3Like, b: Vec3Like, out: Float64Array): Float64Array {
  for (let axis = 0; axis < 3; axis++) out[axis] = a[axis] - b[axis];
  return out;
}
