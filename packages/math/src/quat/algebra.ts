import type { NumberArray, Quat, QuatLike, Vec3, Vec3Like } from '../types.ts';
import { writeQuat, writeVec3 } from '../write.ts';

/** As in wgpu-matrix, missing components are zero. For no rotation, use `identity`. */
export function create(x = 0, y = 0, z = 0, w = 0): Quat {
  return writeQuat(x, y, z, w);
}

export function identity<T extends NumberArray = Quat>(out?: T): T {
  return writeQuat(0, 0, 0, 1, out);
}

export function copy<T extends NumberArray = Quat>(q: QuatLike, out?: T): T {
  return writeQuat(q[0], q[1], q[2], q[3], out);
}

export function add<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, out?: T): T {
  return writeQuat(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3], out);
}

export function subtract<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, out?: T): T {
  return writeQuat(a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3], out);
}

export function scale<T extends NumberArray = Quat>(q: QuatLike, factor: number, out?: T): T {
  return writeQuat(q[0] * factor, q[1] * factor, q[2] * factor, q[3] * factor, out);
}

/** The other quaternion of the same rotation. */
export function negate<T extends NumberArray = Quat>(q: QuatLike, out?: T): T {
  return scale(q, -1, out);
}

/** The rotation `b` followed by `a`. */
export function multiply<T extends NumberArray = Quat>(a: QuatLike, b: QuatLike, out?: T): T {
  return writeQuat(
    a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
    a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2],
    a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0],
    a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
    out,
  );
}

export function dot(a: QuatLike, b: QuatLike): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

export function lengthSq(q: QuatLike): number {
  return dot(q, q);
}

export function length(q: QuatLike): number {
  return Math.sqrt(dot(q, q));
}

/** Zero becomes the identity. */
export function normalize<T extends NumberArray = Quat>(q: QuatLike, out?: T): T {
  const size = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  if (!(size > 0 && size < Infinity)) return identity(out);
  return writeQuat(q[0] / size, q[1] / size, q[2] / size, q[3] / size, out);
}

/** The inverse of a unit quaternion. */
export function conjugate<T extends NumberArray = Quat>(q: QuatLike, out?: T): T {
  return writeQuat(-q[0], -q[1], -q[2], q[3], out);
}

/** Zero gives the identity. */
export function inverse<T extends NumberArray = Quat>(q: QuatLike, out?: T): T {
  const squared = dot(q, q);
  if (squared === 0) return identity(out);
  return writeQuat(-q[0] / squared, -q[1] / squared, -q[2] / squared, q[3] / squared, out);
}

/** Turns a vector and keeps its length, whatever the length of `q`. Zero leaves it as it is. */
export function rotateVector<T extends NumberArray = Vec3>(q: QuatLike, v: Vec3Like, out?: T): T {
  const qx = q[0];
  const qy = q[1];
  const qz = q[2];
  const qw = q[3];
  const vx = v[0];
  const vy = v[1];
  const vz = v[2];
  const squared = qx * qx + qy * qy + qz * qz + qw * qw;
  const twice = squared > 0 ? 2 / squared : 0;
  const x = twice * (qy * vz - qz * vy);
  const y = twice * (qz * vx - qx * vz);
  const z = twice * (qx * vy - qy * vx);
  return writeVec3(vx + qw * x + qy * z - qz * y, vy + qw * y + qz * x - qx * z, vz + qw * z + qx * y - qy * x, out);
}
