import type { Entity } from '@tickwork/core';
import { SHAPE_MESH } from '@tickwork/kernels';
import type { Colliders } from '../collider.ts';
import { copyTouch, createTouch, type Touch } from '../shapes/contact.ts';
import { createConvex, type Convex } from '../shapes/convex.ts';
import { sweepCapsule } from '../shapes/impact.ts';
import { placeCollider, placeTriangle } from '../shapes/place.ts';
import type { Vector } from '../shapes/vector.ts';
import { aimBox, listTriangles } from './cast.ts';

/** The first thing that a sweep has met so far. While `entity` is 0, `distance` is how far to look. */
export interface Impact extends Touch {
  entity: Entity;
  triangle: number;
  distance: number;
}

export function createImpact(distance = 0): Impact {
  return { ...createTouch(), entity: 0, triangle: -1, distance };
}

const piece = /* @__PURE__ */ createConvex();
const touch = /* @__PURE__ */ createTouch();
const list = { start: 0, end: 0 };

function keepEarlier(out: Impact, capsule: Convex, direction: Vector): void {
  const distance = sweepCapsule(touch, capsule, direction, out.distance, piece);
  if (distance === Infinity || (distance === out.distance && out.entity !== 0 && out.entity <= piece.entity)) return;
  copyTouch(out, touch);
  out.entity = piece.entity;
  out.triangle = piece.triangle;
  out.distance = distance;
}

/** Improves `out` if the capsule meets this collider sooner, on its way along a unit direction. */
export function sweepAtCollider(
  out: Impact,
  colliders: Colliders,
  capsule: Convex,
  direction: Vector,
  entity: Entity,
): void {
  const { index } = colliders;
  const { workspace } = index;
  if (colliders.columns.shape[entity] < SHAPE_MESH) {
    placeCollider(piece, colliders, entity);
    return keepEarlier(out, capsule, direction);
  }
  aimBox(workspace, capsule.least, capsule.most, 0, direction, out.distance);
  const { start, end } = listTriangles(list, workspace, entity, index.treeOf(entity));
  for (let entry = start; entry < end; entry += 2) {
    if (placeTriangle(piece, workspace, entity, workspace.heap.u32[entry], false)) keepEarlier(out, capsule, direction);
  }
}
