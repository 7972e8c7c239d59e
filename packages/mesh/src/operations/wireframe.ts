import { warnOptionNames } from '@tickwork/core';
import { exact, vec3 } from '@tickwork/math';
import { readAttribute } from '../buffers/attributes.ts';
import { checkAngle } from '../check-options.ts';
import { groupEdges, lookUp, nextCorner } from '../buffers/group-rows.ts';
import { cloneMesh } from './join.ts';
import type { Mesh } from '../mesh.ts';
import { placeIds, putIndices } from './remap.ts';
import { primitiveKind, quadIndices, triangleIndices } from './topology.ts';
import { addScaled, areaVector, load, normalize, store } from '../vectors.ts';
import type { Triple } from '../vectors.ts';

export interface WireframeMeshOptions {
  /** Keeps only borders, and edges whose faces' normals differ by more than this. By default every edge is kept. */
  creaseAngle?: number;
}

/** For each edge, 1 if it has faces on both sides, all within the angle of the first. */
function smoothEdges(
  mesh: Mesh,
  corners: ArrayLike<number>,
  sides: number,
  edges: Uint32Array,
  creaseAngle: number,
): Uint8Array {
  const positions = readAttribute(mesh, 'position');
  const limit = exact.cos(creaseAngle) - 1e-7;
  const faces = new Uint32Array(edges.length);
  const firstNormals = new Float64Array(edges.length * 3);
  const smooth = new Uint8Array(edges.length);
  const normal: Triple = [0, 0, 0];
  const other: Triple = [0, 0, 0];
  for (let i = 0; i < corners.length; i += sides) {
    areaVector(positions, corners[i], corners[i + 1], corners[i + 2], normal);
    if (sides === 4)
      addScaled(normal, areaVector(positions, corners[i], corners[i + 2], corners[i + 3], other), 1, normal);
    if (normalize(normal) === 0) continue;
    for (let corner = i; corner < i + sides; corner++) {
      const id = edges[corner];
      if (++faces[id] === 1) store(firstNormals, id, normal);
      else if (faces[id] === 2 || smooth[id])
        smooth[id] = Number(vec3.dot(normal, load(firstNormals, id, other)) >= limit);
    }
  }
  return smooth;
}

/**
 * The line version of a mesh: each edge once, even along a seam, and no diagonals across quads. It keeps every
 * attribute, so it moves with the original. Lines and points are only copied.
 */
export function wireframeMesh(mesh: Mesh, options: WireframeMeshOptions = {}): Mesh {
  warnOptionNames('wireframeMesh', options, ['creaseAngle']);
  const { creaseAngle } = options;
  if (creaseAngle !== undefined) checkAngle('wireframeMesh', { creaseAngle }, Math.PI);
  const wires = cloneMesh(mesh);
  if (primitiveKind(mesh.topology) !== 'triangles') return wires;
  const sides = mesh.topology.startsWith('quad') ? 4 : 3;
  const corners = sides === 4 ? quadIndices(mesh) : triangleIndices(mesh);
  const places = lookUp(placeIds(mesh), corners);
  const { ids, firsts } = groupEdges(places, sides);
  const hidden = creaseAngle === undefined ? undefined : smoothEdges(mesh, corners, sides, ids, creaseAngle);
  const lines: number[] = [];
  firsts.forEach((corner, id) => {
    const next = nextCorner(corner, sides);
    if (places[corner] !== places[next] && !hidden?.[id]) lines.push(corners[corner], corners[next]);
  });
  putIndices(wires, lines, 'lines');
  return wires;
}
