import { decodeHalf } from '@tickwork/mesh';
import { bytesOf, joinBytes, latin1Bytes, viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { loadBasis } from './load-basis.ts';
import { type Raster, reservePixels } from './pixels.ts';

/** The transcoder reads plain BC blocks only from a DDS file, so they are given the header of one. */
export function wrapAsDds(blocks: Uint8Array, width: number, height: number, dxgiFormat: number): Uint8Array {
  const header = new Uint8Array(148);
  header.set(latin1Bytes('DDS '));
  header.set(latin1Bytes('DX10'), 84);
  const fields = [
    [4, 124], // The size of the header.
    [8, 0x1007], // It has capabilities, a height, a width and a pixel format.
    [12, height],
    [16, width],
    [76, 32], // The size of the pixel format.
    [80, 4], // The pixel format is a four-letter code.
    [108, 0x1000], // A texture,
    [128, dxgiFormat],
    [132, 3], // in two dimensions,
    [140, 1], // with one layer.
  ];
  for (const [offset, value] of fields) viewOf(header).setUint32(offset, value, true);
  return joinBytes([header, blocks]);
}

/** The first image of a file. The transcoder serves this one call, so a file that crashes it harms no other. */
export async function transcode(
  reading: Reading,
  kind: 'KTX2File' | 'DDSFile',
  bytes: Uint8Array,
  width: number,
  height: number,
): Promise<Raster['pixels']> {
  const basis = await loadBasis();
  const decode = (): Raster['pixels'] => {
    basis.initializeBasis();
    const file = new basis[kind](bytes);
    if (!file.isValid() || !file.startTranscoding()) throw new Error('the transcoder refuses its header');
    const isHdr = file.isHDR?.() ?? false;
    if (isHdr) reservePixels(reading, width, height, 5);
    const { cTFRGBA32, cTFRGBA_HALF } = basis.transcoder_texture_format;
    const pixels = new (isHdr ? Uint16Array : Uint8Array)(width * height * 4);
    if (!file.transcodeImage(bytesOf(pixels), 0, 0, 0, (isHdr ? cTFRGBA_HALF : cTFRGBA32).value, 0, -1, -1)) {
      throw new Error('the transcoder refuses its blocks');
    }
    return isHdr ? new Float32Array(pixels).map(decodeHalf) : pixels;
  };
  return reading.blame('level 0', decode, 'the compressed image is damaged');
}
