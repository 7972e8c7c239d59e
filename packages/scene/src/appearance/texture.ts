/** An image file as it was read. It is decoded when it is first drawn, so a headless game never pays for it. */
export interface EncodedImage {
  name: string;
  mimeType: 'image/png' | 'image/jpeg' | 'image/webp' | 'image/avif' | 'image/gif' | 'image/bmp' | 'image/ktx2';
  bytes: Uint8Array;
}

/** Red, green, blue and alpha for each pixel, top row first. Floats are linear light. */
export interface PixelImage {
  name: string;
  width: number;
  height: number;
  pixels: Uint8Array | Uint16Array | Float32Array;
}

export type Image = EncodedImage | PixelImage;

export type MagFilter = 'nearest' | 'bilinear';

/** How texels are mixed inside a mipmap, then how mipmaps are chosen. `trilinear` is bilinear with a blend of two. */
export type MinFilter = MagFilter | 'nearest-mipmap' | 'bilinear-mipmap' | 'nearest-mipmap-blend' | 'trilinear';

export type Wrap = 'repeat' | 'clamp' | 'mirror';

/** An image and how to sample it. UV (0, 0) is the image's top left corner. */
export interface Texture {
  image: Image;
  minFilter: MinFilter;
  magFilter: MagFilter;
  wrapU: Wrap;
  wrapV: Wrap;
  /** Which of the mesh's UV sets to use. */
  uvSet: number;
  /** UVs are scaled, then turned (radians, anticlockwise), then moved. */
  scale: [number, number];
  rotation: number;
  offset: [number, number];
}

export function createTexture(image: Image, options: Partial<Omit<Texture, 'image'>> = {}): Texture {
  warnOptionNames('createTexture', options, [
    'minFilter',
    'magFilter',
    'wrapU',
    'wrapV',
    'uvSet',
    'scale',
    'rotation',
    'offset',
  ]);
  return {
    image,
    minFilter: options.minFilter ?? 'trilinear',
    magFilter: options.magFilter ?? 'bilinear',
    wrapU: options.wrapU ?? 'repeat',
    wrapV: options.wrapV ?? 'repeat',
    uvSet: options.uvSet ?? 0,
    scale: options.scale ?? [1, 1],
    rotation: options.rotation ?? 0,
    offset: options.offset ?? [0, 0],
  };
}

export function usesMipmaps(filter: MinFilter): boolean {
  return filter !== 'nearest' && filter !== 'bilinear';
}
import { warnOptionNames } from '@tickwork/core';
