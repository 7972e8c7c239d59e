import type { PixelImage } from '@tickwork/scene';
import { zlibSync } from 'fflate';
import { joinBytes, latin1Bytes, viewOf } from '../files/bytes.ts';
import { crc32 } from '../files/crc.ts';
import { saturate } from '../saturate.ts';
import { encodeSrgb } from '../srgb.ts';
import { PNG_MAGIC } from './image-type.ts';
import { whiteOf } from './pixels.ts';
import { paeth, PAETH_FILTER } from './png-filters.ts';

const RGB = 2;
const RGBA = 6;

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = joinBytes([new Uint8Array(4), latin1Bytes(type), data, new Uint8Array(4)]);
  viewOf(bytes).setUint32(0, data.length);
  viewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/** Floats as 16-bit integers, clipped at 1. Colours get the sRGB curve; alpha never does. */
export function quantizePixels(pixels: Float32Array, isColor: boolean): Uint16Array {
  return new Uint16Array(pixels.length).map((_, index) => {
    const value = saturate(pixels[index]);
    return Math.round((isColor && index % 4 < 3 ? encodeSrgb(value) : value) * 0xffff);
  });
}

/** 8- and 16-bit pixels are kept exactly. Floats become 16-bit sRGB, clipped at 1. */
export function encodePng(image: Omit<PixelImage, 'name'>): Uint8Array {
  const { width, height } = image;
  if (!(width >= 1 && height >= 1) || image.pixels.length !== width * height * 4) {
    throw new Error(
      `An image of ${width} by ${height} pixels needs ${width * height * 4} numbers, but has ${image.pixels.length}.`,
    );
  }
  const pixels = image.pixels instanceof Float32Array ? quantizePixels(image.pixels, true) : image.pixels;
  const white = whiteOf(pixels);
  let channels = 3;
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] !== white) channels = 4;

  const wide = pixels.BYTES_PER_ELEMENT === 2;
  const step = channels * pixels.BYTES_PER_ELEMENT;
  const data = new Uint8Array(height * (width * step + 1));
  // Each row has a pixel of zeros before it, for the filter to look back at.
  let [row, above] = [new Uint8Array((width + 1) * step), new Uint8Array((width + 1) * step)];
  for (let from = 0, to = 0; to < data.length; [row, above] = [above, row]) {
    for (let at = step; at < row.length; from += 4) {
      for (let channel = 0; channel < channels; channel++) {
        if (wide) row[at++] = pixels[from + channel] >> 8;
        row[at++] = pixels[from + channel];
      }
    }
    data[to++] = PAETH_FILTER;
    for (let at = step; at < row.length; at++)
      data[to++] = row[at] - paeth(row[at - step], above[at], above[at - step]);
  }

  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([wide ? 16 : 8, channels === 4 ? RGBA : RGB], 8);
  return joinBytes([
    latin1Bytes(PNG_MAGIC),
    chunk('IHDR', header),
    chunk('IDAT', zlibSync(data)),
    chunk('IEND', new Uint8Array(0)),
  ]);
}
