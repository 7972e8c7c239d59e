import { makeUnit, read, subtract, transformDirection, transformPoint } from './directions.ts';
import * as vec3 from './lean/vec3.ts';
import type { Mat4Like, NumberArray, Vec3, Vec3Like } from './types.ts';
import { copyVec3, writeVec3 } from './write.ts';

/** The direction has unit length, or is zero, in which case the ray is only its origin. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

const heading = /* @__PURE__ */ new Float64Array(3);
const place = /* @__PURE__ */ new Float64Array(3);

/** The direction may have any length. By default the ray looks down −Z from the origin, as a camera does. */
export function create(origin: Vec3Like = [0, 0, 0], direction: Vec3Like = [0, 0, -1], out?: Ray): Ray {
  const result = out ?? { origin: new Float32Array(3), direction: new Float32Array(3) };
  makeUnit(read(direction, 0, heading));
  copyVec3(origin, result.origin);
  copyVec3(heading, result.direction);
  return result;
}

export function fromPoints(origin: Vec3Like, through: Vec3Like, out?: Ray): Ray {
  return create(origin, subtract(through, origin, heading), out);
}

/** The direction is made unit again, so distances are in the units of the new space. */
export function transform(ray: Ray, matrix: Mat4Like, out?: Ray): Ray {
  transformPoint(matrix, read(ray.origin, 0, place));
  transformDirection(matrix, read(ray.direction, 0, heading));
  return create(place, heading, out);
}

export function at<T extends NumberArray = Vec3>({ origin, direction }: Ray, distance: number, out?: T): T {
  return writeVec3(
    origin[0] + direction[0] * distance,
    origin[1] + direction[1] * distance,
    origin[2] + direction[2] * distance,
    out,
  );
}

export function closestPoint<T extends NumberArray = Vec3>(ray: Ray, point: Vec3Like, out?: T): T {
  const along = vec3.dot(subtract(point, ray.origin, place), ray.direction);
  return at(ray, along > 0 ? along / vec3.dot(ray.direction, ray.direction) : 0, out);
}

export function distanceToPoint(ray: Ray, point: Vec3Like): number {
  return vec3.distance(closestPoint(ray, point, place), point);
}
