import type { NumberArray, Vec3Like } from './types.ts';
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
