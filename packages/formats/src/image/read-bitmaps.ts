// TGA and BMP, which the textures of older OBJ models come in.
import { viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { mirror, type Raster, reservePixels } from './pixels.ts';

/** Copies a pixel stored as grey, as blue, green and red, or as those and alpha. */
function copyPixel(bytes: Uint8Array, from: number, size: number, pixels: Uint8Array, to: number): void {
  for (let channel = 0; channel < 3; channel++) pixels[to + channel] = bytes[size === 1 ? from : from + 2 - channel];
  pixels[to + 3] = size === 4 ? bytes[from + 3] : 255;
}

/** Writers that have no alpha to store often fill its place with zeros. */
function ignoreBlankAlpha(pixels: Uint8Array): void {
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] > 0) return;
  for (let alpha = 3; alpha < pixels.length; alpha += 4) pixels[alpha] = 255;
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

export function readBmp(reading: Reading): Raster {
  const { bytes } = reading.file;
  if (bytes.length < 58) reading.fail(undefined, 'the file is cut off inside its header');
  const view = viewOf(bytes);
  const [start, headerSize, width, signedHeight, compression, redMask] = [10, 14, 18, 22, 30, 54].map((at) =>
    view.getInt32(at, true),
  );
  const size = view.getUint16(28, true) / 8;
  const plain = compression === 0 || (compression === 3 && redMask === 0xff0000);
  if (headerSize < 40 || !plain || ![1, 3, 4].includes(size)) {
    reading.fail('header', 'only uncompressed BMP of 8, 24 or 32 bits can be read');
  }
  const height = Math.abs(signedHeight);
  reservePixels(reading, width, height, 1);
  const stride = Math.ceil((width * size) / 4) * 4;
  if (start < 0 || start + stride * (height - 1) + width * size > bytes.length)
    reading.fail(undefined, 'the file is cut off');

  const pixels = new Uint8Array(width * height * 4);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const from = start + Math.floor(pixel / width) * stride + (pixel % width) * size;
    if (size === 1) copyPixel(bytes, 14 + headerSize + bytes[from] * 4, 3, pixels, pixel * 4);
    else copyPixel(bytes, from, size, pixels, pixel * 4);
  }
  ignoreBlankAlpha(pixels);
  mirror({ width, height, pixels }, false, signedHeight > 0);
  return { width, height, pixels };
}
