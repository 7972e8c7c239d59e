import {
  cross3,
  dot3,
  makeUnit,
  negate3,
  perpendicular,
  read3,
  subtract3,
  transformDirection,
  transformPoint,
} from './directions.ts';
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
  const length = Math.sqrt(dot3(normal, normal));
  const usable = makeUnit(read3(normal, 0, facing));
  copyVec3(facing, result.normal);
  result.constant = usable ? constant / length : 0;
  return result;
}

export function fromNormalAndPoint(normal: Vec3Like, point: Vec3Like, out?: Plane): Plane {
  read3(point, 0, anchor);
  const result = create(normal, 0, out);
  // Measured with the normal as it is stored, so that the point is exactly on the plane.
  result.constant = 0 - dot3(result.normal, anchor);
  return result;
}

/** From the front, the points run anticlockwise. */
export function fromPoints(a: Vec3Like, b: Vec3Like, c: Vec3Like, out?: Plane): Plane {
  cross3(subtract3(b, a, edgeA), subtract3(c, a, edgeB), facing);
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
  return dot3(plane.normal, point) + plane.constant;
}

export function closestPoint<T extends NumberArray = Vec3>(plane: Plane, point: Vec3Like, out?: T): T {
  const { normal } = plane;
  const height = signedDistance(plane, point);
  return writeVec3(point[0] - normal[0] * height, point[1] - normal[1] * height, point[2] - normal[2] * height, out);
}

/** Points that were in front stay in front, under any affine matrix. */
export function transform(plane: Plane, matrix: Mat4Like, out?: Plane): Plane {
  // Two directions within the plane stay within it, which needs no inverse and so survives a zero scale.
  perpendicular(read3(plane.normal, 0, anchor), 0, edgeA);
  cross3(anchor, edgeA, edgeB);
  transformDirection(matrix, edgeA);
  transformDirection(matrix, edgeB);
  cross3(edgeA, edgeB, facing);
  transformDirection(matrix, anchor);
  if (dot3(facing, anchor) < 0) negate3(facing);
  transformPoint(matrix, closestPoint(plane, anchor.fill(0), anchor));
  return fromNormalAndPoint(facing, anchor, out);
}

/** How far along the ray it meets the plane, from either side: 0 if it starts on it, `null` if it misses. */
export function raycast(plane: Plane, ray: Ray, maxDistance = Infinity): number | null {
  const height = signedDistance(plane, ray.origin);
  const distance = height === 0 ? 0 : -height / dot3(plane.normal, ray.direction);
  return distance >= 0 && distance <= maxDistance && distance < Infinity ? distance : null;
}
