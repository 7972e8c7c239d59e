// Getting out of whatever a character finds itself in.
import type { Entity } from '@tickwork/core';
import { CAST_BACK_FACE, RAY_BACK, RAY_FRONT, SHAPE_MESH } from '@tickwork/kernels';
import { aimBox, aimRay, hitMesh, listEntities } from '../queries/cast.ts';
import { createDeepest, touchesCollider } from '../queries/touch-collider.ts';
import { copyTouch } from '../shapes/contact.ts';
import { addScaled, copy, vector, type Vector } from '../shapes/vector.ts';
import { blocks, placeCapsule, SKIN, type Body } from './body.ts';

/** Up, the four sides, and the four between them. Never down, where a floor may have nothing under it. */
const WAYS_OUT = /* @__PURE__ */ [
  [0, 1, 0],
  [1, 0, 0],
  [-1, 0, 0],
  [0, 0, 1],
  [0, 0, -1],
  [0.6, 0, 0.8],
  [-0.6, 0, -0.8],
  [0.8, 0, -0.6],
  [-0.8, 0, 0.6],
].map(([x, y, z]) => vector(x, y, z));
const ENCLOSING_WAYS = 5;
const MAX_PUSHES = 8;
/** The search for room reaches a quarter further each time, to some ten thousand times the radius. */
const MAX_SEARCHES = 48;
const REFINEMENTS = 8;

const [touch, deepest] = /* @__PURE__ */ Array.from({ length: 2 }, createDeepest);
const start = /* @__PURE__ */ vector();

/** A point is inside a mesh if it sees the back of a triangle above it and on all sides. Props often have no underside. */
function isEnclosed({ colliders, capsule }: Body, entity: Entity): boolean {
  const { index } = colliders;
  if (colliders.columns.shape[entity] !== SHAPE_MESH) return false;
  for (let way = 0; way < ENCLOSING_WAYS; way++) {
    aimRay(index.workspace, capsule.center, WAYS_OUT[way], Infinity);
    if (!hitMesh(index, entity, RAY_FRONT | RAY_BACK) || !index.workspace.cast[CAST_BACK_FACE]) return false;
  }
  return true;
}

/** Whether the character overlaps anything. If so, `deepest` has the worst of it. */
function isCaught(body: Body): boolean {
  const { colliders } = body;
  const { workspace } = colliders.index;
  const capsule = placeCapsule(body);
  aimBox(workspace, capsule.least, capsule.most, 0);
  const count = listEntities(colliders.index, body.masks[body.entity]);
  deepest.depth = -1;
  for (let at = 0; at < count * 2; at += 2) {
    const other = workspace.entities[at];
    if (!blocks(body, other)) continue;
    if (isEnclosed(body, other)) deepest.depth = Infinity;
    if (!touchesCollider(colliders, capsule, other, touch) || touch.depth <= deepest.depth) continue;
    copyTouch(deepest, touch);
    deepest.triangle = touch.triangle;
  }
  return deepest.depth >= 0;
}

function hasRoomAt(body: Body, way: Vector, distance: number): boolean {
  addScaled(start, way, distance, body.feet);
  return !isCaught(body);
}

function searchForRoom(body: Body): void {
  for (let search = 0, near = 0, far = body.radius / 4; search < MAX_SEARCHES; search++, near = far, far *= 1.25) {
    const way = WAYS_OUT.find((direction) => hasRoomAt(body, direction, far));
    if (!way) continue;
    for (let refinement = 0; refinement < REFINEMENTS; refinement++) {
      const middle = (near + far) / 2;
      if (hasRoomAt(body, way, middle)) far = middle;
      else near = middle;
    }
    addScaled(start, way, far, body.feet);
    return;
  }
  copy(start, body.feet);
}

/** Pushes the character out of shallow overlaps. If that fails, it is moved to the nearest place with room. */
export function escape(body: Body): void {
  const { feet } = body;
  const { normal } = deepest;
  copy(feet, start);
  for (let push = 0; push < MAX_PUSHES; push++) {
    if (!isCaught(body)) return;
    const isOnTop = normal.y >= body.flatness;
    // Once a surface is past the capsule's axis, only a solid's top still shows the way out.
    if (deepest.depth >= body.radius - SKIN * 2 && !(isOnTop && deepest.triangle < 0 && deepest.depth < Infinity))
      break;
    // Straight up from ground, so that no one slides down a slope.
    if (isOnTop) feet.y += (deepest.depth + SKIN) / normal.y;
    else addScaled(feet, normal, deepest.depth + SKIN, feet);
  }
  searchForRoom(body);
}
