import type { NumberArray, Quat, Vec3, Vec3Like } from './types.ts';

// Every argument is worked out before anything is stored, which is what lets `out` be one of a function's inputs.

export function writeVec3<T extends NumberArray = Vec3>(x: number, y: number, z: number, out?: T): T {
  const result = out ?? (new Float32Array(3) as NumberArray as T);
  result[0] = x;
  result[1] = y;
  result[2] = z;
  return result;
}

export function writeQuat<T extends NumberArray = Quat>(x: number, y: number, z: number, w: number, out?: T): T {
  const result = out ?? (new Float32Array(4) as NumberArray as T);
  result[0] = x;
  result[1] = y;
  result[2] = z;
  result[3] = w;
  return result;
}

export function copyVec3<T extends NumberArray = Vec3>(v: Vec3Like, out?: T): T {
  return writeVec3(v[0], v[1], v[2], out);
}
