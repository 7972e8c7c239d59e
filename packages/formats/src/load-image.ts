import type { EncodedImage, PixelImage } from '@tickwork/scene';
import { stemOf } from './files/paths.ts';
import type { FileSource } from './files/source.ts';
import { loadThroughCache } from './load-cache.ts';
import { type LoadOptions, openSource, startReading } from './reading.ts';

/** Reads and decodes a PNG, JPEG, Radiance HDR, KTX2, BMP or TGA file. The pixels are the same in Node and browsers. */
export function loadImage(source: FileSource, options: LoadOptions = {}): Promise<PixelImage> {
  return loadThroughCache(['image'], source, options, async (shared) => {
    const reading = await openSource(source, shared);
    const raster = await (await import('./image/read-pixels.ts')).readPixels(reading);
    shared.signal?.throwIfAborted();
    return { name: stemOf(reading.file.name), ...raster };
  });
}

/** The pixels of an image that a model keeps encoded. */
export async function decodeImage({ name, bytes }: EncodedImage): Promise<PixelImage> {
  const { readPixels } = await import('./image/read-pixels.ts');
  return { name, ...(await readPixels(startReading({ label: name || '(image)', name, bytes }))) };
}
