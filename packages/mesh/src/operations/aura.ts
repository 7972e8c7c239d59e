import { warnOptionNames } from '@tickwork/core';
import { vec3 } from '@tickwork/math';
import { putValues, readAttribute } from '../buffers/attributes.ts';
import { checkFinite } from '../check-options.ts';
import { cloneMesh } from './join.ts';
import { meshRadius } from './measure.ts';
import type { Mesh } from '../mesh.ts';
import { faceNormals, smoothNormals } from './normals.ts';
import { placeIds } from './remap.ts';
import { removeAttribute } from '../buffers/edit-buffers.ts';
import { primitiveKind, triangleIndices } from './topology.ts';
import { load } from '../vectors.ts';
import type { Triple } from '../vectors.ts';

export interface AuraMeshOptions {
  /** How far the shell stands off the surface. By default a twentieth of the mesh's radius. */
  thickness?: number;
}

/** A corner moves at most this many thicknesses, which is enough for a box's. */
const MITER_LIMIT = 2;

/** For each place, the least cosine between its normal and its faces'. Moving by the inverse clears them all. */
function leastCosines(
  positions: Float32Array,
  normals: Float32Array,
  corners: ArrayLike<number>,
  places: Uint32Array,
): Float64Array {
  const faces = faceNormals(positions, corners);
  const cosines = new Float64Array(places.length).fill(1);
  const face: Triple = [0, 0, 0];
  const normal: Triple = [0, 0, 0];
  for (let corner = 0; corner < corners.length; corner++) {
    const vertex = corners[corner];
    const cosine = vec3.dot(load(faces, Math.floor(corner / 3), face), load(normals, vertex, normal));
    if (vec3.dot(face, face) > 0) cosines[places[vertex]] = Math.min(cosines[places[vertex]], cosine);
  }
  return cosines;
}

/**
 * A smooth shell round a mesh, for a glow or an outline. It stays closed across seams and sharp edges, and keeps the
 * joints and morph targets, so it moves with the original. Lines and points have no outside, and are only copied.
 */
export function auraMesh(mesh: Mesh, options: AuraMeshOptions = {}): Mesh {
  warnOptionNames('auraMesh', options, ['thickness']);
  const { thickness = meshRadius(mesh) / 20 } = options;
  checkFinite('auraMesh', { thickness });
  const shell = cloneMesh(mesh);
  if (primitiveKind(mesh.topology) !== 'triangles') return shell;
  const positions = readAttribute(mesh, 'position');
  const corners = triangleIndices(mesh);
  const places = placeIds(mesh);
  const normals = smoothNormals(positions, corners, places);
  const cosines = leastCosines(positions, normals, corners, places);
  const moved = positions.map(
    (value, i) => value + (normals[i] * thickness) / Math.max(cosines[places[Math.floor(i / 3)]], 1 / MITER_LIMIT),
  );
  putValues(shell, 'position', moved, 3);
  putValues(shell, 'normal', normals, 3);
  // These belonged to the old normals.
  for (const target of shell.morphTargets) delete target.tangents;
  return removeAttribute(removeAttribute(shell, 'tangent'), 'bitangent');
}
