import jpeg from 'jpeg-js';
import { viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { type Raster, reservePixels } from './pixels.ts';

/** Each block of 64 pixels takes at least a bit. */
const MOST_PIXELS_PER_BYTE = 512;
/** What the decoder works in: coefficients, lines and output, for up to four channels. */
const WORKING_BYTES_PER_PIXEL = 32;
/** Images are coded in tiles of up to this many pixels a side. */
const TILE = 32;

function readSize(reading: Reading): [width: number, height: number] {
  const { bytes } = reading.file;
  const view = viewOf(bytes);
  for (let offset = 2; offset + 9 <= bytes.length;) {
    const marker = bytes[offset + 1];
    if (bytes[offset] !== 0xff || marker === 0xff) offset++;
    else if (marker >= 0xc0 && marker <= 0xc2) return [view.getUint16(offset + 7), view.getUint16(offset + 5)];
    else if (marker >> 4 === 0xc && marker % 4 > 0)
      reading.fail(`byte ${offset}`, 'lossless and arithmetic JPEG cannot be read');
    else offset += 2 + view.getUint16(offset + 2);
  }
  return reading.fail(undefined, 'the file is cut off before its frame header');
}

export function readJpeg(reading: Reading): Raster {
  const { bytes } = reading.file;
  const [width, height] = readSize(reading);
  reservePixels(reading, width, height, 1);
  if (width * height > bytes.length * MOST_PIXELS_PER_BYTE) {
    reading.fail(undefined, `the file is cut off: ${bytes.length} bytes cannot hold ${width} by ${height} pixels`);
  }
  const working = (width + TILE) * (height + TILE) * WORKING_BYTES_PER_PIXEL;
  reading.reserve(undefined, working);
  const options = { useTArray: true, maxResolutionInMP: Infinity, maxMemoryUsageInMB: 1 + working / 1e6 } as const;
  const image = reading.blame(undefined, () => jpeg.decode(bytes, options), 'the JPEG data is damaged or cut off');
  if (image.width !== width || image.height !== height) reading.fail(undefined, 'the file states two different sizes');
  return { width, height, pixels: image.data };
}
