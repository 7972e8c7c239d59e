import { viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { ignoreBlankAlpha, mirror, type Raster, reservePixels } from './pixels.ts';

/** Copies a pixel stored as grey, as blue, green and red, or as those and alpha. */
function copyPixel(bytes: Uint8Array, from: number, size: number, pixels: Uint8Array, to: number): void {
  for (let channel = 0; channel < 3; channel++) pixels[to + channel] = bytes[size === 1 ? from : from + 2 - channel];
  pixels[to + 3] = size === 4 ? bytes[from + 3] : 255;
}

const TGA_HEADER_BYTES = 18;
const TGA_LONGEST_RUN = 128;

export function readTga(reading: Reading): Raster {
  const { bytes } = reading.file;
  const cutOff = (): never => reading.fail(undefined, 'the file is cut off');
  if (bytes.length < TGA_HEADER_BYTES) cutOff();
  const [idLength, hasPalette, type] = bytes;
  const [paletteStart, paletteLength, width, height] = [3, 5, 12, 14].map((at) => viewOf(bytes).getUint16(at, true));
  const [entrySize, size] = [bytes[7] / 8, bytes[16] / 8];
  const indexed = type % 8 === 1;
  const usable = indexed ? hasPalette && size === 1 && [3, 4].includes(entrySize) : [1, 3, 4].includes(size);
  if (![1, 2, 3, 9, 10, 11].includes(type) || !usable)
    reading.fail('header', 'only TGA of 8, 24 or 32 bits can be read');
  reservePixels(reading, width, height, 1);
  if (width * height > bytes.length * TGA_LONGEST_RUN) cutOff();

  const palette = TGA_HEADER_BYTES + idLength;
  const pixels = new Uint8Array(width * height * 4);
  let from = palette + (hasPalette ? paletteLength * Math.ceil(entrySize) : 0);
  for (let to = 0; to < pixels.length;) {
    const code = type > 8 ? bytes[from++] : 0;
    const repeats = code >= TGA_LONGEST_RUN;
    for (let left = code % TGA_LONGEST_RUN; to < pixels.length && !(left < 0); left--, to += 4) {
      if (from + size > bytes.length) cutOff();
      if (indexed) copyPixel(bytes, palette + (bytes[from] - paletteStart) * entrySize, entrySize, pixels, to);
      else copyPixel(bytes, from, size, pixels, to);
      if (!repeats || left === 0) from += size;
    }
  }
  ignoreBlankAlpha(pixels);
  mirror({ width, height, pixels }, (bytes[17] & 16) > 0, (bytes[17] & 32) === 0);
  return { width, height, pixels };
}
