import { nextRandomInt } from '@tickwork/math';
import type { RandomState } from '@tickwork/math';
import { readAttribute } from '../buffers/attributes.ts';
import { describeMesh, vertexCount } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';

export interface MeshBounds {
  min: [number, number, number];
  max: [number, number, number];
}

/** The exact box round the vertices, unmorphed. With no vertices, `min` is Infinity and `max` is −Infinity. */
export function meshBounds(mesh: Mesh): MeshBounds {
  const positions = readAttribute(mesh, 'position');
  const bounds: MeshBounds = { min: [0, 0, 0], max: [0, 0, 0] };
  for (let axis = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = axis; i < positions.length; i += 3) {
      const value = positions[i];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    bounds.min[axis] = min;
    bounds.max[axis] = max;
  }
  return bounds;
}

/** The middle of the mesh's box, or the origin if it has no vertices. */
export function meshCenter(mesh: Mesh): [number, number, number] {
  const { min, max } = meshBounds(mesh);
  if (min[0] > max[0]) return [0, 0, 0];
  return [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2];
}

/** The distance from `center` to the farthest vertex. */
export function meshRadius(mesh: Mesh, center: ArrayLike<number> = meshCenter(mesh)): number {
  const positions = readAttribute(mesh, 'position');
  let farthest = 0;
  for (let i = 0; i < positions.length; i += 3) {
    const x = positions[i] - center[0];
    const y = positions[i + 1] - center[1];
    const z = positions[i + 2] - center[2];
    farthest = Math.max(farthest, x * x + y * y + z * z);
  }
  return Math.sqrt(farthest);
}

/** The number of a vertex, each as likely as the next. `readElement` gives its position. */
export function randomVertex(mesh: Mesh, random: RandomState): number {
  if (vertexCount(mesh) === 0) throw new RangeError(`${describeMesh(mesh)} has no vertex to pick.`);
  return nextRandomInt(random, 0, vertexCount(mesh));
}
