import { warnOptionNames } from '@tickwork/core';
import { exact, vec3 } from '@tickwork/math';
import { putValues, readAttribute } from '../buffers/attributes.ts';
import { groupEdges, groupValues, lookUp, nextCorner } from '../buffers/group-rows.ts';
import { describeMesh, requireAttribute } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { computeNormals, requireSurface } from './normals.ts';
import { placeIds, putCornerValues } from './remap.ts';
import { triangleIndices } from './topology.ts';
import {
  accumulate,
  addScaled,
  cross,
  edge,
  load,
  normalize,
  orthonormalize,
  perpendicular,
  rescale,
  store,
} from '../vectors.ts';
import type { Triple } from '../vectors.ts';
import { readValues } from '../buffers/vertex-buffer.ts';

export interface TangentOptions {
  /** The UV set that the normal map uses: 0 by default. */
  uvSet?: number;
  /** Whether to store `bitangent` too. By default, only if the mesh has it already. */
  bitangents?: boolean;
}

interface Faces {
  /** The unit direction in which U grows. */
  tangents: Float64Array;
  /** The sign of the area in UV space; 0 until a face with none is taken into a group. */
  orientations: Int8Array;
  /** 1 where the UVs give a direction. The other faces only inherit one. */
  mapped: Uint8Array;
  /** 1 where two corners are in one place. */
  collapsed: Uint8Array;
}

function measureFaces(
  positions: Float32Array,
  uvs: Float32Array,
  corners: ArrayLike<number>,
  places: Uint32Array,
): Faces {
  const count = corners.length / 3;
  const faces = {
    tangents: new Float64Array(count * 3),
    orientations: new Int8Array(count),
    mapped: new Uint8Array(count),
    collapsed: new Uint8Array(count),
  };
  const ab: Triple = [0, 0, 0];
  const ac: Triple = [0, 0, 0];
  const direction: Triple = [0, 0, 0];
  const blend = (first: number, second: number): number =>
    normalize(addScaled(rescale(load(ab, 0, direction), first), ac, second, direction));
  for (let face = 0; face < count; face++) {
    const a = corners[face * 3];
    const b = corners[face * 3 + 1];
    const c = corners[face * 3 + 2];
    if (places[a] === places[b] || places[b] === places[c] || places[a] === places[c]) {
      faces.collapsed[face] = 1;
      continue;
    }
    edge(positions, a, b, ab);
    edge(positions, a, c, ac);
    const ub = uvs[b * 2] - uvs[a * 2];
    const vb = uvs[b * 2 + 1] - uvs[a * 2 + 1];
    const uc = uvs[c * 2] - uvs[a * 2];
    const vc = uvs[c * 2 + 1] - uvs[a * 2 + 1];
    // Single precision, as in the reference, so that both find the same faces to have no area.
    const sign = Math.sign(Math.fround(ub * vc) - Math.fround(vb * uc));
    if (!sign || blend(-uc, ub) === 0 || blend(vc * sign, -vb * sign) === 0) continue;
    store(faces.tangents, face, direction);
    faces.orientations[face] = sign;
    faces.mapped[face] = 1;
  }
  return faces;
}

/** For the edge that leaves each corner, the corner from which a neighbour runs back along it, or −1. */
function findTwins(vertices: Uint32Array, collapsed: Uint8Array): Int32Array {
  const { ids, firsts } = groupEdges(vertices);
  const twins = new Int32Array(vertices.length).fill(-1);
  // A queue of unpaired corners for each edge. They all run one way, or they would have paired.
  const heads = new Int32Array(firsts.length).fill(-1);
  const tails = new Int32Array(firsts.length);
  const behind = new Int32Array(vertices.length).fill(-1);
  for (let corner = 0; corner < vertices.length; corner++) {
    if (collapsed[Math.floor(corner / 3)]) continue;
    const id = ids[corner];
    const waiting = heads[id];
    if (waiting < 0) heads[id] = tails[id] = corner;
    else if (vertices[waiting] === vertices[corner]) tails[id] = behind[tails[id]] = corner;
    else {
      twins[corner] = waiting;
      twins[waiting] = corner;
      heads[id] = behind[waiting];
    }
  }
  return twins;
}

/** Groups the corners round a vertex whose faces are connected and of one orientation. A group is named by a corner. */
function findFans(twins: Int32Array, { orientations, mapped }: Faces): Int32Array {
  const fans = new Int32Array(twins.length).fill(-1);
  const pending: number[] = [];
  for (let first = 0; first < twins.length; first++) {
    if (fans[first] >= 0 || !mapped[Math.floor(first / 3)]) continue;
    const orientation = orientations[Math.floor(first / 3)];
    for (let corner: number | undefined = first; corner !== undefined; corner = pending.pop()) {
      const face = Math.floor(corner / 3);
      if (fans[corner] >= 0 || (orientations[face] ||= orientation) !== orientation) continue;
      fans[corner] = first;
      const arriving = twins[nextCorner(nextCorner(corner))];
      if (arriving >= 0) pending.push(arriving);
      if (twins[corner] >= 0) pending.push(nextCorner(twins[corner]));
    }
  }
  return fans;
}

