import { hasMagic } from '../files/bytes.ts';
import { extensionOf } from '../files/paths.ts';
import type { Reading } from '../reading.ts';
import { findImageType } from './image-type.ts';
import type { Raster } from './pixels.ts';
import { readBmp } from './read-bmp.ts';
import { readHdr } from './read-hdr.ts';
import { readPng } from './read-png.ts';
import { readTga } from './read-tga.ts';

/** A JPEG that is cut off is an error, unless there is an `onCutOff` to tell. Then it gives what there is. */
export async function readPixels(
  reading: Reading,
  onCutOff = (reason: string): void => reading.fail(undefined, reason),
): Promise<Raster> {
  const { bytes, name } = reading.file;
  const type = findImageType(bytes);
  if (type === 'image/png') return readPng(reading);
  if (type === 'image/jpeg') return (await import('./read-jpeg.ts')).readJpeg(reading, onCutOff);
  if (type === 'image/webp') return (await import('./read-webp.ts')).readWebp(reading);
  if (type === 'image/avif') return (await import('./read-avif.ts')).readAvif(reading);
  if (type === 'image/gif') return (await import('./read-gif.ts')).readGif(reading);
  if (type === 'image/ktx2') return (await import('./read-ktx2.ts')).readKtx2(reading);
  if (type === 'image/bmp') return readBmp(reading);
  if (hasMagic(bytes, '#?')) return readHdr(reading);
  // TGA has no signature.
  if (extensionOf(name) === 'tga') return readTga(reading);
  return reading.fail(undefined, 'this is not a PNG, JPEG, WebP, AVIF, GIF, HDR, KTX2, BMP or TGA image');
}
