import * as vec3 from '../lean/vec3.ts';
import type { NumberArray, Vec3, Vec3Like } from '../types.ts';
import { copyVec3, writeVec3 } from '../write.ts';
import { isEmpty } from './create.ts';
import { createShape, findCenter, loadShape, toLocal, toWorld } from './shape.ts';
import type { Aabb, Volume } from './types.ts';

const shape = /* @__PURE__ */ createShape();
const local = /* @__PURE__ */ new Float64Array(3);
const nearest = /* @__PURE__ */ new Float64Array(3);

/** Leaves the point in `local` and the box's nearest point to it in `nearest`, both in the volume's coordinates. */
function clampToBox(volume: Volume, point: Vec3Like): void {
  toLocal(loadShape(volume, shape), point, local);
  for (let axis = 0; axis < 3; axis++)
    nearest[axis] = Math.min(Math.max(local[axis], shape.low[axis]), shape.high[axis]);
}

function clampToAabb({ min, max }: Aabb, point: Vec3Like): void {
  for (let axis = 0; axis < 3; axis++) {
    local[axis] = point[axis];
    nearest[axis] = Math.min(Math.max(local[axis], min[axis]), max[axis]);
  }
}

/** Zero inside. Infinite for an empty volume. */
export function distanceToPoint(volume: Volume, point: Vec3Like): number {
  if (isEmpty(volume)) return Infinity;
  if (volume.kind === 'sphere') return Math.max(vec3.distance(volume.center, point) - volume.radius, 0);
  if (volume.kind === 'obb') clampToBox(volume, point);
  else clampToAabb(volume, point);
  return vec3.distance(local, nearest);
}

/** The surface counts. */
export function containsPoint(volume: Volume, point: Vec3Like): boolean {
  return distanceToPoint(volume, point) === 0;
}

/** The point of the volume nearest to `point`: that point itself if it is inside, or if the volume is empty. */
export function closestPoint<T extends NumberArray = Vec3>(volume: Volume, point: Vec3Like, out?: T): T {
  if (isEmpty(volume)) return copyVec3(point, out);
  clampToBox(volume, point);
  const distance = vec3.distance(local, nearest);
  if (distance <= shape.radius) return copyVec3(point, out);
  for (let axis = 0; axis < 3; axis++) nearest[axis] += (local[axis] * shape.radius) / distance;
  toWorld(shape, nearest, nearest);
  return copyVec3(nearest, out);
}

/** Always finite. An empty volume's is the origin. */
export function center<T extends NumberArray = Vec3>(volume: Volume, out?: T): T {
  if (isEmpty(volume)) return writeVec3(0, 0, 0, out);
  findCenter(loadShape(volume, shape), local);
  return copyVec3(local, out);
}

/** Half the size along each of the volume's own axes. An empty volume's are zero. */
export function halfExtents<T extends NumberArray = Vec3>(volume: Volume, out?: T): T {
  if (isEmpty(volume)) return writeVec3(0, 0, 0, out);
  const { low, high, radius } = loadShape(volume, shape);
  return writeVec3(
    (high[0] - low[0]) / 2 + radius,
    (high[1] - low[1]) / 2 + radius,
    (high[2] - low[2]) / 2 + radius,
    out,
  );
}
