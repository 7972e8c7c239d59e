import type { EncodedImage } from '@tickwork/scene';
import { FileError, type Place, quote } from '../file-error.ts';
import { fileName, stemOf } from '../files/paths.ts';
import type { Reading } from '../reading.ts';
import { findImageType } from './image-type.ts';

/** The image has its own copy of the bytes, so that it does not keep the whole model file alive. */
export function toEncodedImage(
  reading: Reading,
  place: Place,
  name: string,
  bytes: Uint8Array,
): EncodedImage | undefined {
  const mimeType = findImageType(bytes);
  if (!mimeType) {
    reading.warn(place, `texture ${quote(name)} is left out: it is not PNG, JPEG, KTX2, WebP, AVIF, GIF or BMP`);
    return undefined;
  }
  reading.reserve(place, bytes.length);
  return { name, mimeType, bytes: bytes.slice() };
}

/**
 * Reads the first of the paths that exists. Exporters write paths from the author's own disk, so the bare file
 * name is tried last. A texture that cannot be read is a warning.
 */
export async function readTextureFile(
  reading: Reading,
  place: Place,
  ...paths: string[]
): Promise<EncodedImage | undefined> {
  const opened = await reading.openSideFile(...paths, fileName(paths[0]));
  if (opened instanceof FileError) {
    reading.warn(place, `texture ${quote(paths[0])} is left out: ${opened.reason}`);
    return undefined;
  }
  const { name, bytes, url } = opened.file;
  if (findImageType(bytes)) reading.load.usedFiles.add(opened.file);
  const shared = url && reading.load.cache?.images;
  const known = url && shared?.get(url.href)?.deref();
  if (known?.bytes.length === bytes.length && known.bytes.every((byte, index) => byte === bytes[index])) return known;
  const image = toEncodedImage(reading, place, stemOf(name), bytes);
  if (image && url) shared?.set(url.href, new WeakRef(image));
  return image;
}
