import earcut from 'earcut';
import { vec3 } from '@tickwork/math';
import { checkIndices } from '../check-mesh.ts';
import { sweepPolygon } from '../sweeps/sweep-polygon.ts';
import { areaVector } from '../vectors.ts';
import type { Triple } from '../vectors.ts';
import { flatten } from '../buffers/vertex-buffer.ts';
import type { VertexValues } from '../buffers/vertex-buffer.ts';

/** Ear clipping makes better triangles and forgives crossings, but past this many points its time grows as their square. */
const MOST_EARS = 2000;

/**
 * Triangles for a convex polygon, from its vertex numbers alone, running the same way round as it does. They zigzag
 * across it, so no vertex has more than four edges, where a fan would give one vertex all of them.
 */
export function triangulateConvex(outline: ArrayLike<number>): number[] {
  const triangles: number[] = [];
  for (let low = 1, high = outline.length; high - low > 1;) {
    const last = outline[high % outline.length];
    if (triangles.length % 2 === 0) triangles.push(last, outline[low], outline[++low]);
    else triangles.push(last, outline[low], outline[--high]);
  }
  return triangles;
}

/** Twice the polygon's area as seen along each axis. */
function polygonNormal(positions: ArrayLike<number>, outline: ArrayLike<number>): Triple {
  const normal: Triple = [0, 0, 0];
  const part: Triple = [0, 0, 0];
  for (let i = 2; i < outline.length; i++) {
    areaVector(positions, outline[0], outline[i - 1], outline[i], part);
    for (let axis = 0; axis < 3; axis++) normal[axis] += part[axis];
  }
  return normal;
}

/** Whether the diagonal from a to c lies inside the quad. */
export function splitsFromFirst(positions: ArrayLike<number>, a: number, b: number, c: number, d: number): boolean {
  return vec3.dot(areaVector(positions, a, b, c), areaVector(positions, a, c, d)) >= 0;
}

function triangulateFlattened(
  positions: ArrayLike<number>,
  rings: readonly ArrayLike<number>[],
  normal: Triple,
): number[] {
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const across = (axis + 1) % 3;
  const up = (axis + 2) % 3;
  // Mirrored where need be, so that the outline runs anticlockwise, as earcut's triangles do.
  const mirror = Math.sign(normal[axis]);
  const vertices: number[] = [];
  const flat: number[] = [];
  const starts = rings.map((ring) => {
    for (let i = 0; i < ring.length; i++) {
      vertices.push(ring[i]);
      flat.push(positions[ring[i] * 3 + across] * mirror, positions[ring[i] * 3 + up]);
    }
    return vertices.length - ring.length;
  });
  if (!flat.every(Number.isFinite)) throw new Error('triangulatePolygon: a position is not finite.');
  const swept = vertices.length > MOST_EARS ? sweepPolygon(flat, starts) : undefined;
  return (swept ?? earcut(flat, starts.slice(1))).map((corner) => vertices[corner]);
}

/**
 * Triangles for a roughly flat polygon in 3D, which may be concave and have holes. `outline` (by default every
 * position in order), `holes` and the result all hold numbers of positions. The triangles run the same way round as
 * the outline; holes may run either way.
 */
export function triangulatePolygon(
  positions: VertexValues,
  outline?: ArrayLike<number>,
  holes: readonly ArrayLike<number>[] = [],
): number[] {
  const points = flatten(positions, 'positions');
  const count = points.length / 3;
  if (!Number.isInteger(count) || (points !== positions && positions.length !== count)) {
    throw new Error('triangulatePolygon: each position needs 3 coordinates.');
  }
  if (!outline && holes.length > 0) throw new Error('triangulatePolygon: with holes, the outline must be listed too.');
  const ring = outline ?? Array.from({ length: count }, (_, i) => i);
  const rings = [ring, ...holes.filter((hole) => hole.length > 0)];
  for (const each of rings) checkIndices(each, count, 'triangulatePolygon: ');
  if (ring.length <= 4 && rings.length === 1) {
    const turned = ring.length === 4 && !splitsFromFirst(points, ring[0], ring[1], ring[2], ring[3]);
    return triangulateConvex(turned ? [ring[1], ring[2], ring[3], ring[0]] : ring);
  }
  const normal = polygonNormal(points, ring);
  return vec3.dot(normal, normal) === 0 ? triangulateConvex(ring) : triangulateFlattened(points, rings, normal);
}
