import { transformDirection, transformPoint } from '../directions.ts';
import { writeColumns } from '../quat/axes.ts';
import type { Mat4Like, NumberArray, QuatLike, Vec3Like } from '../types.ts';
import type { Volume } from './types.ts';

/**
 * Any volume, before or after any affine transform, in double precision: the points `origin + axes · p`, where `p`
 * is within `radius` of the box from `low` to `high`. A sphere has no box and a box has no radius. One form for all
 * three kinds lets each operation be written once.
 */
export interface Shape {
  readonly origin: Float64Array;
  /** Three columns. Orthonormal until the shape is transformed. */
  readonly axes: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  radius: number;
}

/** A cosine this near to 0 or ±1 is a right angle with rounding error. */
const ROUNDING = 1e-15;

/** An endless axis that leans less than this towards a direction is taken to lie square to it. */
const LEAST_LEAN = 1e-12;

export function createShape(): Shape {
  return {
    origin: new Float64Array(3),
    axes: new Float64Array(9),
    low: new Float64Array(3),
    high: new Float64Array(3),
    radius: 0,
  };
}

/** A rotation's three columns. Quarter turns come out exact, so such a box behaves just as an aligned one does. */
export function loadAxes(rotation: QuatLike, axes: Float64Array): void {
  writeColumns(rotation, 3, axes);
  for (let index = 0; index < 9; index++) {
    const size = Math.abs(axes[index]);
    if (size < ROUNDING) axes[index] = 0;
    else if (size > 1 - ROUNDING) axes[index] = Math.sign(axes[index]);
  }
}

/** The volume must not be empty. */
export function loadShape(volume: Volume, shape: Shape): Shape {
  const { origin, axes, low, high } = shape;
  shape.radius = 0;
  if (volume.kind === 'obb') {
    loadAxes(volume.rotation, axes);
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = volume.center[axis];
      high[axis] = volume.halfExtents[axis];
      low[axis] = -high[axis];
    }
    return shape;
  }
  axes[0] = axes[4] = axes[8] = 1;
  axes[1] = axes[2] = axes[3] = axes[5] = axes[6] = axes[7] = 0;
  if (volume.kind === 'sphere') {
    shape.radius = volume.radius;
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = volume.center[axis];
      low[axis] = high[axis] = 0;
    }
  } else {
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = 0;
      low[axis] = volume.min[axis];
      high[axis] = volume.max[axis];
    }
  }
  return shape;
}

export function transformShape(shape: Shape, matrix: Mat4Like): Shape {
  transformPoint(matrix, shape.origin);
  for (let start = 0; start < 9; start += 3) transformDirection(matrix, shape.axes, start);
  return shape;
}

/** Writes the least and greatest value of `direction · point` over the shape. The direction is read from `start`. */
export function project(shape: Shape, directions: Float64Array, start: number, interval: Float64Array): void {
  const { origin, axes, low, high, radius } = shape;
  const x = directions[start];
  const y = directions[start + 1];
  const z = directions[start + 2];
  let least = 0;
  let greatest = 0;
  let stretchSquared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const lean = x * axes[axis * 3] + y * axes[axis * 3 + 1] + z * axes[axis * 3 + 2];
    stretchSquared += lean * lean;
    if (Math.abs(lean) < LEAST_LEAN && high[axis] - low[axis] === Infinity) continue;
    least += lean * (lean > 0 ? low[axis] : high[axis]);
    greatest += lean * (lean > 0 ? high[axis] : low[axis]);
  }
  const reach = radius > 0 && stretchSquared > 0 ? radius * Math.sqrt(stretchSquared) : 0;
  const base = x * origin[0] + y * origin[1] + z * origin[2];
  interval[0] = base + least - reach;
  interval[1] = base + greatest + reach;
}

/** A finite point of an interval: its middle, or where it has none, the point nearest zero. */
function middleOf(low: number, high: number): number {
  return high - low < Infinity ? (low + high) / 2 : Math.min(Math.max(0, low), high);
}

/** The world position of local coordinates, which `out` may hold. */
export function toWorld(shape: Shape, local: Float64Array, out: NumberArray): void {
  const { origin, axes } = shape;
  const x = local[0];
  const y = local[1];
  const z = local[2];
  for (let row = 0; row < 3; row++) out[row] = origin[row] + (axes[row] * x + axes[3 + row] * y + axes[6 + row] * z);
}

/** The local coordinates of a world position. The axes must be orthonormal. */
export function toLocal(shape: Shape, point: Vec3Like, out: Float64Array): void {
  const { origin, axes } = shape;
  const x = point[0] - origin[0];
  const y = point[1] - origin[1];
  const z = point[2] - origin[2];
  for (let axis = 0; axis < 3; axis++) out[axis] = axes[axis * 3] * x + axes[axis * 3 + 1] * y + axes[axis * 3 + 2] * z;
}

export function findCenter(shape: Shape, out: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) out[axis] = middleOf(shape.low[axis], shape.high[axis]);
  toWorld(shape, out, out);
}

/** The sum of the box's edges, leaving out endless ones: the scale of its rounding errors. */
export function finiteSize({ low, high }: Shape): number {
  let size = 0;
  for (let axis = 0; axis < 3; axis++) if (high[axis] - low[axis] < Infinity) size += high[axis] - low[axis];
  return size;
}
