import type { Entity } from '@tickwork/core';
import {
  CAST_BACK_FACE,
  CAST_DIRECTION,
  CAST_ENTITY,
  CAST_FAR,
  CAST_NORMAL,
  CAST_ORIGIN,
  CAST_TRIANGLE,
  CAST_WEIGHTS,
} from '@tickwork/kernels';
import type { Vec3 } from '@tickwork/math';
import { readElement, triangleIndices, type IndexArray, type Mesh } from '@tickwork/mesh';
import type { Index } from '../trees/entity-index.ts';

export interface RayHit {
  entity: Entity;
  distance: number;
  point: Vec3;
  /** The surface's unit normal in the world, on the side that the ray came from. */
  normal: Vec3;
  /** Its number in `triangleIndices`, or −1 for bounds and for a sphere, box or capsule. */
  triangle: number;
  /** The weights of the triangle's three corners at the point. */
  barycentric: [number, number, number];
  /** From the mesh's `uv0`, or `null` if it has none. */
  uv: [number, number] | null;
  backFace: boolean;
}

const corner = [0, 0];
/** For meshes whose triangles take work to list: strips, fans, quads, and those with no indices. */
const listed = /* @__PURE__ */ new WeakMap<Mesh, { version: number; indices: IndexArray }>();

function cornersOf(mesh: Mesh): IndexArray {
  if (mesh.indices && mesh.topology === 'triangles') return mesh.indices;
  let known = listed.get(mesh);
  if (known?.version !== mesh.layoutVersion)
    listed.set(mesh, (known = { version: mesh.layoutVersion, indices: triangleIndices(mesh) }));
  return known.indices;
}

function interpolateUv(mesh: Mesh, { triangle, barycentric, uv }: RayHit): [number, number] {
  const indices = cornersOf(mesh);
  const sum = uv ?? [0, 0];
  sum[0] = sum[1] = 0;
  for (let index = 0; index < 3; index++) {
    readElement(mesh, 'uv0', indices[triangle * 3 + index], corner);
    sum[0] += corner[0] * barycentric[index];
    sum[1] += corner[1] * barycentric[index];
  }
  return sum;
}

function createHit(): RayHit {
  return {
    entity: 0,
    distance: NaN,
    point: new Float32Array(3),
    normal: new Float32Array(3),
    triangle: -1,
    barycentric: [NaN, NaN, NaN],
    uv: null,
    backFace: false,
  };
}

/** The hit that the index's cast holds. */
export function readHit(index: Index, hit: RayHit = createHit()): RayHit {
  const { cast } = index.workspace;
  const { point, normal, barycentric } = hit;
  hit.entity = cast[CAST_ENTITY] | 0;
  hit.distance = cast[CAST_FAR];
  hit.triangle = cast[CAST_TRIANGLE] | 0;
  hit.backFace = cast[CAST_BACK_FACE] !== 0;
  for (let axis = 0; axis < 3; axis++) {
    point[axis] = cast[CAST_ORIGIN + axis] + cast[CAST_DIRECTION + axis] * cast[CAST_FAR];
    normal[axis] = cast[CAST_NORMAL + axis];
  }
  barycentric[0] = Math.max(0, 1 - cast[CAST_WEIGHTS] - cast[CAST_WEIGHTS + 1]);
  barycentric[1] = cast[CAST_WEIGHTS];
  barycentric[2] = cast[CAST_WEIGHTS + 1];
  const mesh = hit.triangle < 0 ? undefined : index.meshOf(hit.entity);
  hit.uv = mesh?.attributes.uv0 ? interpolateUv(mesh, hit) : null;
  return hit;
}
