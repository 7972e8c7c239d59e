import { warnOptionNames } from '@tickwork/core';
import { exact, vec3 } from '@tickwork/math';
import { putValues, readAttribute } from '../buffers/attributes.ts';
import { checkAngle, checkChoice, checkVector } from '../check-options.ts';
import { groupEdges, lookUp, nextCorner } from '../buffers/group-rows.ts';
import { meshCenter } from './measure.ts';
import { describeMesh, vertexCount } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { placeIds, putCornerValues } from './remap.ts';
import { primitiveKind, triangleIndices } from './topology.ts';
import { accumulate, addScaled, areaVector, edge, load, normalize, store } from '../vectors.ts';
import type { Triple } from '../vectors.ts';

export interface NormalOptions {
  /** `smooth` by default. `radial` normals point away from `center`. */
  mode?: 'smooth' | 'flat' | 'radial';
  /** An edge stays sharp if its faces' normals differ by more than this. By default none does. */
  creaseAngle?: number;
  /** Whether separate vertices in one place are smoothed as one, which hides UV seams. True by default. */
  acrossSeams?: boolean;
  /** By default the middle of the mesh's box. */
  center?: ArrayLike<number>;
}

/** For vertices that touch no surface. */
const UP: Readonly<Triple> = [0, 1, 0];
/** A sum of weighted normals shorter than this has cancelled out, as on a card with a face on each side. */
const CANCELLED = 1e-6;

/** A unit normal for each triangle, or zeros if it has no area. */
export function faceNormals(positions: Float32Array, corners: ArrayLike<number>): Float64Array {
  const normals = new Float64Array(corners.length);
  const normal: Triple = [0, 0, 0];
  for (let i = 0; i < corners.length; i += 3) {
    normalize(areaVector(positions, corners[i], corners[i + 1], corners[i + 2], normal));
    store(normals, i / 3, normal);
  }
  return normals;
}

/** Adds up face normals for each group of corners. Weighting by angle makes the result independent of tessellation. */
function sumByGroup(
  positions: Float32Array,
  corners: ArrayLike<number>,
  groups: ArrayLike<number>,
  count: number,
): Float64Array {
  const sums = new Float64Array(count * 3);
  const normal: Triple = [0, 0, 0];
  const ab: Triple = [0, 0, 0];
  const other: Triple = [0, 0, 0];
  for (let i = 0; i < corners.length; i += 3) {
    const area = normalize(areaVector(positions, corners[i], corners[i + 1], corners[i + 2], normal));
    if (area === 0) continue;
    edge(positions, corners[i], corners[i + 1], ab);
    const first = exact.atan2(area, vec3.dot(ab, edge(positions, corners[i], corners[i + 2], other)));
    const second = exact.atan2(area, vec3.dot(ab, edge(positions, corners[i + 2], corners[i + 1], other)));
    accumulate(sums, groups[i], normal, first);
    accumulate(sums, groups[i + 1], normal, second);
    accumulate(sums, groups[i + 2], normal, Math.PI - first - second);
  }
  return sums;
}

/** A normal for each vertex, shared by vertices that have the same number in `places`. */
export function smoothNormals(positions: Float32Array, corners: ArrayLike<number>, places?: Uint32Array): Float32Array {
  const count = positions.length / 3;
  const own = sumByGroup(positions, corners, corners, count);
  const shared = places ? new Float64Array(count * 3) : own;
  const normal: Triple = [0, 0, 0];
  places?.forEach((place, vertex) => accumulate(shared, place, load(own, vertex, normal), 1));
  const normals = new Float32Array(count * 3);
  for (let vertex = 0; vertex < count; vertex++) {
    const found =
      normalize(load(shared, places ? places[vertex] : vertex, normal)) > CANCELLED ||
      normalize(load(own, vertex, normal)) > 0;
    store(normals, vertex, found ? normal : UP);
  }
  return normals;
}

