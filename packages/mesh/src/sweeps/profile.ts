import { exact, vec3 } from '@tickwork/math';
import { addScaled, normalize } from '../vectors.ts';
import type { Triple } from '../vectors.ts';

/** 40°: an octagon keeps its corners, and anything rounder is shaded as a curve. */
export const DEFAULT_CREASE_ANGLE = 0.7;

export interface ProfilePoint {
  x: number;
  y: number;
  normal: Triple;
  /** From the start, along the path. */
  distance: number;
}

/** Positive if the ring runs anticlockwise with Y up. */
export function signedArea(ring: readonly number[][]): number {
  return ring.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return sum + ((x + nextX) * (nextY - y)) / 2;
  }, 0);
}

/**
 * Gives a 2D path the normals on its left, which is the outside if it runs clockwise. A point at a crease comes
 * twice, once for each side, and a closed path ends with its start again.
 */
export function shadeProfile(path: readonly number[][], closed: boolean, creaseAngle: number): ProfilePoint[] {
  const points = closed ? [...path, path[0]] : path;
  const distances = [0];
  const normals = points.slice(1).map(([x, y], i) => {
    const normal: Triple = [points[i][1] - y, x - points[i][0], 0];
    distances.push(distances[i] + normalize(normal));
    return normal;
  });
  const limit = exact.cos(creaseAngle) - 1e-9;
  return points.flatMap(([x, y], i) => {
    const before = i > 0 || closed ? normals.at(i - 1) : undefined;
    const after = normals[closed ? i % normals.length : i];
    const distance = distances[i];
    if (before && after && vec3.dot(before, after) >= limit) {
      const normal = addScaled(before, after, 1);
      if (normalize(normal) > 0) return [{ x, y, normal, distance }];
    }
    return normals.slice(Math.max(i - 1, 0), i + 1).map((normal) => ({ x, y, normal, distance }));
  });
}
