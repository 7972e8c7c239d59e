import { vec3 } from '@tickwork/math';
import { putValues, readAttribute } from '../buffers/attributes.ts';
import { checkFraction } from '../check-options.ts';
import { mapDirections } from './map-vectors.ts';
import type { VectorMap } from './map-vectors.ts';
import type { Mesh } from '../mesh.ts';
import { addScaled, load, normalize, rescale, store } from '../vectors.ts';
import type { Triple } from '../vectors.ts';

/** Moves each vertex a fraction of the way to the unit sphere. Normals and tangents bend with the surface. */
export function spherifyMesh(mesh: Mesh, fraction = 1): Mesh {
  checkFraction('spherifyMesh', { fraction });
  const positions = readAttribute(mesh, 'position');
  const outward: Triple = [0, 0, 0];
  const v: Triple = [0, 0, 0];
  // The move stretches space by one factor along the radius and by another across it. For normals the two swap.
  const stretch =
    (isNormal: boolean): VectorMap =>
    (values, width) => {
      for (let vertex = 0; vertex < values.length / width; vertex++) {
        const radius = normalize(load(positions, vertex, outward));
        if (radius === 0) continue;
        const along = 1 - fraction;
        const across = along + fraction / radius;
        const radial = vec3.dot(load(values, vertex, v, width), outward) * (isNormal ? across - along : along - across);
        store(values, vertex, addScaled(rescale(v, isNormal ? along : across), outward, radial, v), width);
      }
    };
  mapDirections(mesh, 'normal', stretch(true));
  mapDirections(mesh, 'tangent', stretch(false));
  mapDirections(mesh, 'bitangent', stretch(false));
  const moved = new Float32Array(positions.length);
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const radius = normalize(load(positions, vertex, outward));
    store(moved, vertex, rescale(outward, radius * (1 - fraction) + fraction));
  }
  putValues(mesh, 'position', moved, 3);
  return mesh;
}