/** For each corner, one that stands for all the corners it reaches round its place without crossing a crease. */
function smoothFans(places: ArrayLike<number>, faces: Float64Array, creaseAngle: number): Uint32Array {
  // The slack keeps an edge of exactly the crease angle smooth, in spite of rounded positions.
  const limit = exact.cos(creaseAngle) - 1e-7;
  const parents = new Uint32Array(places.length).map((_, corner) => corner);
  const rootOf = (corner: number): number => {
    while (parents[corner] !== corner) corner = parents[corner] = parents[parents[corner]];
    return corner;
  };
  const unite = (a: number, b: number): void => {
    parents[rootOf(a)] = rootOf(b);
  };
  const { ids, firsts } = groupEdges(places);
  const latest = new Int32Array(firsts.length).fill(-1);
  const earlier = new Int32Array(places.length);
  const normal: Triple = [0, 0, 0];
  const otherNormal: Triple = [0, 0, 0];
  for (let corner = 0; corner < places.length; corner++) {
    load(faces, Math.floor(corner / 3), normal);
    if (vec3.dot(normal, normal) === 0) continue;
    earlier[corner] = latest[ids[corner]];
    latest[ids[corner]] = corner;
    for (let other = earlier[corner]; other >= 0; other = earlier[other]) {
      if (vec3.dot(normal, load(faces, Math.floor(other / 3), otherNormal)) < limit) continue;
      const opposed = places[corner] !== places[other];
      unite(corner, opposed ? nextCorner(other) : other);
      unite(nextCorner(corner), opposed ? other : nextCorner(other));
      break;
    }
  }
  return parents.map((_, corner) => rootOf(corner));
}

/** A normal for each corner: its fan's if there are fans, otherwise its face's. */
function cornerNormals(
  positions: Float32Array,
  corners: ArrayLike<number>,
  faces: Float64Array,
  fans?: Uint32Array,
): Float32Array {
  const sums = fans && sumByGroup(positions, corners, fans, corners.length);
  const normals = new Float32Array(corners.length * 3);
  const normal: Triple = [0, 0, 0];
  for (let corner = 0; corner < corners.length; corner++) {
    const found =
      (sums && normalize(load(sums, fans[corner], normal)) > CANCELLED) ||
      normalize(load(faces, Math.floor(corner / 3), normal)) > 0;
    store(normals, corner, found ? normal : UP);
  }
  return normals;
}

function radialNormals(mesh: Mesh, center: ArrayLike<number>): Float32Array {
  checkVector('computeNormals', 'center', center, 3);
  const positions = readAttribute(mesh, 'position');
  const normals = new Float32Array(positions.length);
  const normal: Triple = [0, 0, 0];
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
    addScaled(load(positions, vertex, normal), center, -1, normal);
    store(normals, vertex, normalize(normal) ? normal : UP);
  }
  return normals;
}

export function requireSurface(mesh: Mesh, place: string): void {
  if (primitiveKind(mesh.topology) === 'triangles') return;
  throw new Error(`${describeMesh(mesh)}: ${place} needs a surface, but the topology is "${mesh.topology}".`);
}

/** Sets the normals. Flat and creased normals add the vertices that sharp edges need, after the existing ones. */
export function computeNormals(mesh: Mesh, options: NormalOptions = {}): Mesh {
  if (typeof options !== 'object') throw new TypeError("computeNormals takes options, such as { mode: 'flat' }.");
  warnOptionNames('computeNormals', options, ['mode', 'creaseAngle', 'acrossSeams', 'center']);
  const { mode = 'smooth', creaseAngle = Math.PI, acrossSeams = true } = options;
  checkChoice('computeNormals', 'mode', mode, ['smooth', 'flat', 'radial']);
  checkAngle('computeNormals', { creaseAngle }, Math.PI);
  if (mode === 'radial') {
    putValues(mesh, 'normal', radialNormals(mesh, options.center ?? meshCenter(mesh)), 3);
    return mesh;
  }
  requireSurface(mesh, 'computeNormals');
  const positions = readAttribute(mesh, 'position');
  const corners = triangleIndices(mesh);
  const places = mode === 'smooth' && acrossSeams ? placeIds(mesh) : undefined;
  if (mode === 'smooth' && creaseAngle === Math.PI) {
    putValues(mesh, 'normal', smoothNormals(positions, corners, places), 3);
    return mesh;
  }
  const faces = faceNormals(positions, corners);
  const fans = mode === 'flat' ? undefined : smoothFans(places ? lookUp(places, corners) : corners, faces, creaseAngle);
  putCornerValues(mesh, 'normal', corners, cornerNormals(positions, corners, faces, fans), UP);
  return mesh;
}
