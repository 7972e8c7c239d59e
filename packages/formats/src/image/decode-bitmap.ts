import type { EncodedImage } from '@tickwork/scene';
import { hasMagic } from '../files/bytes.ts';
import { PNG_MAGIC } from './image-type.ts';
import { stripPng } from './strip-png.ts';

/** The browser's own decoding of an image, with the texels as `decodeImage` gives them: not turned, and not converted. */
export async function decodeBitmap({ bytes, mimeType }: EncodedImage): Promise<ImageBitmap> {
  const strip = hasMagic(bytes, PNG_MAGIC) ? stripPng : (await import('./strip-metadata.ts')).stripMetadata;
  const file = new Blob([strip(bytes) as BlobPart], { type: mimeType });
  return createImageBitmap(file, { colorSpaceConversion: 'none', premultiplyAlpha: 'none' });
}
