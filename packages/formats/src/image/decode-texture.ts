import type { EncodedImage, PixelImage } from '@tickwork/scene';
import { FileError, quote } from '../file-error.ts';
import { type Load, Reading, startReading } from '../reading.ts';
import { readPixels } from './read-pixels.ts';

export type ImageBytes = Pick<EncodedImage, 'name' | 'bytes'>;

/** The pixels of a texture, which are never worth failing a model for: undefined, with a warning, if it is damaged. */
export async function decodeTexture(
  image: PixelImage | ImageBytes,
  warn: (reason: string) => void,
  load?: Load,
): Promise<PixelImage | undefined> {
  if (!('bytes' in image)) return image;
  const { name, bytes } = image;
  const file = { label: name, name, bytes };
  try {
    const reading = load ? new Reading(file, load) : startReading(file);
    return { name, ...(await readPixels(reading, (reason) => warn(`texture ${quote(name)}: ${reason}`))) };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    warn(`texture ${quote(name)} is left out: ${error.reason}`);
    return undefined;
  }
}
