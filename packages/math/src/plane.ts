import {
  cross,
  makeUnit,
  negate,
  perpendicular,
  read,
  subtract,
  transformDirection,
  transformPoint,
} from './directions.ts';
import * as vec3 from './lean/vec3.ts';
import type { Ray } from './ray.ts';
import type { Mat4Like, NumberArray, Vec3, Vec3Like } from './types.ts';
import { copyVec3, writeVec3 } from './write.ts';

/**
 * The points where `normal · point + constant` is zero. The normal has unit length and points to the front. A plane
 * made without a direction is all zeros, and every point lies on it.
 */
export interface Plane {
  normal: Vec3;
  constant: number;
}

const facing = /* @__PURE__ */ new Float64Array(3);
const anchor = /* @__PURE__ */ new Float64Array(3);
const edgeA = /* @__PURE__ */ new Float64Array(3);
const edgeB = /* @__PURE__ */ new Float64Array(3);

/** The normal may have any length; the constant is scaled with it. By default, the ground: y = 0, facing up. */
export function create(normal: Vec3Like = [0, 1, 0], constant = 0, out?: Plane): Plane {
  const result = out ?? { normal: new Float32Array(3), constant };
  const length = Math.sqrt(vec3.dot(normal, normal));
  const usable = makeUnit(read(normal, 0, facing));
  copyVec3(facing, result.normal);
  result.constant = usable ? constant / length : 0;
  return result;
}

export function fromNormalAndPoint(normal: Vec3Like, point: Vec3Like, out?: Plane): Plane {
  read(point, 0, anchor);
  const result = create(normal, 0, out);
  // Measured with the normal as it is stored, so that the point is exactly on the plane.
  result.constant = 0 - vec3.dot(result.normal, anchor);
  return result;
}

/** From the front, the points run anticlockwise. */
export function fromPoints(a: Vec3Like, b: Vec3Like, c: Vec3Like, out?: Plane): Plane {
  cross(subtract(b, a, edgeA), subtract(c, a, edgeB), facing);
  return fromNormalAndPoint(facing, a, out);
}

/** The same plane with its front and back swapped. */
export function flip({ normal, constant }: Plane, out: Plane = create()): Plane {
  writeVec3(0 - normal[0], 0 - normal[1], 0 - normal[2], out.normal);
  out.constant = 0 - constant;
  return out;
}

/** Positive in front, negative behind. */
export function signedDistance(plane: Plane, point: Vec3Like): number {
  return vec3.dot(plane.normal, point) + plane.constant;
}

export function closestPoint<T extends NumberArray = Vec3>(plane: Plane, point: Vec3Like, out?: T): T {
  const { normal } = plane;
  const height = signedDistance(plane, point);
  return writeVec3(point[0] - normal[0] * height, point[1] - normal[1] * height, point[2] - normal[2] * height, out);
}

/** Points that were in front stay in front, under any affine matrix. */
export function transform(plane: Plane, matrix: Mat4Like, out?: Plane): Plane {
  // Two directions within the plane stay within it, which needs no inverse and so survives a zero scale.
  perpendicular(read(plane.normal, 0, anchor), 0, edgeA);
  cross(anchor, edgeA, edgeB);
  transformDirection(matrix, edgeA);
  transformDirection(matrix, edgeB);
  cross(edgeA, edgeB, facing);
  transformDirection(matrix, anchor);
  if (vec3.dot(facing, anchor) < 0) negate(facing);
  transformPoint(matrix, closestPoint(plane, anchor.fill(0), anchor));
  return fromNormalAndPoint(facing, anchor, out);
}

/** How far along the ray it meets the plane, from either side: 0 if it starts on it, `null` if it misses. */
export function raycast(plane: Plane, ray: Ray, maxDistance = Infinity): number | null {
  const height = signedDistance(plane, ray.origin);
  const distance = height === 0 ? 0 : -height / vec3.dot(plane.normal, ray.direction);
  return distance >= 0 && distance <= maxDistance && distance < Infinity ? distance : null;
}
