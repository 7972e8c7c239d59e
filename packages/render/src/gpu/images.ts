import { decodeBitmap } from '@tickwork/formats';
import type { EncodedImage, Image } from '@tickwork/scene';
import type { Display } from '../display.ts';
import { perGpu, track, type Gpu } from './gpu.ts';
import { destroy } from './memory.ts';
import { uploadPixels, uploadSource } from './upload-image.ts';

/** An image on the GPU. It has no view while it is being decoded. */
export interface GpuImage {
  texture?: GPUTexture;
  view?: GPUTextureView;
  /** That of the last `updateTexture` that it shows. */
  version: number;
  released?: boolean;
}

/** Colours and data are decoded differently, so an image that serves as both is there twice. */
const imagesOf = perGpu(() => ({ color: new Map<Image, GpuImage>(), data: new Map<Image, GpuImage>() }));

/** Stands in for an image that is absent or cannot be read. */
export const whiteView: (gpu: Gpu) => GPUTextureView = perGpu((gpu) =>
  uploadPixels(gpu, { name: 'white', width: 1, height: 1, pixels: new Uint8Array(4).fill(255) }, false).createView(),
);

function show(gpu: Gpu, held: GpuImage, texture: GPUTexture): void {
  if (held.released) return destroy(gpu, texture);
  if (texture === held.texture) return;
  destroy(gpu, held.texture);
  held.texture = texture;
  held.view = texture.createView();
}

async function decode(gpu: Gpu, image: EncodedImage, srgb: boolean): Promise<GPUTexture> {
  if (image.mimeType === 'image/ktx2') return (await import('../features/ktx2.ts')).uploadKtx2(gpu, image, srgb);
  const bitmap = await decodeBitmap(image);
  try {
    return uploadSource(gpu, image.name, bitmap, srgb);
  } finally {
    bitmap.close();
  }
}

/** The image as it is now, uploaded if need be. */
export function imageOf(gpu: Gpu, { updates }: Display, image: Image, srgb: boolean): GpuImage {
  const known = imagesOf(gpu)[srgb ? 'color' : 'data'];
  const update = updates.get(image);
  const held = known.get(image) ?? { version: -1 };
  if (held.version === (update?.version ?? 0)) return held;
  held.version = update?.version ?? 0;
  known.set(image, held);
  const fail = (error: Error): void => {
    if (gpu.disposed) return;
    console.warn(`Texture "${image.name}" cannot be drawn: ${error.message}`);
    held.view ??= whiteView(gpu);
  };
  try {
    if (update?.source) show(gpu, held, uploadSource(gpu, image.name, update.source, srgb, held.texture));
    else if ('pixels' in image) show(gpu, held, uploadPixels(gpu, image, srgb, held.texture));
    else
      track(
        gpu,
        decode(gpu, image, srgb).then((texture) => show(gpu, held, texture), fail),
      );
  } catch (error) {
    fail(error as Error);
  }
  return held;
}

export function releaseImage(gpu: Gpu, image: Image): void {
  for (const known of Object.values(imagesOf(gpu))) {
    const held = known.get(image);
    if (!held) continue;
    held.released = true;
    destroy(gpu, held.texture);
    known.delete(image);
  }
}

export function keepImages(gpu: Gpu, used: Set<Image | undefined>): void {
  const { color, data } = imagesOf(gpu);
  for (const image of [...color.keys(), ...data.keys()]) if (!used.has(image)) releaseImage(gpu, image);
}
