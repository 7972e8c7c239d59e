import { warnOnce, warnOptionNames } from '@tickwork/core';
import type { EncodedImage, PixelImage } from '@tickwork/scene';
import { describeFault } from './file-error.ts';
import { stemOf } from './files/paths.ts';
import type { FileSource } from './files/source.ts';
import { loadFile } from './load-file.ts';
import { LOAD_OPTION_NAMES, type LoadOptions, startReading } from './reading.ts';

/** Reads and decodes a PNG, JPEG, WebP, AVIF, GIF, Radiance HDR, KTX2, BMP or TGA file. The pixels are the same in Node and browsers. */
export function loadImage(source: FileSource, options: LoadOptions = {}): Promise<PixelImage> {
  warnOptionNames('loadImage', options, LOAD_OPTION_NAMES);
  return loadFile(['image'], source, options, async (reading) => {
    const { readPixels } = await import('./image/read-pixels.ts');
    return { name: stemOf(reading.file.name), ...(await readPixels(reading)) };
  });
}

/** The pixels of an image that a model keeps encoded, as they are drawn. */
export async function decodeImage({ name, bytes }: EncodedImage): Promise<PixelImage> {
  const { readPixels } = await import('./image/read-pixels.ts');
  const label = name || '(image)';
  const onCutOff = (reason: string): void => warnOnce(describeFault(label, undefined, reason));
  return { name, ...(await readPixels(startReading({ label, name, bytes }), onCutOff)) };
}
