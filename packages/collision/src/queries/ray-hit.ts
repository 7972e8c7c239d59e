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
import { readElement, triangleIndices, type IndexArray, type Mesh } from '@tickwork/mesh';
import type { Triple } from '../shapes/vector.ts';
import type { Index } from '../trees/entity-index.ts';

export interface RayHit {
  entity: Entity;
  distance: number;
  point: Triple;
  /** The surface's unit normal in the world, on the side that the ray came from. */
  normal: Triple;
  /** Its number in `triangleIndices`, or −1 for bounds and for a sphere, box or capsule. */
  triangle: number;
  /** The weights of the triangle's three corners at the point. */
  barycentric: Triple;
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

function interpolateUv(mesh: Mesh, { triangle, barycentric }: RayHit): [number, number] {
  const indices = cornersOf(mesh);
  let u = 0;
  let v = 0;
  for (let index = 0; index < 3; index++) {
    readElement(mesh, 'uv0', indices[triangle * 3 + index], corner);
    u += corner[0] * barycentric[index];
    v += corner[1] * barycentric[index];
  }
  return [u, v];
}

/** The hit that the index's cast holds. */
export function readHit(index: Index): RayHit {
  const { cast } = index.workspace;
  const distance = cast[CAST_FAR];
  const second = cast[CAST_WEIGHTS];
  const third = cast[CAST_WEIGHTS + 1];
  const hit: RayHit = {
    entity: cast[CAST_ENTITY] | 0,
    distance,
    point: [
      cast[CAST_ORIGIN] + cast[CAST_DIRECTION] * distance,
      cast[CAST_ORIGIN + 1] + cast[CAST_DIRECTION + 1] * distance,
      cast[CAST_ORIGIN + 2] + cast[CAST_DIRECTION + 2] * distance,
    ],
    normal: [cast[CAST_NORMAL], cast[CAST_NORMAL + 1], cast[CAST_NORMAL + 2]],
    triangle: cast[CAST_TRIANGLE] | 0,
    barycentric: [Math.max(0, 1 - second - third), second, third],
    uv: null,
    backFace: cast[CAST_BACK_FACE] !== 0,
  };
  const mesh = hit.triangle < 0 ? undefined : index.meshOf(hit.entity);
  if (mesh?.attributes.uv0) hit.uv = interpolateUv(mesh, hit);
  return hit;
}
