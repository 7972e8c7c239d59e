// Moving platforms: a character goes where the point under its feet has gone.
import { columns, type Entity, type World } from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import { Transform } from '@tickwork/scene';
import {
  axisOf,
  copy,
  cross,
  dot,
  normalize,
  set,
  subtract,
  transform,
  vector,
  type Vector,
} from '../shapes/vector.ts';

const [xAxis, yAxis, zAxis, offset, product, ahead] = /* @__PURE__ */ Array.from({ length: 6 }, () => vector());

/** An affine matrix: a column of them, and the entity to read it at. */
export interface Frame {
  readonly rows: Float32Array;
  entity: Entity;
}

export function isSameFrame(a: Frame, b: Frame): boolean {
  for (let index = 0; index < AFFINE_FLOATS; index++) {
    if (a.rows[a.entity * AFFINE_FLOATS + index] !== b.rows[b.entity * AFFINE_FLOATS + index]) return false;
  }
  return true;
}

export function copyFrame(to: Frame, from: Frame): void {
  for (let index = 0; index < AFFINE_FLOATS; index++) {
    to.rows[to.entity * AFFINE_FLOATS + index] = from.rows[from.entity * AFFINE_FLOATS + index];
  }
}

/** Where a point that is fixed to a frame has gone. A flattened frame only passes on its change of position. */
export function carry(out: Vector, point: Vector, from: Frame, to: Frame): Vector {
  const before = from.rows;
  const at = from.entity * AFFINE_FLOATS;
  subtract(point, axisOf(before, at, 3, offset), offset);
  axisOf(before, at, 0, xAxis);
  axisOf(before, at, 1, yAxis);
  axisOf(before, at, 2, zAxis);
  const volume = dot(xAxis, cross(yAxis, zAxis, product));
  const x = dot(offset, product) / volume;
  const y = dot(offset, cross(zAxis, xAxis, product)) / volume;
  const z = dot(offset, cross(xAxis, yAxis, product)) / volume;
  if (Number.isFinite(x + y + z)) return transform(set(x, y, z, out), to.rows, to.entity * AFFINE_FLOATS, out);
  const position = axisOf(to.rows, to.entity * AFFINE_FLOATS, 3, product);
  return set(position.x + offset.x, position.y + offset.y, position.z + offset.z, out);
}

/** Turns the rider about the vertical as far as the platform has turned. A child turns only with its parent. */
export function turnRider(world: World, from: Frame, to: Frame, feet: Vector, carried: Vector): void {
  const { parent, qx, qy, qz, qw } = columns(world, Transform);
  const rider = from.entity;
  copy(feet, ahead).z += 1;
  subtract(carry(ahead, ahead, from, to), carried, ahead).y = 0;
  if (parent[rider] || !(normalize(ahead) > 0)) return;
  // Halfway between the old heading and the new lie the sine and cosine of half the angle.
  ahead.z += 1;
  if (!(normalize(ahead) > 0)) return;
  const { x: sine, z: cosine } = ahead;
  const x = cosine * qx[rider] + sine * qz[rider];
  const y = cosine * qy[rider] + sine * qw[rider];
  const z = cosine * qz[rider] - sine * qx[rider];
  const w = cosine * qw[rider] - sine * qy[rider];
  const size = Math.sqrt(x * x + y * y + z * z + w * w);
  qx[rider] = x / size;
  qy[rider] = y / size;
  qz[rider] = z / size;
  qw[rider] = w / size;
}
