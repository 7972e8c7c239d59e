// Everything is modelled from these few painted solids. Colours are in the vertices, so one material serves all.
import {
  boxMesh,
  computeNormals,
  createMaterial,
  cylinderMesh,
  extrusionMesh,
  fillColors,
  icosphereMesh,
  joinMeshes,
  removeAttribute,
  scaleMesh,
  translateMesh,
  type Color,
  type Mesh,
} from 'tickwork';

export type Triple = [number, number, number];

export const MATTE = createMaterial({ name: 'matte', roughness: 0.95 });
export const ENAMEL = createMaterial({ name: 'enamel', roughness: 0.4 });

export function paint(mesh: Mesh, color: Color, at: Triple = [0, 0, 0]): Mesh {
  return translateMesh(fillColors(removeAttribute(mesh, 'uv0'), color), at);
}

export function block([width, height, depth]: Triple, color: Color, at?: Triple): Mesh {
  return paint(boxMesh({ width, height, depth }), color, at);
}

export function lump(radii: Triple, color: Color, at?: Triple): Mesh {
  return paint(scaleMesh(icosphereMesh({ radius: 1, subdivisions: 1 }), radii), color, at);
}

/** A cylinder or a cone that stands on `at`. */
export function post([radius, topRadius, height]: Triple, color: Color, at: Triple = [0, 0, 0], slices = 8): Mesh {
  return paint(cylinderMesh({ radius, topRadius, height, slices }), color, [at[0], at[1] + height / 2, at[2]]);
}

/** An outline, as x, y, x, y…, given a thickness along Z. */
export function slab(outline: number[], depth: number, color: Color): Mesh {
  return paint(extrusionMesh({ outline, depth }), color);
}

/** Joins solids into one mesh that shows its facets. */
export function faceted(name: string, parts: Mesh[]): Mesh {
  return computeNormals(joinMeshes(parts, name), { mode: 'flat' });
}
