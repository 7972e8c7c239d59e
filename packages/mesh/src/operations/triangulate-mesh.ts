import { vec3 } from '@tickwork/math';
import { readAttribute } from '../buffers/attributes.ts';
import type { Mesh } from '../mesh.ts';
import { requireSurface } from './normals.ts';
import { putIndices } from './remap.ts';
import { quadIndices, triangleIndices } from './topology.ts';
import { splitsFromFirst } from './triangulate-polygon.ts';
import { areaVector } from '../vectors.ts';
import type { Triple } from '../vectors.ts';

/** Triangles for every face. A concave quad is cut along its inner diagonal. */
function faceTriangles(mesh: Mesh, positions: Float32Array): Uint32Array {
  const quads = quadIndices(mesh);
  if (quads.length === 0) return new Uint32Array(triangleIndices(mesh));
  const triangles = new Uint32Array(quads.length * 1.5);
  for (let i = 0; i < quads.length; i += 4) {
    const [a, b, c, d] = quads.subarray(i, i + 4);
    triangles.set(splitsFromFirst(positions, a, b, c, d) ? [a, b, c, a, c, d] : [b, c, d, b, d, a], i * 1.5);
  }
  return triangles;
}

/**
 * Makes any surface a list of triangles, and drops those with no area: the flat half of a pinched quad, or the
 * stitches in a strip. One that a morph target opens up is kept.
 */
export function triangulateMesh(mesh: Mesh): Mesh {
  requireSurface(mesh, 'triangulateMesh');
  const positions = readAttribute(mesh, 'position');
  const morphs = mesh.morphTargets.map((target) => target.positions);
  const triangles = faceTriangles(mesh, positions);
  const area: Triple = [0, 0, 0];
  let length = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = triangles.subarray(i, i + 3);
    areaVector(positions, corners[0], corners[1], corners[2], area);
    if (vec3.dot(area, area) === 0 && !morphs.some((deltas) => deltas && hasArea(corners, positions, deltas))) continue;
    triangles.copyWithin(length, i, i + 3);
    length += 3;
  }
  putIndices(mesh, triangles.subarray(0, length), 'triangles');
  return mesh;
}

function hasArea(corners: Uint32Array, positions: Float32Array, deltas: Float32Array): boolean {
  const morphed = [...corners].flatMap((vertex) =>
    [0, 1, 2].map((axis) => positions[vertex * 3 + axis] + deltas[vertex * 3 + axis]),
  );
  return areaVector(morphed, 0, 1, 2).some(Boolean);
}
