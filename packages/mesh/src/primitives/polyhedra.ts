import { warnOptionNames } from '@tickwork/core';
import { checkPositive, checkWhole } from '../check-options.ts';
import { createMesh } from '../create-mesh.ts';
import type { Mesh } from '../mesh.ts';
import { computeNormals } from '../operations/normals.ts';
import { onCircle } from '../sweeps/revolve.ts';
import { spherifyMesh } from '../operations/spherify.ts';
import { subdivideMesh } from '../operations/subdivide.ts';
import { addTriangle, addVertex, createSurface, finishSurface } from './surface.ts';
import { scaleMesh } from '../operations/transform.ts';
import { projectSphericalUvs } from '../operations/uvs.ts';
import { areaVector, load, normalize, rescale } from '../vectors.ts';

export interface PolyhedronMeshOptions {
  /** From the centre to each corner. */
  radius?: number;
}

export interface IcosphereMeshOptions extends PolyhedronMeshOptions {
  /** How many times the icosahedron's 20 triangles are split in four. */
  subdivisions?: number;
}

/** Corners on the unit sphere, the first at +Y, and the triangles between them. */
interface Solid {
  positions: number[];
  indices: number[];
}

/** Evenly spaced points of the unit sphere at one height, anticlockwise from above. */
function ring(count: number, y: number, shift = 0): number[] {
  const radius = Math.sqrt(1 - y * y);
  return Array.from({ length: count }, (_, i) => onCircle((i + shift) / count)).flatMap(([cos, sin]) => [
    -sin * radius,
    y,
    -cos * radius,
  ]);
}

function icosahedron(): Solid {
  const y = Math.sqrt(1 / 5);
  const indices = [0, 1, 2, 3, 4].flatMap((i) => {
    const [upper, nextUpper, lower, nextLower] = [1 + i, 1 + ((i + 1) % 5), 6 + i, 6 + ((i + 1) % 5)];
    return [0, upper, nextUpper, upper, lower, nextUpper, nextUpper, lower, nextLower, 11, nextLower, lower];
  });
  return { positions: [0, 1, 0, ...ring(5, y), ...ring(5, -y, 0.5), 0, -1, 0], indices };
}

/** Flat faces, each cut from the same equilateral triangle of the texture, so that none is distorted. */
function facetedMesh(name: string, { positions, indices }: Solid, radius: number): Mesh {
  checkPositive(`${name}Mesh`, { radius });
  const surface = createSurface(name, indices.length);
  const halfHeight = Math.sqrt(3) / 4;
  for (let i = 0; i < indices.length; i += 3) {
    const normal = areaVector(positions, indices[i], indices[i + 1], indices[i + 2]);
    normalize(normal);
    [0.5, 0, 1].forEach((u, k) => {
      const position = rescale(load(positions, indices[i + k]), radius);
      addVertex(surface, position, normal, u, 0.5 + (k ? halfHeight : -halfHeight));
    });
    addTriangle(surface, i, i + 1, i + 2);
  }
  return finishSurface(surface);
}

/** A tetrahedron standing on a face. */
export function tetrahedronMesh(options: PolyhedronMeshOptions = {}): Mesh {
  warnOptionNames('tetrahedronMesh', options, ['radius']);
  const { radius = 0.5 } = options;
  const indices = [0, 1, 2, 0, 2, 3, 0, 3, 1, 1, 3, 2];
  return facetedMesh('tetrahedron', { positions: [0, 1, 0, ...ring(3, -1 / 3)], indices }, radius);
}

/** An octahedron with a corner on each axis. */
export function octahedronMesh(options: PolyhedronMeshOptions = {}): Mesh {
  warnOptionNames('octahedronMesh', options, ['radius']);
  const { radius = 0.5 } = options;
  const indices = [1, 2, 3, 4].flatMap((i) => [0, i, 1 + (i % 4), 5, 1 + (i % 4), i]);
  return facetedMesh('octahedron', { positions: [0, 1, 0, ...ring(4, 0), 0, -1, 0], indices }, radius);
}

/** An icosahedron with a corner at each pole. */
export function icosahedronMesh(options: PolyhedronMeshOptions = {}): Mesh {
  warnOptionNames('icosahedronMesh', options, ['radius']);
  const { radius = 0.5 } = options;
  return facetedMesh('icosahedron', icosahedron(), radius);
}

/** A smooth sphere of nearly equal triangles, with the UVs of a globe. */
export function icosphereMesh(options: IcosphereMeshOptions = {}): Mesh {
  warnOptionNames('icosphereMesh', options, ['radius', 'subdivisions']);
  const { radius = 0.5, subdivisions = 3 } = options;
  checkPositive('icosphereMesh', { radius });
  checkWhole('icosphereMesh', { subdivisions }, 0);
  if (subdivisions > 10)
    throw new RangeError(
      `icosphereMesh: each subdivision makes four times the triangles, so the limit is 10, not ${subdivisions}.`,
    );
  const mesh = createMesh({ name: 'icosphere', ...icosahedron() });
  for (let i = 0; i < subdivisions; i++) spherifyMesh(subdivideMesh(mesh));
  const center = [0, 0, 0];
  projectSphericalUvs(mesh, { center });
  return computeNormals(scaleMesh(mesh, radius), { mode: 'radial', center });
}
