// Trees of spheres and of oriented boxes have the same nodes as any other, and test these volumes in place of its boxes.
import type { Heap } from '@tickwork/core';
import {
  NODE_BYTES,
  NODE_MOST,
  ORIENTED_AXES,
  ORIENTED_BYTES,
  ORIENTED_HALVES,
  SPHERES_BYTES,
  VOLUME_OBB,
  VOLUME_SPHERE,
} from '@tickwork/kernels';
import { aabb, obb, quat, sphere, type Volume } from '@tickwork/math';
import { turnAxis } from '../shapes/place.ts';
import { dot, read, subtract, toTriple, vector, type Triple } from '../shapes/vector.ts';
import type { Tree, VolumeFitter } from './mesh-tree.ts';
import { forEachInLeaf, isLeaf, lanesOf, linkAt, readCorner, readLane } from './walk.ts';

/** Fits one lane's volume, at `at`, to the corners of all triangles below it. */
type FitLane = (heap: Heap, at: number, points: Float32Array) => void;

/** Covers the rounding of a size to a float. */
const PADDING = 1.00001;

function writeLane({ f32 }: Heap, at: number, values: ArrayLike<number>): void {
  for (let index = 0; index < values.length; index++) f32[(at >> 2) + index * 4] = values[index];
}

function volumeAddress({ nodes, volumes, fitter }: Tree, lane: number): number {
  return volumes + Math.floor((lane - nodes) / NODE_BYTES) * fitter!.bytesPerNode + (lane & 15);
}

function createFitter(code: number, bytesPerNode: number, fitLane: FitLane): VolumeFitter {
  return {
    code,
    bytesPerNode,
    fit({ heap }, tree) {
      // Gathered depth first, the corners below any lane are one run of this array.
      const points = new Float32Array(tree.triangles * 9);
      const point = vector();
      let end = 0;
      const gather = (triangle: number): void => {
        for (let corner = 0; corner < 3; corner++) {
          const { x, y, z } = readCorner(point, heap, triangle, corner);
          if (!Number.isFinite(x + y + z)) continue;
          points[end++] = x;
          points[end++] = y;
          points[end++] = z;
        }
      };
      const fitNode = (node: number): void => {
        for (const lane of lanesOf(heap, node)) {
          const [start, link] = [end, linkAt(heap, lane)];
          if (isLeaf(link)) forEachInLeaf(heap, link, gather);
          else fitNode(link);
          fitLane(heap, volumeAddress(tree, lane), points.subarray(start, end));
        }
      };
      fitNode(tree.nodes);
    },
  };
}

const fitSphere: FitLane = (heap, at, points) => {
  const { center, radius } = sphere.aroundBox(points);
  writeLane(heap, at, [...center, radius * PADDING]);
};

const fitOrientedBox: FitLane = (heap, at, points) => {
  const { center, rotation } = obb.fromPoints(points);
  const [middle, axis, point] = [read(center, 0, vector()), vector(), vector()];
  writeLane(heap, at, center);
  for (let index = 0; index < 3; index++) {
    // The extents are measured again along the axes as they are stored.
    writeLane(heap, at + ORIENTED_AXES + index * 48, toTriple(turnAxis(axis, index, rotation, 0)));
    readLane(axis, heap, at + ORIENTED_AXES + index * 48);
    let half = 0;
    for (let first = 0; first < points.length; first += 3) {
      half = Math.max(half, Math.abs(dot(axis, subtract(read(points, first, point), middle, point))));
    }
    writeLane(heap, at + ORIENTED_HALVES + index * 16, [half * PADDING]);
  }
};

export const FITTERS = {
  aabb: null,
  obb: /* @__PURE__ */ createFitter(VOLUME_OBB, ORIENTED_BYTES, fitOrientedBox),
  sphere: /* @__PURE__ */ createFitter(VOLUME_SPHERE, SPHERES_BYTES, fitSphere),
};

/** The volume that queries test for one lane of a node. */
export function readVolume(heap: Heap, tree: Tree, lane: number): Volume {
  const at = (address: number): Triple => toTriple(readLane(vector(), heap, address));
  if (!tree.fitter) return aabb.create(at(lane), at(lane + NODE_MOST));
  const volume = volumeAddress(tree, lane);
  if (tree.fitter.code === VOLUME_SPHERE) return sphere.create(at(volume), heap.f32[(volume >> 2) + 12]);
  const axes = [0, 1, 2].flatMap((index) => [...at(volume + ORIENTED_AXES + index * 48), 0]);
  return obb.create(at(volume), at(volume + ORIENTED_HALVES), quat.fromMat([...axes, 0, 0, 0, 1]));
}
