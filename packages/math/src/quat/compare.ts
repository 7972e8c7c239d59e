import * as vec3 from '../lean/vec3.ts';
import { atan2 } from '../exact/inverse-circular.ts';
import type { QuatLike } from '../types.ts';
import { conjugate, multiply, normalize } from './algebra.ts';

const from = /* @__PURE__ */ new Float64Array(4);
const to = /* @__PURE__ */ new Float64Array(4);

/** How far `q` turns, from 0 to π. acos(w) would lose half the digits of a small angle. */
export function turnAngle(q: QuatLike): number {
  return 2 * atan2(Math.sqrt(vec3.dot(q, q)), Math.abs(q[3]));
}

/** The angle of the shortest turn from one rotation to the other, from 0 to π. */
export function angle(a: QuatLike, b: QuatLike): number {
  return turnAngle(multiply(conjugate(normalize(a, from), from), normalize(b, to), to));
}

/** Whether the components are the same. `q` and `-q` are not equal, but they are `similar`. */
export function equals(a: QuatLike, b: QuatLike): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3];
}

/** Whether no component differs by more than `tolerance`. */
export function equalsApproximately(a: QuatLike, b: QuatLike, tolerance = 1e-6): boolean {
  return (
    Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]), Math.abs(a[3] - b[3])) <= tolerance
  );
}

/** Whether two rotations are within `maxAngle` of each other, whatever their signs and lengths. */
export function similar(a: QuatLike, b: QuatLike, maxAngle = 1e-5): boolean {
  return angle(a, b) <= maxAngle;
}

/** Whether `q` turns by no more than `maxAngle`. */
export function isIdentity(q: QuatLike, maxAngle = 0): boolean {
  return turnAngle(q) <= maxAngle;
}
