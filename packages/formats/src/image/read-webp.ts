import { compiled } from '../../decoders/webp.js';
import { hasMagic, viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { startLibrary } from './c-library.ts';
import { type Raster, reservePixels } from './pixels.ts';
import { webpChunks } from './sections.ts';

const FIRST_CHUNK = 12;
const FIRST_BODY = 20;
/** Enough for any of the three kinds of header. */
const HEADER_BYTES = 30;
const FRAME_HEADER_BYTES = 16;

const uint24 = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);

function readSize(bytes: Uint8Array): [width: number, height: number] {
  if (hasMagic(bytes, 'VP8X', FIRST_CHUNK))
    return [uint24(bytes, FIRST_BODY + 4) + 1, uint24(bytes, FIRST_BODY + 7) + 1];
  const isLossless = hasMagic(bytes, 'VP8L', FIRST_CHUNK);
  const bits = viewOf(bytes).getUint32(FIRST_BODY + (isLossless ? 1 : 6), true);
  return isLossless ? [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1] : [bits & 0x3fff, (bits >> 16) & 0x3fff];
}

/** What the decoder takes, and where it goes on the canvas: the whole file, or the first frame of an animation. */
function findStill(bytes: Uint8Array): { still: Uint8Array; left: number; top: number } {
  const frame = [...webpChunks(bytes)].find(({ type }) => type === 'ANMF');
  if (!frame) return { still: bytes, left: 0, top: 0 };
  const { body, end } = frame;
  const still = bytes.subarray(body + FRAME_HEADER_BYTES, end);
  return { still, left: uint24(bytes, body) * 2, top: uint24(bytes, body + 3) * 2 };
}

export async function readWebp(reading: Reading): Promise<Raster> {
  const { bytes } = reading.file;
  if (bytes.length < HEADER_BYTES) reading.fail(undefined, 'the file is cut off inside its header');
  const [width, height] = readSize(bytes);
  reservePixels(reading, width, height, 3);
  const { still, left, top } = findStill(bytes);
  const { call, allocate, copyIn, view } = await startLibrary(compiled);

  const decode = (): Uint8Array => {
    const size = allocate(8);
    const output = call('WebPDecodeRGBA', copyIn(still), still.length, size, size + 4);
    if (!output) throw new Error('the decoder refuses it');
    const [columns, rows] = new Uint32Array(view(size, 8).slice().buffer);
    if (left + columns > width || top + rows > height) throw new Error('its frame is larger than the image');
    const pixels = new Uint8Array(width * height * 4);
    for (let row = 0; row < rows; row++) {
      pixels.set(view(output + row * columns * 4, columns * 4), ((top + row) * width + left) * 4);
    }
    return pixels;
  };
  return { width, height, pixels: reading.blame(undefined, decode, 'the WebP data is damaged or cut off') };
}
