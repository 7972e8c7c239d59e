// Turns colliders, bounds and triangles into convex pieces in the world.
import { columns, type Entity } from '@tickwork/core';
import { AFFINE_FLOATS, BLOCK_TRIANGLES, SHAPE_BOX, SHAPE_CAPSULE, VOLUME_OBB, VOLUME_SPHERE } from '@tickwork/kernels';
import { Bounds } from '@tickwork/scene';
import type { Colliders } from '../collider-fields.ts';
import { readCorner } from '../trees/walk.ts';
import type { Workspace } from '../trees/workspace.ts';
import { finishBox, finishCapsule, finishTriangle, type Convex } from './convex.ts';
import {
  addScaled,
  axisOf,
  copy,
  cross,
  dot,
  length,
  read,
  scale,
  set,
  transform,
  vector,
  type Vector,
} from './vector.ts';

const axes = /* @__PURE__ */ Array.from({ length: 3 }, () => vector());
const turned = /* @__PURE__ */ vector();

function readAxes(rows: Float32Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) axisOf(rows, at, axis, axes[axis]);
}

/** A sphere grows by the largest scale. A capsule's radius grows by the larger across it, and its height along it. */
function placeRound(out: Convex, radius: number, height?: number): Convex {
  const stretch = length(axes[1]);
  const grown = Math.abs(radius) * Math.max(length(axes[0]), length(axes[2]), height === undefined ? stretch : 0);
  const straight = height === undefined || !(height * stretch > grown * 2) ? 0 : height / 2 - grown / stretch;
  addScaled(out.center, axes[1], -straight, out.corners[0]);
  addScaled(out.center, axes[1], straight, out.corners[1]);
  return finishCapsule(out, grown);
}

/** A sphere, box or capsule collider. */
export function placeCollider(out: Convex, { index, columns: own }: Colliders, entity: Entity): Convex {
  const { worldMatrix } = index.workspace;
  const shape = own.shape[entity];
  out.entity = entity;
  transform(read(own.center, entity * 3, out.center), worldMatrix, entity * AFFINE_FLOATS, out.center);
  readAxes(worldMatrix, entity * AFFINE_FLOATS);
  if (shape !== SHAPE_BOX)
    return placeRound(out, own.radius[entity], shape === SHAPE_CAPSULE ? own.height[entity] : undefined);
  for (let axis = 0; axis < 3; axis++) scale(axes[axis], own.size[entity * 3 + axis] / 2, out.edges[axis]);
  return finishBox(out);
}

/** One of the three axes, turned by the unit quaternion at `at`. */
export function turnAxis(out: Vector, axis: number, quaternions: ArrayLike<number>, at: number): Vector {
  set(axis === 0 ? 1 : 0, axis === 1 ? 1 : 0, axis === 2 ? 1 : 0, out);
  const pivot = read(quaternions, at, vector());
  cross(pivot, out, turned);
  addScaled(out, turned, 2 * quaternions[at + 3], out);
  return addScaled(out, cross(pivot, turned, turned), 2, out);
}

/** Stands in for an infinite extent. */
const VAST = 1e15;

/** The entity's volume in `Bounds`. */
export function placeBounds(out: Convex, { world, worldMatrix }: Workspace, entity: Entity): Convex {
  const { kind, center, radius, halfExtents, rotation } = columns(world, Bounds);
  out.entity = entity;
  transform(read(center, entity * 3, out.center), worldMatrix, entity * AFFINE_FLOATS, out.center);
  readAxes(worldMatrix, entity * AFFINE_FLOATS);
  if (kind[entity] === VOLUME_SPHERE) return placeRound(out, Math.min(radius[entity], VAST));
  for (let axis = 0; axis < 3; axis++) {
    const edge = out.edges[axis];
    if (kind[entity] === VOLUME_OBB) {
      const { x, y, z } = turnAxis(edge, axis, rotation, entity * 4);
      addScaled(addScaled(scale(axes[0], x, edge), axes[1], y, edge), axes[2], z, edge);
    } else {
      copy(axes[axis], edge);
    }
    scale(edge, Math.min(halfExtents[entity * 3 + axis], VAST), edge);
  }
  return finishBox(out);
}

export function isMirrored({ worldMatrix }: Workspace, entity: Entity): boolean {
  readAxes(worldMatrix, entity * AFFINE_FLOATS);
  return dot(axes[0], cross(axes[1], axes[2], turned)) < 0;
}

/** The triangle in one lane of a tree's block. Its normal points out of the front, mirrored or not. Says whether it has any area. */
export function placeTriangle(
  out: Convex,
  { heap, worldMatrix }: Workspace,
  entity: Entity,
  lane: number,
  mirrored: boolean,
): boolean {
  for (let corner = 0; corner < 3; corner++) {
    const point = out.corners[mirrored ? 2 - corner : corner];
    transform(readCorner(point, heap, lane, corner), worldMatrix, entity * AFFINE_FLOATS, point);
  }
  const hasArea = finishTriangle(out);
  out.entity = entity;
  out.triangle = heap.u32[(lane + BLOCK_TRIANGLES) >> 2];
  return hasArea;
}
