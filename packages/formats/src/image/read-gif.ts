import { compiled } from '../../decoders/gif.js';
import { viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { startLibrary } from './c-library.ts';
import { type Raster, reservePixels } from './pixels.ts';

const HEADER_BYTES = 13;

/** The first frame. */
export async function readGif(reading: Reading): Promise<Raster> {
  const { bytes } = reading.file;
  if (bytes.length < HEADER_BYTES) reading.fail(undefined, 'the file is cut off inside its header');
  const stated = [6, 8].map((at) => viewOf(bytes).getUint16(at, true) || 1);
  reservePixels(reading, stated[0], stated[1], 1);
  const { call, allocate, copyIn, view } = await startLibrary(compiled);

  const decode = (): Raster => {
    const result = allocate(12);
    const error = call('decode_gif', result, result + 4, result + 8, copyIn(bytes), bytes.length);
    if (error) throw new Error('the decoder refuses it');
    // A frame that is larger than the header says makes the image grow.
    const [output, width, height] = new Uint32Array(view(result, 12).slice().buffer);
    reservePixels(reading, width, height, 1);
    return { width, height, pixels: view(output, width * height * 4).slice() };
  };
  return reading.blame(undefined, decode, 'the GIF data is damaged or cut off');
}
