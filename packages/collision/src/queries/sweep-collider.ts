import type { Entity } from '@tickwork/core';
import { BOX_FLOATS, CAST_NEAR, SHAPE_MESH } from '@tickwork/kernels';
import type { Colliders } from '../collider-fields.ts';
import { copyTouch, createTouch, type Touch } from '../shapes/contact.ts';
import { areNear, createConvex, type Convex } from '../shapes/convex.ts';
import { sweepCapsule } from '../shapes/impact.ts';
import { placeCollider, placeTriangle } from '../shapes/place.ts';
import { length, read, set, subtract, vector, type Vector } from '../shapes/vector.ts';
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
const [size, corner] = /* @__PURE__ */ Array.from({ length: 2 }, () => vector());
const STRETCHES = 16;
const list = { start: 0, end: 0 };

/** Round all of the capsule's way. */
const path = { least: /* @__PURE__ */ vector(), most: /* @__PURE__ */ vector(), radius: 0 };

function measurePath({ least, most, radius }: Convex, direction: Vector, range: number): void {
  const x = direction.x * range || 0;
  const y = direction.y * range || 0;
  const z = direction.z * range || 0;
  set(least.x + Math.min(0, x), least.y + Math.min(0, y), least.z + Math.min(0, z), path.least);
  set(most.x + Math.max(0, x), most.y + Math.max(0, y), most.z + Math.max(0, z), path.most);
  path.radius = radius;
}

function keepEarlier(out: Impact, capsule: Convex, direction: Vector): void {
  if (!areNear(path, piece)) return;
  const distance = sweepCapsule(touch, capsule, direction, out.distance, piece);
  const losesTie = out.entity !== 0 && (out.entity - piece.entity || out.triangle - piece.triangle) <= 0;
  if (distance === Infinity || (distance === out.distance && losesTie)) return;
  copyTouch(out, touch);
  out.entity = piece.entity;
  out.triangle = piece.triangle;
  out.distance = distance;
  measurePath(capsule, direction, distance);
}

/** Improves `out` if the capsule meets this collider sooner, along a unit direction. Its box begins at `entry`. */
export function sweepAtCollider(
  out: Impact,
  colliders: Colliders,
  capsule: Convex,
  direction: Vector,
  entity: Entity,
  entry: number,
): void {
  const { index } = colliders;
  const { workspace } = index;
  measurePath(capsule, direction, out.distance);
  if (colliders.columns.shape[entity] < SHAPE_MESH) {
    placeCollider(piece, colliders, entity);
    return keepEarlier(out, capsule, direction);
  }
  const tree = index.treeOf(entity);
  // A long way through a mesh is taken in stretches, so that an early hit spares the triangles behind it.
  const { boxes } = index;
  const diagonal = length(
    subtract(read(boxes, entity * BOX_FLOATS + 4, size), read(boxes, entity * BOX_FLOATS, corner), size),
  );
  const stretch = length(subtract(capsule.most, capsule.least, size)) + diagonal / STRETCHES;
  for (let count = 0, from = entry; from <= out.distance; count++, from += stretch) {
    const to = count < STRETCHES ? from + stretch : Infinity;
    aimBox(workspace, capsule.least, capsule.most, 0, direction, Math.min(to, out.distance));
    workspace.cast[CAST_NEAR] = from;
    const { start, end } = listTriangles(list, workspace, entity, tree);
    for (let at = start; at < end; at += 2) {
      if (placeTriangle(piece, workspace, entity, workspace.heap.u32[at], false)) keepEarlier(out, capsule, direction);
    }
    if (!(to < out.distance)) return;
  }
}
