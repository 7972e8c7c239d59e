import * as vec3 from '../lean/vec3.ts';
import { sinCos } from '../exact/circular.ts';
import type { NumberArray, Quat, QuatLike, Vec3, Vec3Like } from '../types.ts';
import { writeQuat, writeVec3 } from '../write.ts';
import { identity, multiply } from './algebra.ts';
import { turnAngle } from './compare.ts';

const turn = /* @__PURE__ */ new Float64Array(4);
/** Half the angle, then its sine and cosine. */
const half = /* @__PURE__ */ new Float64Array(2);

/** The axis may have any length. A zero axis gives the identity. */
export function fromAxisAngle<T extends NumberArray = Quat>(axis: Vec3Like, angle: number, out?: T): T {
  const length = Math.sqrt(vec3.dot(axis, axis));
  if (length === 0) return identity(out);
  half[0] = angle / 2;
  sinCos(half, 0, half);
  const factor = half[0] / length;
  return writeQuat(axis[0] * factor, axis[1] * factor, axis[2] * factor, half[1], out);
}

/** The unit axis of the shorter way round. No turn at all is about +X. */
export function turnAxis<T extends NumberArray = Vec3>(q: QuatLike, out?: T): T {
  const length = Math.sqrt(vec3.dot(q, q)) * (q[3] < 0 ? -1 : 1);
  return length === 0 ? writeVec3(1, 0, 0, out) : writeVec3(q[0] / length, q[1] / length, q[2] / length, out);
}

/** `turnAngle` and `turnAxis` together, in a new object. */
export function toAxisAngle<T extends NumberArray = Vec3>(q: QuatLike, outAxis?: T): { angle: number; axis: T } {
  return { angle: turnAngle(q), axis: turnAxis(q, outAxis) };
}

/** Turns `q` about its own axis 0, 1 or 2. */
function rotateAbout<T extends NumberArray = Quat>(q: QuatLike, axis: number, angle: number, out?: T): T {
  half[0] = angle / 2;
  sinCos(half, 0, half);
  turn[0] = turn[1] = turn[2] = 0;
  turn[axis] = half[0];
  turn[3] = half[1];
  return multiply(q, turn, out);
}

/** Turns `q` about its own X axis. */
export function rotateX<T extends NumberArray = Quat>(q: QuatLike, angle: number, out?: T): T {
  return rotateAbout(q, 0, angle, out);
}

/** Turns `q` about its own Y axis. */
export function rotateY<T extends NumberArray = Quat>(q: QuatLike, angle: number, out?: T): T {
  return rotateAbout(q, 1, angle, out);
}

/** Turns `q` about its own Z axis. */
export function rotateZ<T extends NumberArray = Quat>(q: QuatLike, angle: number, out?: T): T {
  return rotateAbout(q, 2, angle, out);
}
