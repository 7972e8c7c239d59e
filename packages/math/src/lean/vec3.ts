// What the engine's own layers use of wgpu-matrix's `vec3`, with the same results, in a form that bundlers can shake.
import type { Mat4Like, NumberArray, QuatLike, Vec3, Vec3Like } from '../types.ts';
import { writeVec3 } from '../write.ts';

export { writeVec3 as set };

export function create(x = 0, y = 0, z = 0): Vec3 {
  return writeVec3(x, y, z);
}

export function add<T extends NumberArray = Vec3>(a: Vec3Like, b: Vec3Like, out?: T): T {
  return writeVec3(a[0] + b[0], a[1] + b[1], a[2] + b[2], out);
}

export function addScaled<T extends NumberArray = Vec3>(a: Vec3Like, b: Vec3Like, factor: number, out?: T): T {
  return writeVec3(a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor, out);
}

export function subtract<T extends NumberArray = Vec3>(a: Vec3Like, b: Vec3Like, out?: T): T {
  return writeVec3(a[0] - b[0], a[1] - b[1], a[2] - b[2], out);
}

export function multiply<T extends NumberArray = Vec3>(a: Vec3Like, b: Vec3Like, out?: T): T {
  return writeVec3(a[0] * b[0], a[1] * b[1], a[2] * b[2], out);
}

export function scale<T extends NumberArray = Vec3>(v: Vec3Like, factor: number, out?: T): T {
  return writeVec3(v[0] * factor, v[1] * factor, v[2] * factor, out);
}

export function divScalar<T extends NumberArray = Vec3>(v: Vec3Like, divisor: number, out?: T): T {
  return writeVec3(v[0] / divisor, v[1] / divisor, v[2] / divisor, out);
}

export function negate<T extends NumberArray = Vec3>(v: Vec3Like, out?: T): T {
  return scale(v, -1, out);
}

export function lerp<T extends NumberArray = Vec3>(a: Vec3Like, b: Vec3Like, share: number, out?: T): T {
  return writeVec3(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2]), out);
}

export function dot(a: Vec3Like, b: Vec3Like): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross<T extends NumberArray = Vec3>(a: Vec3Like, b: Vec3Like, out?: T): T {
  return writeVec3(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], out);
}

export function lengthSq(v: Vec3Like): number {
  return dot(v, v);
}

export function length(v: Vec3Like): number {
  return Math.sqrt(dot(v, v));
}

export function distance(a: Vec3Like, b: Vec3Like): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Zero stays zero. */
export function normalize<T extends NumberArray = Vec3>(v: Vec3Like, out?: T): T {
  const size = length(v);
  return scale(v, size > 0 ? 1 / size : 1, out);
}

function dotRow(v: Vec3Like, matrix: Mat4Like, row: number): number {
  return v[0] * matrix[row] + v[1] * matrix[row + 4] + v[2] * matrix[row + 8];
}

export function transformMat4<T extends NumberArray = Vec3>(point: Vec3Like, matrix: Mat4Like, out?: T): T {
  const w = dotRow(point, matrix, 3) + matrix[15] || 1;
  return writeVec3(
    (dotRow(point, matrix, 0) + matrix[12]) / w,
    (dotRow(point, matrix, 1) + matrix[13]) / w,
    (dotRow(point, matrix, 2) + matrix[14]) / w,
    out,
  );
}

export function transformMat4Upper3x3<T extends NumberArray = Vec3>(v: Vec3Like, matrix: Mat4Like, out?: T): T {
  return writeVec3(dotRow(v, matrix, 0), dotRow(v, matrix, 1), dotRow(v, matrix, 2), out);
}

export function transformQuat<T extends NumberArray = Vec3>(v: Vec3Like, q: QuatLike, out?: T): T {
  const x = q[1] * v[2] - q[2] * v[1];
  const y = q[2] * v[0] - q[0] * v[2];
  const z = q[0] * v[1] - q[1] * v[0];
  const twiceW = q[3] * 2;
  return writeVec3(
    v[0] + x * twiceW + (q[1] * z - q[2] * y) * 2,
    v[1] + y * twiceW + (q[2] * x - q[0] * z) * 2,
    v[2] + z * twiceW + (q[0] * y - q[1] * x) * 2,
    out,
  );
}
