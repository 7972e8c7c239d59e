import { sin } from '../exact/circular.ts';
import { acos } from '../exact/inverse-circular.ts';
import type { NumberArray, Quat, QuatLike } from '../types.ts';
import { writeQuat } from '../write.ts';
import { dot, normalize } from './algebra.ts';
import { angle } from './compare.ts';

const from = /* @__PURE__ */ new Float64Array(4);
const to = /* @__PURE__ */ new Float64Array(4);
const outer = /* @__PURE__ */ new Float64Array(4);
const inner = /* @__PURE__ */ new Float64Array(4);

function mix<T extends NumberArray = Quat>(a: QuatLike, weightA: number, b: QuatLike, weightB: number, out?: T): T {
  return writeQuat(
    a[0] * weightA + b[0] * weightB,
    a[1] * weightA + b[1] * weightB,
    a[2] * weightA + b[2] * weightB,
    a[3] * weightA + b[3] * weightB,
    out,
  );
}

/** Component by component, so the result is not a unit quaternion. For rotations, use `nlerp` or `slerp`. */
export function lerp<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, t: number, out?: T): T {
  return mix(a, 1 - t, b, t, out);
}

/** The same path as `slerp`, more cheaply, but faster in the middle than at the ends. */
export function nlerp<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, t: number, out?: T): T {
  const cosine = dot(normalize(a, from), normalize(b, to));
  return normalize(mix(from, 1 - t, to, cosine < 0 ? -t : t, from), out);
}

/** The shorter way round, at a steady speed. A `t` outside 0..1 carries on turning. */
export function slerp<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, t: number, out?: T): T {
  const cosine = dot(normalize(a, from), normalize(b, to));
  if (Math.abs(cosine) > 1 - 1e-12) return nlerp(from, to, t, out);
  const arc = acos(Math.abs(cosine));
  return normalize(mix(from, sin((1 - t) * arc), to, sin(t * arc) * (cosine < 0 ? -1 : 1), from), out);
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
