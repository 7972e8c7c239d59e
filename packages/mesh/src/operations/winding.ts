import { warnOptionNames } from '@tickwork/core';
import { putValues, readAttribute } from '../buffers/attributes.ts';
import { markLayoutChanged } from '../buffers/changes.ts';
import type { Mesh } from '../mesh.ts';
import { mapMorphTargets, putIndices } from './remap.ts';
import { primitiveKind, quadIndices, triangleIndices } from './topology.ts';

/** Reverses every face and nothing else. Strips and fans become lists. */
export function reverseFaces(mesh: Mesh): void {
  if (primitiveKind(mesh.topology) !== 'triangles') return;
  const sides = mesh.topology.startsWith('quad') ? 4 : 3;
  const corners = (sides === 4 ? quadIndices(mesh) : triangleIndices(mesh)).slice();
  // The first corner stays first, so a quad keeps its diagonal.
  for (let i = 0; i < corners.length; i += sides) {
    const second = corners[i + 1];
    corners[i + 1] = corners[i + sides - 1];
    corners[i + sides - 1] = second;
  }
  putIndices(mesh, corners, sides === 4 ? 'quads' : 'triangles');
}

/** Negates the tangents' fourth component, which says on which side the bitangent lies. */
export function flipHandedness(mesh: Mesh): void {
  const tangents = readAttribute(mesh, 'tangent');
  if (!tangents) return;
  const { components, count } = mesh.attributes.tangent;
  const flipped = new Float32Array(count * 4);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let c = 0; c < 3; c++) flipped[vertex * 4 + c] = tangents[vertex * components + c];
    flipped[vertex * 4 + 3] = components === 4 ? -tangents[vertex * 4 + 3] : -1;
  }
  putValues(mesh, 'tangent', flipped, 4);
}

export interface FlipOptions {
  /** Whether normals turn round with their faces. True by default; false repairs a mesh whose normals are right. */
  normals?: boolean;
}

/** Turns a surface inside out. */
export function flipWinding(mesh: Mesh, options: FlipOptions = {}): Mesh {
  warnOptionNames('flipWinding', options, ['normals']);
  const { normals = true } = options;
  reverseFaces(mesh);
  const values = normals && readAttribute(mesh, 'normal');
  if (!values) return mesh;
  const negate = (vectors: Float32Array): Float32Array => vectors.map((value) => 0 - value);
  putValues(mesh, 'normal', negate(values), 3);
  mesh.morphTargets = mapMorphTargets(mesh, (deltas, channel) => (channel === 'normals' ? negate(deltas) : deltas));
  markLayoutChanged(mesh);
  flipHandedness(mesh);
  return mesh;
}
