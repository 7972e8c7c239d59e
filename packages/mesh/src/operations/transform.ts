import { composeMatrix, quat, vec3 } from '@tickwork/math';
import type { Mat4Like, QuatLike, Vec3Like } from '@tickwork/math';
import { putValues, readAttribute } from '../buffers/attributes.ts';
import { checkChoice, checkFinite, checkVector } from '../check-options.ts';
import { mapDeltas, mapDirections, mapUnitVectors } from './map-vectors.ts';
import type { VectorMap } from './map-vectors.ts';
import { meshCenter } from './measure.ts';
import { requireAttribute } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { cross, load, rescale } from '../vectors.ts';
import type { Triple } from '../vectors.ts';
import { readValues } from '../buffers/vertex-buffer.ts';
import { flipHandedness, reverseFaces } from './winding.ts';

export type MeshAxis = 'x' | 'y' | 'z';

const AXES: readonly MeshAxis[] = ['x', 'y', 'z'];

type Columns = [Triple, Triple, Triple];

function columnsOf(matrix: Mat4Like): Columns {
  return [load(matrix, 0, undefined, 4), load(matrix, 1, undefined, 4), load(matrix, 2, undefined, 4)];
}

function mirrors([x, y, z]: Columns): boolean {
  return vec3.dot(cross(x, y), z) < 0;
}

/** The inverse transpose but for a positive factor, which also exists when a scale is zero. */
function normalColumns(columns: Columns): Columns {
  const [x, y, z] = columns;
  const sign = mirrors(columns) ? -1 : 1;
  return [rescale(cross(y, z), sign), rescale(cross(z, x), sign), rescale(cross(x, y), sign)];
}

function applyColumns(values: Float32Array, width: number, columns: Columns, offset: Triple): void {
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = columns;
  const [dx, dy, dz] = offset;
  for (let i = 0; i < values.length; i += width) {
    const x = values[i];
    const y = values[i + 1];
    const z = values[i + 2];
    values[i] = ax * x + bx * y + cx * z + dx;
    values[i + 1] = ay * x + by * y + cy * z + dy;
    values[i + 2] = az * x + bz * y + cz * z + dz;
  }
}

function linearMap(columns: Columns): VectorMap {
  return (values, width) => applyColumns(values, width, columns, [0, 0, 0]);
}

function roomFor(values: Float32Array, out: Float32Array = new Float32Array(values.length)): Float32Array {
  if (out.length >= values.length) return out;
  throw new RangeError(`out has room for ${out.length} numbers, but ${values.length} are needed.`);
}

/** The positions as a column-major 4×4 matrix places them. */
export function worldPositions(mesh: Mesh, matrix: Mat4Like, out?: Float32Array): Float32Array {
  const positions = readAttribute(mesh, 'position');
  const placed = roomFor(positions, out);
  placed.set(positions);
  applyColumns(placed.subarray(0, positions.length), 3, columnsOf(matrix), load(matrix, 3, undefined, 4));
  return placed;
}

/** The unit normals as a matrix turns them: right under uneven scale, shear and mirroring. */
export function worldNormals(mesh: Mesh, matrix: Mat4Like, out?: Float32Array): Float32Array {
  const normals = readValues(requireAttribute(mesh, 'normal'));
  return mapUnitVectors(normals, 3, linearMap(normalColumns(columnsOf(matrix))), roomFor(normals, out));
}

/** Bakes an affine, column-major 4×4 matrix into the mesh. One that mirrors leaves the faces right side out. */
export function transformMesh(mesh: Mesh, matrix: Mat4Like): Mesh {
  checkVector('transformMesh', 'the matrix', matrix, 16);
  const columns = columnsOf(matrix);
  putValues(mesh, 'position', worldPositions(mesh, matrix), 3);
  if (columns.every((column, i) => column.every((value, j) => value === Number(i === j)))) return mesh;
  const linear = linearMap(columns);
  mapDeltas(mesh, 'positions', linear);
  mapDirections(mesh, 'normal', linearMap(normalColumns(columns)));
  mapDirections(mesh, 'tangent', linear);
  mapDirections(mesh, 'bitangent', linear);
  if (mirrors(columns)) {
    reverseFaces(mesh);
    flipHandedness(mesh);
  }
  return mesh;
}

function bake(mesh: Mesh, position: Vec3Like, rotation: QuatLike, scale: Vec3Like): Mesh {
  return transformMesh(mesh, composeMatrix(position, rotation, scale, new Float64Array(16)));
}

export function translateMesh(mesh: Mesh, offset: Vec3Like): Mesh {
  checkVector('translateMesh', 'the offset', offset, 3);
  return bake(mesh, offset, [0, 0, 0, 1], [1, 1, 1]);
}

/** Turns the mesh about the origin, by a quaternion or by an angle round an axis. */
export function rotateMesh(mesh: Mesh, rotation: QuatLike): Mesh;
export function rotateMesh(mesh: Mesh, axis: MeshAxis | Vec3Like, angle: number): Mesh;
export function rotateMesh(mesh: Mesh, by: MeshAxis | Vec3Like | QuatLike, angle?: number): Mesh {
  if (typeof by === 'string') {
    checkChoice('rotateMesh', 'axis', by, AXES);
    return rotateMesh(
      mesh,
      AXES.map((axis) => Number(axis === by)),
      angle ?? NaN,
    );
  }
  if (angle === undefined) checkVector('rotateMesh', 'the quaternion', by, 4);
  else checkVector('rotateMesh', 'the axis', by, 3);
  const length = Math.sqrt(vec3.dot(by, by) + (by[3] ?? 0) * (by[3] ?? 0));
  if (length === 0) throw new RangeError('rotateMesh: an axis or quaternion cannot be all zeros.');
  const unit = Array.from(by, (value) => value / length);
  if (angle !== undefined) checkFinite('rotateMesh', { angle });
  return bake(
    mesh,
    [0, 0, 0],
    angle === undefined ? unit : quat.fromAxisAngle(unit, angle, new Float64Array(4)),
    [1, 1, 1],
  );
}

/** Scales about the origin, evenly or along each axis. */
export function scaleMesh(mesh: Mesh, scale: number | Vec3Like): Mesh {
  const factors = typeof scale === 'number' ? [scale, scale, scale] : scale;
  checkVector('scaleMesh', 'the scale', factors, 3);
  return bake(mesh, [0, 0, 0], [0, 0, 0, 1], factors);
}

/** Moves the middle of the mesh's box to the origin. */
export function centerMesh(mesh: Mesh): Mesh {
  return translateMesh(mesh, rescale(meshCenter(mesh), -1));
}

/** Exchanges two coordinates. That mirrors the shape, and the faces stay right side out. */
export function swapAxes(mesh: Mesh, first: MeshAxis, second: MeshAxis): Mesh {
  for (const axis of [first, second]) checkChoice('swapAxes', 'axis', axis, AXES);
  const matrix = new Float64Array(16);
  AXES.forEach((axis, column) => {
    matrix[column * 4 + AXES.indexOf(axis === first ? second : axis === second ? first : axis)] = 1;
  });
  matrix[15] = 1;
  return transformMesh(mesh, matrix);
}
