import { encodeHalf } from '@tickwork/mesh';
import type { PixelImage } from '@tickwork/scene';
import { perGpu, type Gpu } from './gpu.ts';
import { createGpuTexture, destroy } from './memory.ts';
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

/** Fills a canvas with a source of any kind and size. */
function redraw(source: GPUCopyExternalImageSource, canvas: OffscreenCanvas): OffscreenCanvas {
  const context = canvas.getContext('2d')!;
  const { width, height } = canvas;
  if (!(source instanceof ImageData)) {
    context.clearRect(0, 0, width, height);
    context.drawImage(source, 0, 0, width, height);
  } else if (source.width === width && source.height === height) context.putImageData(source, 0, 0);
  else redraw(redraw(source, new OffscreenCanvas(source.width, source.height)), canvas);
  return canvas;
}

/** A video needs one in every frame, so it is kept. */
const scratchCanvasOf = perGpu(() => new OffscreenCanvas(1, 1));

/** Every browser uploads a canvas. Firefox refuses videos, video frames and image data, so those go by way of one. */
function copyOrRedraw(
  gpu: Gpu,
  source: GPUCopyExternalImageSource,
  [width, height]: number[],
  copy: (from: GPUCopyExternalImageSource) => void,
): void {
  try {
    copy(source);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const canvas = scratchCanvasOf(gpu);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    copy(redraw(source, canvas));
  }
}

/** From a bitmap, an image, a canvas or a video. */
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
  const texture = textureFor(gpu, name, width, height, byteFormat(srgb), old);
  const copy = (from: GPUCopyExternalImageSource): void =>
    gpu.device.queue.copyExternalImageToTexture({ source: from }, { texture }, [width, height]);
  try {
    if (width < size[0] || height < size[1]) copy(redraw(source, new OffscreenCanvas(width, height)));
    else copyOrRedraw(gpu, source, size, copy);
  } catch (error) {
    if (texture !== old) destroy(gpu, texture);
    throw error;
  }
  gpu.stats.bytesUploaded += width * height * 4;
  makeMipmaps(gpu, texture);
  return texture;
}
