// Vectors in a mesh's buffers. Geometry is worked out in doubles and rounded once, when it is stored. So where `vec3`
// would make a `Float32Array` for a result, these make a plain array.
import { vec3, type Vec3Like } from '@tickwork/math';

export type Triple = [number, number, number];

export function load(values: ArrayLike<number>, index: number, out: Triple = [0, 0, 0], width = 3): Triple {
  out[0] = values[index * width];
  out[1] = values[index * width + 1];
  out[2] = values[index * width + 2];
  return out;
}

export function store(values: Float32Array | Float64Array, index: number, v: Vec3Like, width = 3): void {
  values[index * width] = v[0];
  values[index * width + 1] = v[1];
  values[index * width + 2] = v[2];
}

/** Adds `v × weight` to an element. */
export function accumulate(values: Float64Array, index: number, v: Vec3Like, weight: number): void {
  values[index * 3] += v[0] * weight;
  values[index * 3 + 1] += v[1] * weight;
  values[index * 3 + 2] += v[2] * weight;
}

export function cross(a: Vec3Like, b: Vec3Like, out: Triple = [0, 0, 0]): Triple {
  const x = a[1] * b[2] - a[2] * b[1];
  const y = a[2] * b[0] - a[0] * b[2];
  out[2] = a[0] * b[1] - a[1] * b[0];
  out[0] = x;
  out[1] = y;
  return out;
}

export function addScaled(a: Vec3Like, b: Vec3Like, scale: number, out: Triple = [0, 0, 0]): Triple {
  out[0] = a[0] + b[0] * scale;
  out[1] = a[1] + b[1] * scale;
  out[2] = a[2] + b[2] * scale;
  return out;
}

export function rescale(v: Triple, scale: number): Triple {
  v[0] *= scale;
  v[1] *= scale;
  v[2] *= scale;
  return v;
}

/** Makes `v` a unit vector, unless it is zero. Returns the length it had. */
export function normalize(v: Triple): number {
  const length = Math.sqrt(vec3.dot(v, v));
  if (length === 0) return 0;
  v[0] /= length;
  v[1] /= length;
  v[2] /= length;
  return length;
}

/** Turns `v` into the nearest unit vector at right angles to a unit normal. Returns the length of that part. */
export function orthonormalize(v: Triple, normal: Vec3Like): number {
  return normalize(addScaled(v, normal, -vec3.dot(v, normal), v));
}

/** Some unit vector at right angles to a unit normal. */
export function perpendicular(normal: Vec3Like): Triple {
  const v: Triple = Math.abs(normal[0]) < 0.9 ? [1, 0, 0] : [0, 0, 1];
  orthonormalize(v, normal);
  return v;
}

/** The vector from one vertex to another. */
export function edge(positions: ArrayLike<number>, from: number, to: number, out: Triple = [0, 0, 0]): Triple {
  out[0] = positions[to * 3] - positions[from * 3];
  out[1] = positions[to * 3 + 1] - positions[from * 3 + 1];
  out[2] = positions[to * 3 + 2] - positions[from * 3 + 2];
  return out;
}

/** Points out of the front of a triangle, and is as long as twice its area. */
export function areaVector(
  positions: ArrayLike<number>,
  a: number,
  b: number,
  c: number,
  out: Triple = [0, 0, 0],
): Triple {
  const x = positions[c * 3] - positions[a * 3];
  const y = positions[c * 3 + 1] - positions[a * 3 + 1];
  const z = positions[c * 3 + 2] - positions[a * 3 + 2];
  const u = positions[b * 3] - positions[a * 3];
  const v = positions[b * 3 + 1] - positions[a * 3 + 1];
  const w = positions[b * 3 + 2] - positions[a * 3 + 2];
  out[0] = v * z - w * y;
  out[1] = w * x - u * z;
  out[2] = u * y - v * x;
  return out;
}
