import { warnOptionNames } from '@tickwork/core';
import { exact, vec3 } from '@tickwork/math';
import type { Vec3Like } from '@tickwork/math';
import { putBuffer, putValues, readAttribute } from '../buffers/attributes.ts';
import { checkPositive, checkVector, checkWhole } from '../check-options.ts';
import { cloneVertexBuffer } from '../buffers/derive-buffers.ts';
import { meshBounds, meshCenter } from './measure.ts';
import { requireAttribute, vertexCount } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { requireSurface } from './normals.ts';
import { putCornerValues } from './remap.ts';
import { triangleIndices } from './topology.ts';
import { addScaled, areaVector, load } from '../vectors.ts';
import type { Triple } from '../vectors.ts';
import { readValues } from '../buffers/vertex-buffer.ts';

export interface UvOptions {
  /** 0 by default. */
  uvSet?: number;
}

export interface PlanarUvOptions extends UvOptions {
  /** Whether to stretch U and V so that each runs from 0 to 1. False by default. */
  fit?: boolean;
}

export interface SphericalUvOptions extends UvOptions {
  /** By default the middle of the mesh's box. */
  center?: Vec3Like;
}

export interface BoxUvOptions extends SphericalUvOptions {
  /** The length that the texture covers once. By default the longest side of the mesh's box. */
  tileSize?: number;
}

function uvName(place: string, uvSet = 0): string {
  checkWhole(place, { uvSet }, 0);
  return `uv${uvSet}`;
}

/** Copies one UV set to another, which is added if need be. */
export function copyUvs(mesh: Mesh, fromSet: number, toSet: number): Mesh {
  putBuffer(mesh, cloneVertexBuffer(requireAttribute(mesh, uvName('copyUvs', fromSet)), uvName('copyUvs', toSet)));
  return mesh;
}

/** Multiplies UVs by one factor, or by one for U and one for V, so that the texture repeats that often. */
export function scaleUvs(mesh: Mesh, scale: number | ArrayLike<number>, options: UvOptions = {}): Mesh {
  warnOptionNames('scaleUvs', options, ['uvSet']);
  const { uvSet } = options;
  const factors = typeof scale === 'number' ? [scale, scale] : scale;
  checkVector('scaleUvs', 'the scale', factors, 2);
  const buffer = requireAttribute(mesh, uvName('scaleUvs', uvSet));
  const scaled = readValues(buffer).map((value, i) => value * (factors[i % buffer.components] ?? 1));
  putValues(mesh, buffer.name, scaled, buffer.components);
  return mesh;
}

/** Sets U and V to each position's dot product with two vectors. */
export function projectUvs(mesh: Mesh, uAxis: Vec3Like, vAxis: Vec3Like, options: PlanarUvOptions = {}): Mesh {
  warnOptionNames('projectUvs', options, ['uvSet', 'fit']);
  const { fit = false, uvSet } = options;
  checkVector('projectUvs', 'uAxis', uAxis, 3);
  checkVector('projectUvs', 'vAxis', vAxis, 3);
  const positions = readAttribute(mesh, 'position');
  const uvs = new Float32Array(vertexCount(mesh) * 2);
  const position: Triple = [0, 0, 0];
  [uAxis, vAxis].forEach((axis, component) => {
    const along = new Float64Array(uvs.length / 2).map((_, vertex) =>
      vec3.dot(load(positions, vertex, position), axis),
    );
    const min = fit ? along.reduce((a, b) => Math.min(a, b), Infinity) : 0;
    const max = fit ? along.reduce((a, b) => Math.max(a, b), -Infinity) : 1;
    for (let vertex = 0; vertex < along.length; vertex++)
      uvs[vertex * 2 + component] = (along[vertex] - min) / (max - min || 1);
  });
  putValues(mesh, uvName('projectUvs', uvSet), uvs, 2);
  return mesh;
}

/** Sets UVs triangle by triangle. `project` gets the three corners, relative to the centre, and writes six numbers. */
function projectFaces(
  mesh: Mesh,
  place: string,
  options: SphericalUvOptions,
  project: (points: Triple[], out: Float64Array) => void,
): Mesh {
  const { center = meshCenter(mesh) } = options;
  const name = uvName(place, options.uvSet);
  requireSurface(mesh, place);
  checkVector(place, 'center', center, 3);
  const positions = readAttribute(mesh, 'position');
  const corners = triangleIndices(mesh);
  const uvs = new Float32Array(corners.length * 2);
  const points = [0, 1, 2].map((): Triple => [0, 0, 0]);
  const face = new Float64Array(6);
  for (let i = 0; i < corners.length; i += 3) {
    points.forEach((point, k) => addScaled(load(positions, corners[i + k], point), center, -1, point));
    project(points, face);
    uvs.set(face, i * 2);
  }
  putCornerValues(mesh, name, corners, uvs, [0, 0]);
  return mesh;
}

function projectOnGlobe(points: Triple[], out: Float64Array): void {
  // A pole has no longitude of its own.
  const longitudes = points.map(([x, y, z], k) => {
    const fromAxis = Math.sqrt(x * x + z * z);
    out[k * 2 + 1] = exact.atan2(fromAxis, y) / Math.PI;
    return fromAxis > Math.abs(y) * 1e-6 ? 0.5 + exact.atan2(x, z) / (2 * Math.PI) : undefined;
  });
  const known = longitudes.filter((u) => u !== undefined);
  const straddles = Math.max(...known) - Math.min(...known) > 0.5;
  const unwrap = (u: number): number => (straddles && u < 0.5 ? u + 1 : u);
  const mean = known.reduce((sum, u) => sum + unwrap(u), 0) / (known.length || 1);
  longitudes.forEach((u, k) => {
    out[k * 2] = (u === undefined ? mean : unwrap(u)) - (mean > 1 ? 1 : 0);
  });
}

/**
 * Sets UVs by longitude and latitude, as on `sphereMesh`. Vertices are added along the seam and at the poles. A
 * triangle that crosses the seam reaches a little past 0 or 1, so the texture should repeat.
 */
export function projectSphericalUvs(mesh: Mesh, options: SphericalUvOptions = {}): Mesh {
  warnOptionNames('projectSphericalUvs', options, ['uvSet', 'center']);
  return projectFaces(mesh, 'projectSphericalUvs', options, projectOnGlobe);
}

/** Projects each triangle from the side of a cube that it faces most, the same way up as on `boxMesh`. */
export function projectBoxUvs(mesh: Mesh, options: BoxUvOptions = {}): Mesh {
  warnOptionNames('projectBoxUvs', options, ['uvSet', 'center', 'tileSize']);
  const { min, max } = meshBounds(mesh);
  const { tileSize = Math.max(...addScaled(max, min, -1), 0) || 1 } = options;
  checkPositive('projectBoxUvs', { tileSize });
  return projectFaces(mesh, 'projectBoxUvs', options, (points, out) => {
    const normal = areaVector([...points[0], ...points[1], ...points[2]], 0, 1, 2);
    const sizes = normal.map(Math.abs);
    const axis = sizes.indexOf(Math.max(...sizes));
    const sign = normal[axis] < 0 ? -1 : 1;
    points.forEach(([x, y, z], k) => {
      out[k * 2] = 0.5 + (axis === 0 ? -z * sign : axis === 1 ? x : x * sign) / tileSize;
      out[k * 2 + 1] = 0.5 + (axis === 1 ? z * sign : -y) / tileSize;
    });
  });
}