/** Each fan's sum of face tangents, flattened against the normal and weighted by the angle seen along it. */
function sumFans(
  positions: Float32Array,
  normals: Float32Array,
  corners: ArrayLike<number>,
  fans: Int32Array,
  faces: Faces,
): Float64Array {
  const sums = new Float64Array(corners.length * 3);
  const normal: Triple = [0, 0, 0];
  const ahead: Triple = [0, 0, 0];
  const back: Triple = [0, 0, 0];
  const tangent: Triple = [0, 0, 0];
  for (let corner = 0; corner < corners.length; corner++) {
    const face = Math.floor(corner / 3);
    if (!faces.mapped[face]) continue;
    const vertex = corners[corner];
    load(normals, vertex, normal);
    orthonormalize(edge(positions, vertex, corners[nextCorner(corner)], ahead), normal);
    orthonormalize(edge(positions, vertex, corners[nextCorner(nextCorner(corner))], back), normal);
    orthonormalize(load(faces.tangents, face, tangent), normal);
    accumulate(sums, fans[corner], tangent, exact.acos(Math.min(Math.max(vec3.dot(ahead, back), -1), 1)));
  }
  return sums;
}

function cornerTangents(mesh: Mesh, uvs: Float32Array, corners: ArrayLike<number>): Float32Array {
  const positions = readAttribute(mesh, 'position');
  const normals = readValues(mesh.attributes.normal);
  const places = placeIds(mesh);
  // The result must not depend on how the mesh is indexed, so equal vertices count as one.
  const vertices = lookUp(groupValues(uvs, 2, groupValues(normals, 3, places).ids).ids, corners);
  const faces = measureFaces(positions, uvs, corners, places);
  const fans = findFans(findTwins(vertices, faces.collapsed), faces);
  const sums = sumFans(positions, normals, corners, fans, faces);
  const someFan = new Int32Array(places.length).fill(-1);
  for (let corner = corners.length - 1; corner >= 0; corner--)
    if (fans[corner] >= 0) someFan[vertices[corner]] = fans[corner];
  const tangents = new Float32Array(corners.length * 4);
  const tangent: Triple = [0, 0, 0];
  for (let corner = 0; corner < corners.length; corner++) {
    const fan = fans[corner] >= 0 ? fans[corner] : someFan[vertices[corner]];
    const found = fan >= 0 && normalize(load(sums, fan, tangent)) > 0;
    store(tangents, corner, found ? tangent : perpendicular(load(normals, corners[corner])), 4);
    // V runs down the image and a normal map's green points up it, so the sign is the opposite of the UVs'.
    tangents[corner * 4 + 3] = fan >= 0 ? -faces.orientations[Math.floor(fan / 3)] : 1;
  }
  return tangents;
}

function putBitangents(mesh: Mesh): void {
  const normals = readValues(mesh.attributes.normal);
  const tangents = readValues(mesh.attributes.tangent);
  const bitangents = new Float32Array(normals.length);
  for (let vertex = 0; vertex < normals.length / 3; vertex++) {
    store(
      bitangents,
      vertex,
      rescale(cross(load(normals, vertex), load(tangents, vertex, undefined, 4)), tangents[vertex * 4 + 3]),
    );
  }
  putValues(mesh, 'bitangent', bitangents, 3);
}

/**
 * Sets MikkTSpace tangents, the ones that normal maps are baked against, signed as in glTF. Vertices are added where
 * the UVs mirror. A mesh with no normals first gets the flat ones it is drawn with.
 */
export function computeTangents(mesh: Mesh, options: TangentOptions = {}): Mesh {
  warnOptionNames('computeTangents', options, ['uvSet', 'bitangents']);
  const { uvSet = 0, bitangents = 'bitangent' in mesh.attributes } = options;
  requireSurface(mesh, 'computeTangents');
  const name = `uv${uvSet}`;
  if (requireAttribute(mesh, name).components !== 2)
    throw new Error(`${describeMesh(mesh)}: tangents need "${name}" to have 2 components.`);
  if (!mesh.attributes.normal) computeNormals(mesh, { mode: 'flat' });
  const corners = triangleIndices(mesh);
  putCornerValues(
    mesh,
    'tangent',
    corners,
    cornerTangents(mesh, readValues(mesh.attributes[name]), corners),
    [1, 0, 0, 1],
  );
  if (bitangents) putBitangents(mesh);
  return mesh;
}
