import { checkVertexLimit } from './check-options.ts';
import { createMesh } from './create-mesh.ts';
import { toIndexArray } from './mesh.ts';
import type { Mesh } from './mesh.ts';

/** A surface being built. */
export interface Surface {
  name: string;
  positions: number[];
  normals: number[];
  uvs: number[];
  indices: number[];
}

export function createSurface(name: string, vertices: number): Surface {
  checkVertexLimit(`${name}Mesh`, vertices);
  return { name, positions: [], normals: [], uvs: [], indices: [] };
}

/** Returns the new vertex's number. */
export function addVertex(
  surface: Surface,
  position: ArrayLike<number>,
  normal: ArrayLike<number>,
  u: number,
  v: number,
): number {
  // Adding 0 turns −0 into 0, which reads better in exported files.
  surface.positions.push(position[0] + 0, position[1] + 0, position[2] + 0);
  surface.normals.push(normal[0] + 0, normal[1] + 0, normal[2] + 0);
  return surface.uvs.push(u, v) / 2 - 1;
}

/**
 * Joins two rows of `cells + 1` vertices, which start at `top` and `bottom` and run left to right as seen from the
 * front. Each cell is cut from its bottom left to its top right. A row that is not `open` is all in one place,
 * needs only `cells` vertices, and gets no flat triangles.
 */
export function addStrip(
  { indices }: Surface,
  top: number,
  bottom: number,
  cells: number,
  open = { top: true, bottom: true },
): void {
  for (let i = 0; i < cells; i++) {
    if (open.top) indices.push(top + i, bottom + i, top + i + 1);
    if (open.bottom) indices.push(top + i + (open.top ? 1 : 0), bottom + i, bottom + i + 1);
  }
}

export function finishSurface({ name, positions, normals, uvs, indices }: Surface): Mesh {
  return createMesh({
    name,
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    uvs: new Float32Array(uvs),
    indices: toIndexArray(indices, uvs.length / 2),
  });
}
