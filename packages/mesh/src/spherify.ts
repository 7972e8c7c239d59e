import { putValues, readAttribute } from './attributes.ts';
import { checkFraction } from './check-options.ts';
import { mapDirections, mapVectors } from './map-vectors.ts';
import type { VectorMap } from './map-vectors.ts';
import type { Mesh } from './mesh.ts';
import { addScaled, dot, load, normalize, rescale } from './vectors.ts';
import type { Triple } from './vectors.ts';

/** Moves each vertex a fraction of the way to the unit sphere. Normals and tangents bend with the surface. */
export function spherifyMesh(mesh: Mesh, fraction = 1): Mesh {
  checkFraction('spherifyMesh', { fraction });
  const positions = readAttribute(mesh, 'position');
  const outward: Triple = [0, 0, 0];
  // The move stretches space by one factor along the radius and by another across it. For normals the two swap.
  const stretch =
    (isNormal: boolean): VectorMap =>
    (v, vertex) => {
      const radius = normalize(load(positions, vertex, outward));
      if (radius === 0) return;
      const along = 1 - fraction;
      const across = along + fraction / radius;
      const radial = dot(v, outward) * (isNormal ? across - along : along - across);
      addScaled(rescale(v, isNormal ? along : across), outward, radial, v);
    };
  mapDirections(mesh, 'normal', stretch(true));
  mapDirections(mesh, 'tangent', stretch(false));
  mapDirections(mesh, 'bitangent', stretch(false));
  const moved = mapVectors(positions, (v) => rescale(v, 1 - fraction + fraction / (Math.sqrt(dot(v, v)) || 1)));
  putValues(mesh, 'position', moved, 3);
  return mesh;
}
