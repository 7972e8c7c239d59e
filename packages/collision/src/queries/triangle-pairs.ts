import type { Entity } from '@tickwork/core';
import { createTouch, touches, type Touch } from '../shapes/contact.ts';
import { createConvex, finishTriangle, type Convex } from '../shapes/convex.ts';
import { isMirrored, placeTriangle } from '../shapes/place.ts';
import { read } from '../shapes/vector.ts';
import type { Index } from '../trees/entity-index.ts';
import { aimAtEntity, aimBox, listTriangles } from './cast.ts';

/** Returns true to stop. It must make no query. */
export type PairVisitor = (a: Convex, b: Convex, touch: Touch) => boolean | void;

const first = /* @__PURE__ */ createConvex();
const second = /* @__PURE__ */ createConvex();
const touch = /* @__PURE__ */ createTouch();
const list = { start: 0, end: 0 };

/** A triangle's three corners in the world, then its number. */
const COPY_DOUBLES = 10;

/** The triangles of `entity` in the box of `other`. They are copied out, as the next tree may take this one's place. */
function copyTriangles(index: Index, entity: Entity, other: Entity): Float64Array {
  const { workspace } = index;
  aimAtEntity(index, other);
  const { start, end } = listTriangles(list, workspace, entity, index.treeOf(entity));
  const mirrored = isMirrored(workspace, entity);
  const copies = new Float64Array(((end - start) / 2) * COPY_DOUBLES);
  let at = 0;
  for (let entry = start; entry < end; entry += 2) {
    if (!placeTriangle(first, workspace, entity, workspace.heap.u32[entry], mirrored)) continue;
    for (let corner = 0; corner < 3; corner++) {
      copies[at++] = first.corners[corner].x;
      copies[at++] = first.corners[corner].y;
      copies[at++] = first.corners[corner].z;
    }
    copies[at++] = first.triangle;
  }
  return copies.subarray(0, at);
}

/** Visits the touching triangles of two entities' meshes, in order of `a`'s and then `b`'s. Says whether it was stopped. */
export function forEachTrianglePair(index: Index, a: Entity, b: Entity, visit: PairVisitor): boolean {
  const { workspace } = index;
  const copies = copyTriangles(index, a, b);
  if (copies.length === 0) return false;
  const tree = index.treeOf(b);
  const mirrored = isMirrored(workspace, b);
  for (let at = 0; at < copies.length; at += COPY_DOUBLES) {
    for (let corner = 0; corner < 3; corner++) read(copies, at + corner * 3, first.corners[corner]);
    finishTriangle(first);
    first.triangle = copies[at + COPY_DOUBLES - 1];
    aimBox(workspace, first.least, first.most, 0);
    const { start, end } = listTriangles(list, workspace, b, tree);
    for (let entry = start; entry < end; entry += 2) {
      const isTouching =
        placeTriangle(second, workspace, b, workspace.heap.u32[entry], mirrored) && touches(touch, first, second);
      if (isTouching && visit(first, second, touch)) return true;
    }
  }
  return false;
}
