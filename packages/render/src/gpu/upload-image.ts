import { encodeHalf } from '@tickwork/mesh';
import type { PixelImage } from '@tickwork/scene';
import type { Gpu } from './gpu.ts';
import { createGpuTexture } from './memory.ts';
import { makeMipmaps, mipLevels } from './mipmaps.ts';

const LARGEST_HALF = 65504;

/** A texture of the right kind: `old` if that is one, so that an update leaves bind groups as they are. */
function textureFor(
  gpu: Gpu,
  label: string,
  width: number,
  height: number,
  format: GPUTextureFormat,
  old?: GPUTexture,
): GPUTexture {
  if (old?.width === width && old.height === height && old.format === format) return old;
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
  return createGpuTexture(gpu, {
    label,
    size: [width, height],
    format,
    mipLevelCount: mipLevels(width, height),
    usage,
  });
}

/** The size to upload an image at, with a warning if that is not its own. */
export function fittedSize(gpu: Gpu, name: string, width: number, height: number): [width: number, height: number] {
  const limit = gpu.device.limits.maxTextureDimension2D;
  if (width <= limit && height <= limit) return [width, height];
  const fitted: [number, number] = [Math.min(width, limit), Math.min(height, limit)];
  console.warn(
    `Texture "${name}" is ${width}×${height}, more than this GPU takes. It is scaled down to ${fitted.join('×')}.`,
  );
  return fitted;
}

/** Each new pixel is the mean of the old ones that start in it. */
function shrink(image: PixelImage, width: number, height: number): PixelImage['pixels'] {
  const pixels = image.pixels.slice(0, width * height * 4);
  const [across, down] = [image.width / width, image.height / height];
  for (let at = 0; at < pixels.length; at++) {
    const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
    let [sum, count] = [0, 0];
    for (let row = Math.floor(y * down); row < Math.floor((y + 1) * down); row++) {
      for (let column = Math.floor(x * across); column < Math.floor((x + 1) * across); column++, count++) {
        sum += image.pixels[(row * image.width + column) * 4 + (at & 3)];
      }
    }
    pixels[at] = sum / count;
  }
  return pixels;
}

function toTexels(pixels: PixelImage['pixels']): Uint8Array | Uint16Array {
  if (pixels.BYTES_PER_ELEMENT === 1) return pixels as Uint8Array;
  const isFloat = pixels instanceof Float32Array;
  const texels = new (isFloat ? Uint16Array : Uint8Array)(pixels.length);
  for (let at = 0; at < pixels.length; at++)
    texels[at] = isFloat ? encodeHalf(Math.min(pixels[at] || 0, LARGEST_HALF)) : Math.round(pixels[at] / 257);
  return texels;
}

export function byteFormat(srgb: boolean): GPUTextureFormat {
  return srgb ? 'rgba8unorm-srgb' : 'rgba8unorm';
}

/** An image with no pixels at all starts clear, for a camera to draw into. */
export function uploadPixels(gpu: Gpu, image: PixelImage, srgb: boolean, old?: GPUTexture): GPUTexture {
  const { name, pixels } = image;
  if (
    !(image.width >= 1 && image.height >= 1) ||
    (pixels.length > 0 && pixels.length !== image.width * image.height * 4)
  )
    throw new Error(`it is ${image.width}×${image.height}, but has ${pixels.length} numbers, not four for each pixel`);
  const [width, height] = fittedSize(gpu, name, image.width, image.height);
  const texture = textureFor(
    gpu,
    name,
    width,
    height,
    pixels instanceof Float32Array ? 'rgba16float' : byteFormat(srgb),
    old,
  );
  if (pixels.length === 0) return texture;
  const texels = toTexels(width * height * 4 < pixels.length ? shrink(image, width, height) : pixels);
  gpu.device.queue.writeTexture(
    { texture },
    texels as Uint8Array<ArrayBuffer>,
    { bytesPerRow: texels.byteLength / height },
    [width, height],
  );
  gpu.stats.bytesUploaded += texels.byteLength;
  makeMipmaps(gpu, texture);
  return texture;
}

function sourceSize(source: GPUCopyExternalImageSource): [width: number, height: number] {
  if ('videoWidth' in source) return [source.videoWidth, source.videoHeight];
  if ('naturalWidth' in source) return [source.naturalWidth, source.naturalHeight];
  return 'displayWidth' in source ? [source.displayWidth, source.displayHeight] : [source.width, source.height];
}

/** From a bitmap, a canvas or a video. */
export function uploadSource(
  gpu: Gpu,
  name: string,
  source: GPUCopyExternalImageSource,
  srgb: boolean,
  old?: GPUTexture,
): GPUTexture {
  const size = sourceSize(source);
  if (size.includes(0)) throw new Error('its source has no pixels yet');
  const [width, height] = fittedSize(gpu, name, ...size);
  if (width < size[0] || height < size[1]) {
    const smaller = new OffscreenCanvas(width, height);
    smaller.getContext('2d')!.drawImage(source as CanvasImageSource, 0, 0, width, height);
    source = smaller;
  }
  const texture = textureFor(gpu, name, width, height, byteFormat(srgb), old);
  gpu.device.queue.copyExternalImageToTexture({ source }, { texture }, [width, height]);
  gpu.stats.bytesUploaded += width * height * 4;
  makeMipmaps(gpu, texture);
  return texture;
}
