import { sinCos } from '../exact/circular.ts';
import { toAngle } from '../exact/inverse-circular.ts';
import type { NumberArray, Quat, QuatLike } from '../types.ts';
import { writeQuat } from '../write.ts';
import { copy, normalize } from './algebra.ts';
import { angle } from './compare.ts';

const from = /* @__PURE__ */ new Float64Array(4);
const to = /* @__PURE__ */ new Float64Array(4);
/** A sine and a cosine, and the share of their angle to travel. */
const arc = /* @__PURE__ */ new Float64Array(3);
const outer = /* @__PURE__ */ new Float64Array(4);
const inner = /* @__PURE__ */ new Float64Array(4);

/** Loads both as unit quaternions, on the same side, so that the way from one to the other is the short one. */
function loadEnds(a: QuatLike, b: QuatLike): void {
  normalize(a, from);
  normalize(b, to);
  if (from[0] * to[0] + from[1] * to[1] + from[2] * to[2] + from[3] * to[3] >= 0) return;
  for (let index = 0; index < 4; index++) to[index] = -to[index];
}

/** Moves `from` along the arc to `to`, by the share in `arc[2]`. */
function followArc(): void {
  const cosine = from[0] * to[0] + from[1] * to[1] + from[2] * to[2] + from[3] * to[3];
  for (let index = 0; index < 4; index++) to[index] -= cosine * from[index];
  const sine = Math.sqrt(to[0] * to[0] + to[1] * to[1] + to[2] * to[2] + to[3] * to[3]);
  if (sine === 0) return;
  arc[0] = sine;
  arc[1] = cosine;
  toAngle(arc);
  arc[0] *= arc[2];
  sinCos(arc, 0, arc);
  const sideways = arc[0] / sine;
  for (let index = 0; index < 4; index++) from[index] = from[index] * arc[1] + to[index] * sideways;
}

/** Component by component, so the result is not a unit quaternion. For rotations, use `nlerp` or `slerp`. */
export function lerp<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, t: number, out?: T): T {
  const rest = 1 - t;
  return writeQuat(a[0] * rest + b[0] * t, a[1] * rest + b[1] * t, a[2] * rest + b[2] * t, a[3] * rest + b[3] * t, out);
}

/** The same path as `slerp`, more cheaply, but faster in the middle than at the ends. */
export function nlerp<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, t: number, out?: T): T {
  loadEnds(a, b);
  for (let index = 0; index < 4; index++) from[index] += (to[index] - from[index]) * t;
  return normalize(from, out);
}

/** The shorter way round, at a steady speed. A `t` outside 0..1 carries on turning. */
export function slerp<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, t: number, out?: T): T {
  loadEnds(a, b);
  arc[2] = t;
  followArc();
  return copy(from, out);
}

/** A smooth curve from `a` to `d`, drawn towards `b` and `c`. */
export function sqlerp<T extends NumberArray = Quat>(
  a: QuatLike,
  b: QuatLike,
  c: QuatLike,
  d: QuatLike,
  t: number,
  out?: T,
): T {
  return slerp(slerp(a, d, t, outer), slerp(b, c, t, inner), 2 * t * (1 - t), out);
}

/** Turns from `a` towards `b` by at most `maxAngle`, and stops there. */
export function rotateTowards<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, maxAngle: number, out?: T): T {
  const remaining = angle(a, b);
  return remaining <= Math.max(maxAngle, 0) ? normalize(b, out) : slerp(a, b, maxAngle / remaining, out);
}
