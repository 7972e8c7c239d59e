import type { Image, Texture } from '@tickwork/scene';
import type { Display } from '../display.ts';
import type { Gpu } from './gpu.ts';
import { imageOf, whiteView } from './images.ts';
import { samplerFor, smoothSampler } from './samplers.ts';

/** A texture in a bind group. While a new image is being decoded, the old one stays. */
export interface TextureSlot {
  readonly texture: Texture;
  readonly srgb: boolean;
  image?: Image;
  view?: GPUTextureView;
  sampler?: GPUSampler;
  /** The settings that the sampler was made for. */
  basis?: Texture & { anisotropy: number };
}

export function createSlot(texture: Texture, srgb: boolean): TextureSlot {
  return { texture, srgb };
}

/** Says whether the bind group must be made again. */
export function refreshSlot(gpu: Gpu, display: Display, slot: TextureSlot): boolean {
  const { texture, basis, srgb, view: oldView } = slot;
  const { anisotropy } = display.settings;
  const newest = imageOf(gpu, display, texture.image, srgb).view;
  if (newest) slot.image = texture.image;
  slot.view = newest ?? (slot.image && imageOf(gpu, display, slot.image, srgb).view);
  const isSame =
    basis?.anisotropy === anisotropy &&
    basis.minFilter === texture.minFilter &&
    basis.magFilter === texture.magFilter &&
    basis.wrapU === texture.wrapU &&
    basis.wrapV === texture.wrapV &&
    basis.uvSet === texture.uvSet;
  if (isSame) return slot.view !== oldView;
  slot.basis = { ...texture, anisotropy };
  slot.sampler = samplerFor(gpu, texture, anisotropy);
  return true;
}

export function slotResources(gpu: Gpu, slot: TextureSlot | null): [GPUTextureView, GPUSampler] {
  return [slot?.view ?? whiteView(gpu), slot?.sampler ?? smoothSampler(gpu)];
}
