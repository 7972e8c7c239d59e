import { addScaled, copy, cross, dot, normalize, perpendicular, set, subtract, vector, type Vector } from './vector.ts';

/** Kinds of convex piece, each named by its number of corners. A sphere is a capsule whose ends meet. */
export const CAPSULE = 2;
export const TRIANGLE = 3;
export const BOX = 8;

/** A piece of a shape, in the world: a core of corners, grown by a radius. One object can be any kind in turn. */
export interface Convex {
  kind: number;
  radius: number;
  /** Corner `i` of a box is on the positive side of axis `k` if bit `k` of `i` is set. */
  readonly corners: Vector[];
  /** A capsule's axis from end to end, a triangle's edges from each corner to the next, or a box's unit axes. */
  readonly edges: Vector[];
  readonly center: Vector;
  /** Of a triangle: its unit normal. Of a box: its half extents. */
  readonly normal: Vector;
  readonly half: number[];
  /** The corners of the axis-aligned box round the piece. */
  readonly least: Vector;
  readonly most: Vector;
  /** Whose piece it is, and which triangle of its mesh, or −1. */
  entity: number;
  triangle: number;
}

/** Metres. Shapes that are this near count as touching, whatever rounding has done to them. */
export const TOUCHING = 1e-9;

export function createConvex(): Convex {
  const vectors = (count: number): Vector[] => Array.from({ length: count }, () => vector());
  const [center, normal, least, most] = vectors(4);
  const [corners, edges] = [vectors(BOX), vectors(3)];
  return {
    kind: CAPSULE,
    radius: 0,
    corners,
    edges,
    center,
    normal,
    half: [0, 0, 0],
    least,
    most,
    entity: 0,
    triangle: -1,
  };
}

function finish(piece: Convex, kind: number, radius: number): Convex {
  const { corners, least, most } = piece;
  piece.kind = kind;
  piece.radius = radius;
  piece.triangle = -1;
  copy(copy(corners[0], least), most);
  for (let index = 1; index < kind; index++) {
    const { x, y, z } = corners[index];
    set(x < least.x ? x : least.x, y < least.y ? y : least.y, z < least.z ? z : least.z, least);
    set(x > most.x ? x : most.x, y > most.y ? y : most.y, z > most.z ? z : most.z, most);
  }
  set(least.x - radius, least.y - radius, least.z - radius, least);
  set(most.x + radius, most.y + radius, most.z + radius, most);
  return piece;
}

/** Completes a piece whose first two corners are set. */
export function finishCapsule(piece: Convex, radius: number): Convex {
  const { corners, edges } = piece;
  addScaled(corners[0], subtract(corners[1], corners[0], edges[0]), 0.5, piece.center);
  return finish(piece, CAPSULE, radius);
}

/** Completes a piece whose first three corners are set. Says whether it has any area: if not, it touches nothing. */
export function finishTriangle(piece: Convex): boolean {
  const { corners, edges, normal, center } = piece;
  for (let index = 0; index < 3; index++) subtract(corners[index === 2 ? 0 : index + 1], corners[index], edges[index]);
  addScaled(addScaled(corners[0], edges[0], 1 / 3, center), edges[2], -1 / 3, center);
  finish(piece, TRIANGLE, 0);
  return normalize(cross(edges[0], edges[1], normal)) > 0;
}

function putLongerFirst(edges: Vector[], at: number): void {
  const first = edges[at];
  const second = edges[at + 1];
  if (!(dot(second, second) > dot(first, first))) return;
  edges[at] = second;
  edges[at + 1] = first;
}

const sheared = /* @__PURE__ */ Array.from({ length: 3 }, () => vector());

/**
 * Completes a piece whose centre is set, and whose edges reach from there to three of its faces. If they are sheared,
 * it becomes the upright box round them.
 */
export function finishBox(piece: Convex): Convex {
  const { corners, edges, center, half } = piece;
  // The longest edges lead, so that a flat box still has three good axes.
  putLongerFirst(edges, 0);
  putLongerFirst(edges, 1);
  putLongerFirst(edges, 0);
  for (let axis = 0; axis < 3; axis++) copy(edges[axis], sheared[axis]);
  const [first, second, third] = edges;
  const longest = normalize(first);
  if (longest === 0) set(1, 0, 0, first);
  if (normalize(cross(first, second, third)) <= longest * 1e-12) perpendicular(first, third);
  cross(third, first, second);
  copy(center, corners[0]);
  for (let axis = 0; axis < 3; axis++) {
    const edge = edges[axis];
    half[axis] = Math.abs(dot(edge, sheared[0])) + Math.abs(dot(edge, sheared[1])) + Math.abs(dot(edge, sheared[2]));
    for (let index = 0; index < 1 << axis; index++) {
      addScaled(corners[index], edge, half[axis], corners[index + (1 << axis)]);
      addScaled(corners[index], edge, -half[axis], corners[index]);
    }
  }
  return finish(piece, BOX, 0);
}

/** A box round a core, and the radius that grows the core. */
export type Extent = Pick<Convex, 'least' | 'most' | 'radius'>;

/** A quick test that is false only for two that cannot touch. It rounds the corners of their boxes. */
export function areNear(a: Extent, b: Extent): boolean {
  const reach = a.radius + b.radius;
  const x = Math.max(a.least.x - b.most.x, b.least.x - a.most.x, -reach) + reach;
  const y = Math.max(a.least.y - b.most.y, b.least.y - a.most.y, -reach) + reach;
  const z = Math.max(a.least.z - b.most.z, b.least.z - a.most.z, -reach) + reach;
  return x * x + y * y + z * z <= (reach + TOUCHING) * (reach + TOUCHING);
}

/** How far the core reaches along a direction; with a `sign` of −1, against it. */
export function reachAlong({ kind, corners }: Convex, direction: Vector, sign: number): number {
  let most = -Infinity;
  for (let index = 0; index < kind; index++) most = Math.max(most, dot(corners[index], direction) * sign);
  return most;
}
