import { warnOptionNames, type World } from '@tickwork/core';
import { createTexture, type Texture } from '@tickwork/scene';
import { displayOf } from './display.ts';

/**
 * Shows what has been written to a texture's image, from the next frame on. With a source, such as a canvas or a
 * video, it shows that in place of the image. Giving a texture another image needs no call.
 */
export function updateTexture(world: World, texture: Texture, source?: GPUCopyExternalImageSource): void {
  if (!texture?.image) throw new Error('updateTexture: expected a texture, from createTexture.');
  const { updates } = displayOf(world);
  updates.set(texture.image, { version: (updates.get(texture.image)?.version ?? 0) + 1, source });
}

const LARGEST_SIDE = 8192;

/** A texture with no pixels of its own: for a camera's `output`, or for `updateTexture` to fill from a source. */
export function createRenderTexture(
  width: number,
  height: number,
  options: Partial<Omit<Texture, 'image'>> = {},
): Texture {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= LARGEST_SIDE))
    throw new Error(`createRenderTexture takes whole numbers from 1 to ${LARGEST_SIDE}, not ${width} and ${height}.`);
  const blank = { name: `${width}×${height}`, width, height, pixels: new Uint8Array(0) };
  const { image, ...defaults } = createTexture(blank, { wrapU: 'clamp', wrapV: 'clamp' });
  const names = Object.keys(defaults) as (keyof typeof defaults)[];
  warnOptionNames('createRenderTexture', options, names);
  return createTexture(image, Object.fromEntries(names.map((name) => [name, options[name] ?? defaults[name]])));
}
