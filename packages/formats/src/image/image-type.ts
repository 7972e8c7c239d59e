import type { EncodedImage } from '@tickwork/scene';
import { hasMagic } from '../files/bytes.ts';

export const PNG_MAGIC = '\x89PNG\r\n\x1a\n';

/** By content: declared types and extensions are too often wrong. */
export function findImageType(bytes: Uint8Array): EncodedImage['mimeType'] | undefined {
  if (hasMagic(bytes, PNG_MAGIC)) return 'image/png';
  if (hasMagic(bytes, '\xff\xd8\xff')) return 'image/jpeg';
  if (hasMagic(bytes, '\xabKTX 20\xbb')) return 'image/ktx2';
  if (hasMagic(bytes, 'RIFF') && hasMagic(bytes, 'WEBP', 8)) return 'image/webp';
  // The brand that marks AVIF may be the main one, or any in the list after it.
  if (/^[^]{4}ftyp(?:[^]{4})*avi[fs]/.test(String.fromCharCode(...bytes.subarray(0, 48)))) return 'image/avif';
  if (hasMagic(bytes, 'GIF8')) return 'image/gif';
  if (hasMagic(bytes, 'BM') && hasMagic(bytes, '\0\0\0', 15)) return 'image/bmp';
  return undefined;
}
