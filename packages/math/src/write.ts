import type { NumberArray, Quat, Vec3 } from './types.ts';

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

/** Writes the unit quaternion in the direction of the one given, or the identity if that has no direction. */
export function writeUnitQuat<T extends NumberArray = Quat>(x: number, y: number, z: number, w: number, out?: T): T {
  const length = Math.sqrt(x * x + y * y + z * z + w * w);
  if (!(length > 0 && length < Infinity)) return writeQuat(0, 0, 0, 1, out);
  return writeQuat(x / length, y / length, z / length, w / length, out);
}
