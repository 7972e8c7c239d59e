import { cornerCount, createIndexArray, vertexCount } from '../mesh.ts';
import type { IndexArray, Mesh, Topology } from '../mesh.ts';

/** What a topology is drawn as. */
export function primitiveKind(topology: Topology): 'triangles' | 'lines' | 'points' {
  if (topology === 'points') return 'points';
  return topology.startsWith('line') ? 'lines' : 'triangles';
}

/** The number of triangles in `triangleIndices`. */
export function triangleCount(mesh: Mesh): number {
  if (primitiveKind(mesh.topology) !== 'triangles') return 0;
  const corners = cornerCount(mesh);
  if (mesh.topology === 'triangles') return Math.floor(corners / 3);
  return mesh.topology === 'quads' ? Math.floor(corners / 4) * 2 : Math.max(0, corners - 2);
}

/** Lists the vertex at `cornerAt(i)` of the mesh's run, for each i below `length`. */
function listCorners(mesh: Mesh, length: number, cornerAt: (i: number) => number): IndexArray {
  const { indices } = mesh;
  const list = createIndexArray(length, vertexCount(mesh));
  for (let i = 0; i < length; i++) list[i] = indices ? indices[cornerAt(i)] : cornerAt(i);
  return list;
}

/** The mesh's own indices, or 0, 1, 2… if it has none. */
export function cornerIndices(mesh: Mesh): IndexArray {
  return mesh.indices ?? listCorners(mesh, vertexCount(mesh), (i) => i);
}

const QUAD_HALVES = [0, 1, 2, 0, 2, 3];
const STRIP_QUAD = [0, 1, 3, 2];

/** Three vertices for each triangle, whatever the topology; none for lines and points. Do not write to the result. */
export function triangleIndices(mesh: Mesh): IndexArray {
  const length = triangleCount(mesh) * 3;
  switch (mesh.topology) {
    case 'triangles':
      return cornerIndices(mesh);
    case 'triangle-strip':
      return listCorners(mesh, length, (i) => {
        const triangle = Math.floor(i / 3);
        // Every other triangle swaps its last two corners, so that all face the same way.
        return triangle + (triangle % 2 && i % 3 ? 3 - (i % 3) : i % 3);
      });
    case 'triangle-fan':
      return listCorners(mesh, length, (i) => (i % 3 === 2 ? 0 : Math.floor(i / 3) + 1 + (i % 3)));
    case 'quads':
      return listCorners(mesh, length, (i) => Math.floor(i / 6) * 4 + QUAD_HALVES[i % 6]);
    case 'quad-strip':
      return listCorners(mesh, length, (i) => Math.floor(i / 6) * 2 + STRIP_QUAD[QUAD_HALVES[i % 6]]);
    default:
      return new Uint16Array(0);
  }
}

/** Four vertices round each quad; none unless the mesh is quads or a quad strip. */
export function quadIndices(mesh: Mesh): IndexArray {
  if (mesh.topology === 'quads') return cornerIndices(mesh);
  const length = mesh.topology === 'quad-strip' ? triangleCount(mesh) * 2 : 0;
  return listCorners(mesh, length, (i) => (i >> 2) * 2 + STRIP_QUAD[i & 3]);
}

/** Two vertices for each segment of lines, a strip or a loop; none for other topologies. Do not write to the result. */
export function lineIndices(mesh: Mesh): IndexArray {
  if (mesh.topology === 'lines') return cornerIndices(mesh);
  const corners = cornerCount(mesh);
  if (primitiveKind(mesh.topology) !== 'lines' || corners < 2) return new Uint16Array(0);
  const segments = mesh.topology === 'line-loop' ? corners : corners - 1;
  return listCorners(mesh, segments * 2, (i) => ((i + 1) >> 1) % corners);
}
