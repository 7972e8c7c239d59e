import type { EncodedImage } from '@tickwork/scene';

/** The browser's own decoding of an image, with the texels as `decodeImage` gives them: not turned, and not converted. */
export async function decodeBitmap({ bytes, mimeType }: EncodedImage): Promise<ImageBitmap> {
  const { stripMetadata } = await import('./strip-metadata.ts');
  const file = new Blob([stripMetadata(bytes) as BlobPart], { type: mimeType });
  return createImageBitmap(file, { colorSpaceConversion: 'none', premultiplyAlpha: 'none' });
}
