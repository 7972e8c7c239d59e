import type { PixelImage } from '@tickwork/scene';
import { type Raster, whiteOf } from './pixels.ts';

export const RED = 0;
export const GREEN = 1;
export const BLUE = 2;
export const ALPHA = 3;

/** One channel of an image. Without an image, it is at full strength everywhere. */
export type Channel = readonly [image: Raster | undefined, channel: number];

/** An 8-bit image from a red, green, blue and alpha channel of others, as large as the largest of them. */
export function combineChannels(name: string, channels: readonly Channel[]): PixelImage {
  const sources = channels.flatMap(([image]) => image ?? []);
  const { width, height } = sources.reduce((a, b) => (b.pixels.length > a.pixels.length ? b : a));
  const pixels = new Uint8Array(width * height * 4).fill(255);
  channels.forEach(([image, channel], slot) => {
    if (!image) return;
    const gain = 255 / whiteOf(image.pixels);
    for (let y = 0, to = slot; y < height; y++) {
      const row = Math.floor((y * image.height) / height) * image.width;
      for (let x = 0; x < width; x++, to += 4) {
        pixels[to] = Math.min(
          255,
          Math.round(image.pixels[(row + Math.floor((x * image.width) / width)) * 4 + channel] * gain),
        );
      }
    }
  });
  return { name, width, height, pixels };
}

export function hasTransparency({ pixels }: Raster): boolean {
  const white = whiteOf(pixels);
  for (let alpha = ALPHA; alpha < pixels.length; alpha += 4) if (pixels[alpha] < white) return true;
  return false;
}
