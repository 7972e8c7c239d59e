import { nextRandom } from '@tickwork/math';
import type { RandomState } from '@tickwork/math';
import { putValues } from '../buffers/attributes.ts';
import { checkVector } from '../check-options.ts';
import { vertexCount } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';

function putColors(mesh: Mesh, component: (channel: number) => number): Mesh {
  putValues(
    mesh,
    'color',
    new Float32Array(vertexCount(mesh) * 4).map((_, i) => component(i & 3)),
    4,
  );
  return mesh;
}

/** Gives every vertex one linear RGB or RGBA colour. The default, opaque white, leaves a material's colour as it is. */
export function fillColors(mesh: Mesh, color: ArrayLike<number> = [1, 1, 1, 1]): Mesh {
  checkVector('fillColors', 'the colour', color, color.length === 3 ? 3 : 4);
  return putColors(mesh, (channel) => color[channel] ?? 1);
}

/** Gives each vertex an opaque colour of its own. */
export function randomizeColors(mesh: Mesh, random: RandomState): Mesh {
  return putColors(mesh, (channel) => (channel === 3 ? 1 : nextRandom(random)));
}
