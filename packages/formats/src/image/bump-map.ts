import type { PixelImage } from '@tickwork/scene';
import { BLUE, RED } from './channels.ts';
import { whiteOf } from './pixels.ts';

/** How high white stands above black, in texels. */
const RELIEF = 4;

/** A normal map is mostly blue: its average is near (0.5, 0.5, 1). */
export function looksLikeNormals({ pixels }: PixelImage): boolean {
  let blueness = 0;
  for (let pixel = 0; pixel < pixels.length; pixel += 4) blueness += pixels[pixel + BLUE] - pixels[pixel + RED];
  return blueness / (pixels.length / 4) > whiteOf(pixels) / 8;
}

/** The normal map of a tiling image of heights. */
export function heightsToNormals({ name, width, height, pixels: heights }: PixelImage): PixelImage {
  const gain = RELIEF / 2 / whiteOf(heights);
  const heightAt = (x: number, y: number): number =>
    heights[(((y + height) % height) * width + ((x + width) % width)) * 4] * gain;
  const pixels = new Uint8Array(heights.length);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const right = heightAt(x - 1, y) - heightAt(x + 1, y);
      const up = heightAt(x, y + 1) - heightAt(x, y - 1);
      const scale = 127.5 / Math.sqrt(right * right + up * up + 1);
      pixels[to++] = 128 + right * scale;
      pixels[to++] = 128 + up * scale;
      pixels[to++] = 128 + scale;
      pixels[to++] = 255;
    }
  }
  return { name, width, height, pixels };
}
