import { warnOptionNames } from '@tickwork/core';
import { readAttribute } from '../buffers/attributes.ts';
import { checkAngle, checkFraction, checkPositive, checkVertexLimit, checkWhole } from '../check-options.ts';
import { createMesh } from '../create-mesh.ts';
import { heightReader } from './height-image.ts';
import type { HeightChannel, HeightImage } from './height-image.ts';
import type { Mesh } from '../mesh.ts';
import { computeNormals } from '../operations/normals.ts';
import { sphereMesh } from '../primitives/round-shapes.ts';

export interface PlanetMeshOptions {
  /** `luminance` by default. */
  channel?: HeightChannel;
  /** The radius where the image is white. */
  radius?: number;
  /** How far black sinks, as a fraction of the radius: 0 is a smooth ball. */
  depthRatio?: number;
  /** The latitude past which heights blend toward their row's mean, which they reach at the pole. 60° by default. */
  polarRollOff?: number;
  /** By default one for each column of pixels, from 32 to 512. */
  slices?: number;
  /** By default one between each two rows of pixels, from 16 to 256. */
  stacks?: number;
}

type HeightAt = (column: number, row: number) => number;

/** Heights round the line of latitude at pixel row `y`. The image wraps from right to left. */
function sampleRow({ width, height }: HeightImage, heightAt: HeightAt, y: number, slices: number): Float64Array {
  const top = Math.floor(y);
  const bottom = Math.min(top + 1, height - 1);
  const inColumn = (column: number): number =>
    heightAt(column, top) + (heightAt(column, bottom) - heightAt(column, top)) * (y - top);
  return new Float64Array(slices).map((_, slice) => {
    const x = (slice * width) / slices;
    const left = Math.floor(x);
    const start = inColumn(left);
    return start + (inColumn((left + 1) % width) - start) * (x - left);
  });
}

/** A globe raised by an equirectangular height map, with the UVs of `sphereMesh`. It is closed at the seam and poles. */
export function planetMesh(image: HeightImage, options: PlanetMeshOptions = {}): Mesh {
  warnOptionNames('planetMesh', options, ['channel', 'radius', 'depthRatio', 'polarRollOff', 'slices', 'stacks']);
  const { channel = 'luminance', radius = 0.5, depthRatio = 0.1, polarRollOff = Math.PI / 3 } = options;
  const heightAt = heightReader('planetMesh', image, channel);
  const { slices = Math.min(Math.max(image.width, 32), 512), stacks = Math.min(Math.max(image.height - 1, 16), 256) } =
    options;
  checkPositive('planetMesh', { radius });
  checkFraction('planetMesh', { depthRatio });
  checkAngle('planetMesh', { polarRollOff }, Math.PI / 2);
  checkWhole('planetMesh', { slices }, 3);
  checkWhole('planetMesh', { stacks }, 2);
  checkVertexLimit('planetMesh', (slices + 1) * (stacks + 1));
  const ball = sphereMesh({ radius, slices, stacks });
  const positions = readAttribute(ball, 'position');
  for (let row = 0, at = 0; row <= stacks; row++) {
    const heights = sampleRow(image, heightAt, (row * (image.height - 1)) / stacks, slices);
    const mean = heights.reduce((sum, height) => sum + height) / slices;
    const isPole = row === 0 || row === stacks;
    const past = Math.abs(0.5 - row / stacks) * Math.PI - polarRollOff;
    const fraction = isPole ? 1 : past > 0 ? past / (Math.PI / 2 - polarRollOff) : 0;
    const blend = fraction * fraction * (3 - 2 * fraction);
    // A row repeats its first vertex at the seam, except at a pole.
    for (let slice = 0; slice < slices + (isPole ? 0 : 1); slice++) {
      const height = heights[slice % slices] * (1 - blend) + mean * blend;
      const scale = Math.max(1 - depthRatio * (1 - height), 0);
      for (let axis = 0; axis < 3; axis++) positions[at++] *= scale;
    }
  }
  return computeNormals(createMesh({ name: 'planet', positions, uvs: ball.attributes.uv0, indices: ball.indices }));
}
