import { perVertexBuffers, putValues } from '../buffers/attributes.ts';
import { checkVertexLimit, checkWhole } from '../check-options.ts';
import { groupEdges, lookUp, nextCorner } from '../buffers/group-rows.ts';
import { MORPH_CHANNELS, vertexCount } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { requireSurface } from './normals.ts';
import { appendCopies, putIndices } from './remap.ts';
import { triangleCount, triangleIndices } from './topology.ts';
import { load, normalize, store } from '../vectors.ts';
import type { Triple } from '../vectors.ts';
import { readValues } from '../buffers/vertex-buffer.ts';

/** The new vertices. Vertex `first + i` starts as a copy of one end of its edge; `ends[i]` is the other. */
interface Midpoints {
  first: number;
  ends: Uint32Array;
}

function average(values: Float32Array, width: number, { first, ends }: Midpoints, averaged = width): void {
  for (let i = 0; i < ends.length; i++) {
    const at = (first + i) * width;
    for (let c = 0; c < averaged; c++) values[at + c] = (values[at + c] + values[ends[i] * width + c]) / 2;
  }
}

function averageDirections(values: Float32Array, width: number, midpoints: Midpoints): void {
  average(values, width, midpoints, 3);
  const direction: Triple = [0, 0, 0];
  midpoints.ends.forEach((end, i) => {
    const vertex = midpoints.first + i;
    if (normalize(load(values, vertex, direction, width)) === 0) load(values, end, direction, width);
    store(values, vertex, direction, width);
  });
}

/** Joint numbers cannot be averaged: a midpoint takes the strongest of both ends' influences. */
function mergeInfluences(mesh: Mesh, { first, ends }: Midpoints): void {
  const sets = [];
  for (let set = 0; mesh.attributes[`joints${set}`] && mesh.attributes[`weights${set}`]; set++) {
    sets.push({ joints: mesh.attributes[`joints${set}`].data, weights: readValues(mesh.attributes[`weights${set}`]) });
  }
  for (let i = 0; sets.length > 0 && i < ends.length; i++) {
    const sums = new Map<number, number>();
    for (const vertex of [first + i, ends[i]]) {
      for (const { joints, weights } of sets) {
        for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
          if (weights[at] > 0) sums.set(joints[at], (sums.get(joints[at]) ?? 0) + weights[at]);
        }
      }
    }
    const strongest = [...sums].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, sets.length * 4);
    const total = strongest.reduce((sum, [, weight]) => sum + weight, 0);
    for (let slot = 0; slot < sets.length * 4; slot++) {
      const [joint, weight] = strongest[slot] ?? [0, 0];
      const at = (first + i) * 4 + (slot & 3);
      sets[slot >> 2].joints[at] = joint;
      sets[slot >> 2].weights[at] = weight && weight / total;
    }
  }
  sets.forEach(({ weights }, set) => putValues(mesh, `weights${set}`, weights, 4));
}

function blendMidpoints(mesh: Mesh, midpoints: Midpoints): void {
  for (const buffer of perVertexBuffers(mesh)) {
    const { name, components } = buffer;
    // Custom whole numbers are identifiers, and keep the value of one end.
    const isIdentifier =
      !buffer.normalized && buffer.format.includes('int') && !/^(position|uv\d+|fogDepth)$/.test(name);
    if (isIdentifier || /^(joints|weights)\d+$/.test(name)) continue;
    const values = readValues(buffer);
    if (/^(normal|(bi)?tangent)$/.test(name)) averageDirections(values, components, midpoints);
    else average(values, components, midpoints);
    putValues(mesh, name, values, components);
  }
  mergeInfluences(mesh, midpoints);
  for (const target of mesh.morphTargets) {
    for (const channel of MORPH_CHANNELS) if (target[channel]) average(target[channel], 3, midpoints);
  }
}

function splitInFour(mesh: Mesh): void {
  const corners = triangleIndices(mesh);
  const { ids, firsts } = groupEdges(corners);
  const first = vertexCount(mesh);
  appendCopies(mesh, lookUp(corners, firsts));
  blendMidpoints(mesh, { first, ends: firsts.map((corner) => corners[nextCorner(corner)]) });
  const indices = new Uint32Array(corners.length * 4);
  for (let corner = 0; corner < corners.length; corner++) {
    const side = corner % 3;
    const face = (corner - side) * 4;
    indices[face + side * 3] = corners[corner];
    indices[face + side * 3 + 1] = indices[face + 9 + side] = first + ids[corner];
    indices[face + side * 3 + 2] = first + ids[nextCorner(nextCorner(corner))];
  }
  putIndices(mesh, indices, 'triangles');
}

/** Splits each triangle in four, `times` over. Triangles that shared an edge share the vertex in its middle. */
export function subdivideMesh(mesh: Mesh, times = 1): Mesh {
  requireSurface(mesh, 'subdivideMesh');
  checkWhole('subdivideMesh', { times }, 0);
  let triangles = triangleCount(mesh);
  if (triangles === 0) return mesh;
  for (let i = 0; i < times; i++) checkVertexLimit('subdivideMesh', (triangles *= 4) / 2);
  for (let i = 0; i < times; i++) splitInFour(mesh);
  return mesh;
}
