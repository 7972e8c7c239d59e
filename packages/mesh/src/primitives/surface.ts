import { checkVertexLimit } from '../check-options.ts';
import { createMesh } from '../create-mesh.ts';
import { createIndexArray } from '../mesh.ts';
import type { IndexArray, Mesh } from '../mesh.ts';

/** A surface being built, and how much of its arrays is filled. */
export interface Surface {
  name: string;
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
  indices: IndexArray;
  vertices: number;
  corners: number;
}

/** Makes room for at most `capacity` vertices, and two triangles for each, which a flat drawing never exceeds. */
export function createSurface(name: string, capacity: number): Surface {
  checkVertexLimit(`${name}Mesh`, capacity);
  return {
    name,
    positions: new Float32Array(capacity * 3),
    normals: new Float32Array(capacity * 3),
    uvs: new Float32Array(capacity * 2),
    indices: createIndexArray(capacity * 6, capacity),
    vertices: 0,
    corners: 0,
  };
}

/** Returns the new vertex's number. */
export function addVertex(
  surface: Surface,
  position: readonly number[],
  normal: readonly number[],
  u: number,
  v: number,
): number {
  const vertex = surface.vertices++;
  for (let axis = 0; axis < 3; axis++) {
    // Adding 0 turns −0 into 0, which reads better in exported files.
    surface.positions[vertex * 3 + axis] = position[axis] + 0;
    surface.normals[vertex * 3 + axis] = normal[axis] + 0;
  }
  surface.uvs[vertex * 2] = u;
  surface.uvs[vertex * 2 + 1] = v;
  return vertex;
}

export function addTriangle(surface: Surface, a: number, b: number, c: number): void {
  surface.indices[surface.corners++] = a;
  surface.indices[surface.corners++] = b;
  surface.indices[surface.corners++] = c;
}

/**
 * Joins two rows of `cells + 1` vertices, which start at `top` and `bottom` and run left to right as seen from the
 * front. A row that is not `open` is all in one place, needs only `cells` vertices, and gets no flat triangles.
 */
export function addStrip(
  surface: Surface,
  top: number,
  bottom: number,
  cells: number,
  open = { top: true, bottom: true },
): void {
  for (let i = 0; i < cells; i++) {
    if (open.top) addTriangle(surface, top + i, bottom + i, top + i + 1);
    if (open.bottom) addTriangle(surface, top + i + (open.top ? 1 : 0), bottom + i, bottom + i + 1);
  }
}

export function finishSurface({ name, positions, normals, uvs, indices, vertices, corners }: Surface): Mesh {
  const fitted = (values: Float32Array, width: number): Float32Array =>
    values.length === vertices * width ? values : values.slice(0, vertices * width);
  return createMesh({
    name,
    positions: fitted(positions, 3),
    normals: fitted(normals, 3),
    uvs: fitted(uvs, 2),
    indices: indices.slice(0, corners),
  });
}
