import type { PixelImage } from '@tickwork/scene';
import type { Reading } from '../reading.ts';

export type Raster = Omit<PixelImage, 'name'>;

/** Call before allocating the pixels of an image whose size a file states. */
export function reservePixels(reading: Reading, width: number, height: number, bytesPerChannel: number): void {
  if (!(width > 0 && height > 0)) reading.fail(undefined, `the image is ${width} by ${height} pixels`);
  reading.limit(undefined, 'pixels', width * height);
  reading.reserve(undefined, width * height * 4 * bytesPerChannel);
}

/** The value of a channel at full strength. */
export function whiteOf(pixels: PixelImage['pixels']): number {
  if (pixels instanceof Float32Array) return 1;
  return pixels instanceof Uint16Array ? 0xffff : 0xff;
}

/** Turns an image over in place. */
export function mirror({ width, height, pixels }: Raster, leftRight: boolean, upDown: boolean): void {
  const stride = width * 4;
  for (let row = 0; upDown && row < height >> 1; row++) {
    const top = pixels.slice(row * stride, (row + 1) * stride);
    const bottom = (height - 1 - row) * stride;
    pixels.copyWithin(row * stride, bottom, bottom + stride).set(top, bottom);
  }
  for (let row = 0; leftRight && row < height; row++) {
    pixels.subarray(row * stride, (row + 1) * stride).reverse();
    for (let pixel = row * stride; pixel < (row + 1) * stride; pixel += 4) pixels.subarray(pixel, pixel + 4).reverse();
  }
}

/** Writers that have no alpha to store often fill its place with zeros. */
export function ignoreBlankAlpha(pixels: Uint8Array): void {
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] > 0) return;
  for (let alpha = 3; alpha < pixels.length; alpha += 4) pixels[alpha] = 255;
}
