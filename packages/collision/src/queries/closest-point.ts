import type { Entity, World } from '@tickwork/core';
import { AFFINE_FLOATS, NODE_MOST, SHAPE_MESH } from '@tickwork/kernels';
import type { Vec3Like } from '@tickwork/math';
import { checkVector } from '@tickwork/scene';
import type { Colliders } from '../collider-fields.ts';
import { createGap, measureGap } from '../shapes/closest.ts';
import { createConvex, TOUCHING } from '../shapes/convex.ts';
import { placeCollider, placeTriangle } from '../shapes/place.ts';
import {
  addScaled,
  axisOf,
  length,
  read,
  scale,
  set,
  subtract,
  toTriple,
  transform,
  vector,
  type Vector,
  type Triple,
} from '../shapes/vector.ts';
import { forEachInLeaf, isLeaf, lanesOf, linkAt, readLane } from '../trees/walk.ts';
import { aimBox, checkFar, findCandidates, type RangedOptions } from './cast.ts';
import { prepareColliders } from './contacts.ts';

export interface ClosestPoint {
  entity: Entity;
  /** 0 inside a sphere, box or capsule. */
  distance: number;
  point: Triple;
  /** Of the entity's mesh, or −1. */
  triangle: number;
}

const piece = /* @__PURE__ */ createConvex();
const gap = /* @__PURE__ */ createGap();
const [still, middle, half, reach, axis] = /* @__PURE__ */ Array.from({ length: 5 }, () => vector());

/** Beyond this no box of an entity reaches. */
const VAST = 1e16;

function keepNearer(best: ClosestPoint, from: Vector): void {
  const toCore = measureGap(gap, from, still, piece);
  const distance = Math.max(0, toCore - piece.radius);
  const winsTie = !best.entity || (piece.entity - best.entity || piece.triangle - best.triangle) < 0;
  if (!(distance < best.distance || (distance === best.distance && winsTie))) return;
  best.entity = piece.entity;
  best.triangle = piece.triangle;
  best.distance = distance;
  best.point = toTriple(addScaled(from, subtract(gap.onPiece, from, middle), distance && distance / toCore, middle));
}

/** From a point to the box with the centre `middle` and the half extents `reach`. */
function distanceToBox(from: Vector): number {
  const { x, y, z } = subtract(from, middle, middle);
  const outside = (offset: number, extent: number): number => Math.max(0, Math.abs(offset) - extent - TOUCHING);
  return length(set(outside(x, reach.x), outside(y, reach.y), outside(z, reach.z), middle));
}

function searchMesh(best: ClosestPoint, { index }: Colliders, from: Vector, entity: Entity): void {
  const { workspace } = index;
  const { heap, worldMatrix } = workspace;
  const distanceToLane = (lane: number): number => {
    scale(subtract(readLane(half, heap, lane + NODE_MOST), readLane(middle, heap, lane), half), 0.5, half);
    transform(addScaled(middle, half, 1, middle), worldMatrix, entity * AFFINE_FLOATS, middle);
    set(0, 0, 0, reach);
    [half.x, half.y, half.z].forEach((extent, index) => {
      const { x, y, z } = axisOf(worldMatrix, entity * AFFINE_FLOATS, index, axis);
      addScaled(reach, set(Math.abs(x), Math.abs(y), Math.abs(z), axis), extent, reach);
    });
    return distanceToBox(from);
  };
  const search = (link: number): void => {
    if (isLeaf(link)) {
      return forEachInLeaf(
        heap,
        link,
        (lane) => placeTriangle(piece, workspace, entity, lane, false) && keepNearer(best, from),
      );
    }
    const lanes = lanesOf(heap, link).map((lane) => ({ lane, distance: distanceToLane(lane) }));
    for (const { lane, distance } of lanes.sort((a, b) => a.distance - b.distance)) {
      if (distance <= best.distance) search(linkAt(heap, lane));
    }
  };
  const tree = index.treeOf(entity);
  if (tree) search(tree.nodes);
}

/** The nearest point of any collider, or `null` if none is within `far`. */
export function findClosestPoint(world: World, point: Vec3Like, options: RangedOptions = {}): ClosestPoint | null {
  checkVector('findClosestPoint', point, 3);
  const far = checkFar('findClosestPoint', options);
  const colliders = prepareColliders('findClosestPoint', world, options);
  const { index } = colliders;
  const from = read(point, 0, vector());
  const best: ClosestPoint = { entity: 0, distance: far, point: [0, 0, 0], triangle: -1 };
  const seen = new Set<Entity>();
  // The search widens until nothing outside it could be nearer.
  for (let range = Math.min(1, far); ; range = Math.min(range * 4, best.distance)) {
    aimBox(index.workspace, from, from, range);
    for (const { entity } of findCandidates(index, options)) {
      if (seen.has(entity)) continue;
      seen.add(entity);
      if (colliders.columns.shape[entity] >= SHAPE_MESH) {
        searchMesh(best, colliders, from, entity);
      } else {
        placeCollider(piece, colliders, entity);
        keepNearer(best, from);
      }
    }
    if (best.distance <= range || range > VAST) return best.entity ? best : null;
  }
}
