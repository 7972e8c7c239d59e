import { hasMagic } from '../files/bytes.ts';
import { extensionOf } from '../files/paths.ts';
import type { Reading } from '../reading.ts';
import { findImageType } from './image-type.ts';
import { type Raster, reservePixels } from './pixels.ts';
import { readBmp, readTga } from './read-bitmaps.ts';
import { readHdr } from './read-hdr.ts';
import { readPng } from './read-png.ts';

async function readInBrowser(reading: Reading, type: string): Promise<Raster> {
  if (typeof OffscreenCanvas === 'undefined') reading.fail(undefined, `${type} can be decoded only in a browser`);
  const blob = new Blob([reading.file.bytes.slice()], { type });
  const bitmap = await createImageBitmap(blob, { colorSpaceConversion: 'none' }).catch(() =>
    reading.fail(undefined, 'the image is damaged'),
  );
  const { width, height } = bitmap;
  reservePixels(reading, width, height, 1);
  const context =
    new OffscreenCanvas(width, height).getContext('2d') ?? reading.fail(undefined, 'the image is too large');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return { width, height, pixels: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer) };
}

export async function readPixels(reading: Reading): Promise<Raster> {
  const { bytes, name } = reading.file;
  const type = findImageType(bytes);
  if (type === 'image/png') return readPng(reading);
  if (type === 'image/jpeg') return (await import('./read-jpeg.ts')).readJpeg(reading);
  if (type === 'image/ktx2') return (await import('./read-ktx2.ts')).readKtx2(reading);
  if (type === 'image/bmp') return readBmp(reading);
  if (type) return readInBrowser(reading, type);
  if (hasMagic(bytes, '#?')) return readHdr(reading);
  // TGA has no signature.
  if (extensionOf(name) === 'tga') return readTga(reading);
  return reading.fail(undefined, 'this is not a PNG, JPEG, HDR, KTX2, BMP or TGA image');
}
