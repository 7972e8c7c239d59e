import { instantiate } from '../../decoders/avif.js';
import { bytesOf, viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { type Raster, reservePixels } from './pixels.ts';
import { findAvifProperties } from './sections.ts';
import { stripMetadata } from './strip-metadata.ts';

export async function readAvif(reading: Reading): Promise<Raster> {
  // The decoder applies no cropping, but refuses one that it finds fault with.
  const bytes = stripMetadata(reading.file.bytes);
  // The image, its alpha and its tiles each state a size, after a version and flags.
  for (const { type, body, end } of findAvifProperties(bytes).properties) {
    if (type !== 'ispe' || body + 12 > end) continue;
    reservePixels(reading, viewOf(bytes).getUint32(body + 4), viewOf(bytes).getUint32(body + 8), 2);
  }
  const avif = await instantiate();
  const damaged = 'the AVIF data is damaged or cut off';
  const { width, height, data } =
    reading.blame(undefined, () => avif.decode(bytes, 8), damaged) ?? reading.fail(undefined, damaged);
  reservePixels(reading, width, height, 1);
  return { width, height, pixels: bytesOf(data) };
}
