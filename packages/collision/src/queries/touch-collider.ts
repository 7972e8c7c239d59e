// Exact tests of a piece against a collider, and of two colliders.
import type { Entity } from '@tickwork/core';
import { AFFINE_FLOATS, CAST_FAR, RAY_BACK, RAY_FRONT, SHAPE_MESH, SHAPE_TERRAIN } from '@tickwork/kernels';
import type { Colliders } from '../collider-fields.ts';
import { copyTouch, createTouch, locateTouch, touches, type Touch } from '../shapes/contact.ts';
import { createConvex, reachAlong, type Convex } from '../shapes/convex.ts';
import { isMirrored, placeCollider, placeTriangle } from '../shapes/place.ts';
import { addScaled, axisOf, dot, normalize, scale } from '../shapes/vector.ts';
import type { Index } from '../trees/entity-index.ts';
import { aimBox, aimRay, hitMesh, listTriangles } from './cast.ts';
import { forEachTrianglePair } from './triangle-pairs.ts';

/** The deepest touch so far, and the triangle of the collider that it is on. */
export interface Deepest extends Touch {
  triangle: number;
}

export function createDeepest(): Deepest {
  return { ...createTouch(), triangle: -1 };
}

const own = /* @__PURE__ */ createConvex();
const other = /* @__PURE__ */ createConvex();
const touch = /* @__PURE__ */ createTouch();
const list = { start: 0, end: 0 };

function keepDeeper(out: Deepest, a: Convex, b: Convex): void {
  if (touch.depth <= out.depth) return;
  copyTouch(out, locateTouch(touch, a, b));
  out.triangle = b.triangle;
}

/** Whether the piece's centre is under a terrain. If so, `out` has the way straight up to the surface. */
export function isBuried(out: Touch, index: Index, piece: Convex, terrain: Entity): boolean {
  const { workspace } = index;
  const up = axisOf(workspace.worldMatrix, terrain * AFFINE_FLOATS, 1, out.normal);
  normalize(up);
  aimRay(workspace, piece.center, up, Infinity);
  if (!hitMesh(index, terrain, RAY_FRONT | RAY_BACK)) return false;
  const rise = workspace.cast[CAST_FAR];
  addScaled(piece.center, up, rise, out.point);
  out.depth = rise + dot(piece.center, up) + reachAlong(piece, up, -1) + piece.radius;
  return true;
}

/** Whether a piece touches a collider. With `out`, it goes on to find the deepest place. */
export function touchesCollider(colliders: Colliders, piece: Convex, entity: Entity, out?: Deepest): boolean {
  const { index, columns } = colliders;
  const { workspace } = index;
  const shape = columns.shape[entity];
  if (out) out.depth = out.triangle = -1;
  if (shape < SHAPE_MESH) {
    if (!touches(touch, piece, placeCollider(other, colliders, entity))) return false;
    if (out) keepDeeper(out, piece, other);
    return true;
  }
  if (shape === SHAPE_TERRAIN && isBuried(out ?? touch, index, piece, entity)) return true;
  aimBox(workspace, piece.least, piece.most, 0);
  const { start, end } = listTriangles(list, workspace, entity, index.treeOf(entity));
  const mirrored = isMirrored(workspace, entity);
  for (let entry = start; entry < end; entry += 2) {
    if (!placeTriangle(other, workspace, entity, workspace.heap.u32[entry], mirrored) || !touches(touch, piece, other))
      continue;
    if (!out) return true;
    keepDeeper(out, piece, other);
  }
  return out !== undefined && out.depth >= 0;
}

/** Whether two colliders touch. With `out`, it finds the deepest place, and the way to move `a` out of `b` there. */
export function collidersTouch(colliders: Colliders, a: Entity, b: Entity, out?: Deepest): boolean {
  const { shape } = colliders.columns;
  if (shape[a] < SHAPE_MESH) return touchesCollider(colliders, placeCollider(own, colliders, a), b, out);
  if (shape[b] < SHAPE_MESH) {
    if (!touchesCollider(colliders, placeCollider(own, colliders, b), a, out)) return false;
    if (!out) return true;
    scale(out.normal, -1, out.normal);
    out.triangle = -1;
    return true;
  }
  if (!out) return forEachTrianglePair(colliders.index, a, b, () => true);
  out.depth = -1;
  forEachTrianglePair(colliders.index, a, b, (first, second, found) => {
    copyTouch(touch, found);
    keepDeeper(out, first, second);
  });
  return out.depth >= 0;
}
