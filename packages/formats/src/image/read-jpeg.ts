import { compiled } from '../../decoders/jpeg.js';
import { joinBytes, viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { startLibrary } from './c-library.ts';
import { type Raster, reservePixels } from './pixels.ts';
import { END_OF_IMAGE, jpegSegments, type Section } from './sections.ts';

const START_OF_SCAN = 0xda;
/** TurboJPEG's numbers for the layouts of its output. */
const RGBA = 7;
const CMYK = 11;
/** The pixels, the decoder's copy of them, and the coefficients of a progressive file. */
const WORKING_BYTES_PER_CHANNEL = 4;
/** Each scan is a pass over the whole image, however short it is. Encoders write about ten. */
const MAX_SCANS = 500;

/** The markers from C0 to CF start a frame, but for C4, C8 and CC. */
const isFrame = (type: number): boolean => type === 0xc0 || (type >> 4 === 0xc && type % 4 > 0);

function readFrame(reading: Reading, segments: Section<number>[]): { width: number; height: number; isCmyk: boolean } {
  const { bytes } = reading.file;
  const frame = segments.find(({ type, body, end }) => isFrame(type) && body + 6 <= end);
  const scans = segments.filter(({ type }) => type === START_OF_SCAN).length;
  if (!frame || scans === 0) reading.fail(undefined, 'the file is cut off before its pixels');
  if (scans > MAX_SCANS) reading.fail(undefined, `${scans} scans is over the limit of ${MAX_SCANS}`);
  const { type, start, body } = frame;
  if (type > 0xc2 || bytes[body] !== 8) {
    reading.fail(`byte ${start}`, 'lossless, arithmetic and 12-bit JPEG cannot be read; save it as an ordinary JPEG');
  }
  const view = viewOf(bytes);
  return { width: view.getUint16(body + 3), height: view.getUint16(body + 1), isCmyk: bytes[body + 5] === 4 };
}

/** As browsers do it. The inks are stored inverted, so that 255 is none. */
function inksToRgba(pixels: Uint8Array): void {
  for (let black = 3; black < pixels.length; black += 4) {
    for (let ink = black - 3; ink < black; ink++) pixels[ink] = (pixels[ink] * pixels[black]) / 255;
    pixels[black] = 255;
  }
}

/** Decodes with libjpeg-turbo, as browsers do. `onCutOff` is told if part of the image is missing, which is left grey. */
export async function readJpeg(reading: Reading, onCutOff: (reason: string) => void): Promise<Raster> {
  const { bytes } = reading.file;
  const segments = [...jpegSegments(bytes)];
  const { width, height, isCmyk } = readFrame(reading, segments);
  reservePixels(reading, width, height, WORKING_BYTES_PER_CHANNEL);
  const { call, allocate, copyIn, view } = await startLibrary(compiled);
  const hasEnd = segments.at(-1)?.type === END_OF_IMAGE;

  const decode = (): Uint8Array => {
    // With an end marker to meet, the decoder complains of the end only if pixels are missing.
    const input = copyIn(joinBytes([bytes, Uint8Array.of(0xff, END_OF_IMAGE)]));
    const length = width * height * 4;
    const output = allocate(length);
    const target = [output, width, width * 4, height, isCmyk ? CMYK : RGBA];
    const complained = call('tjDecompress2', call('tjInitDecompress'), input, bytes.length + 2, ...target, 0) !== 0;
    if (complained && !hasEnd) onCutOff('the file is cut off, so part of the image is missing');
    return view(output, length).slice();
  };
  const pixels = reading.blame(undefined, decode, 'the JPEG data is damaged or cut off');
  if (isCmyk) inksToRgba(pixels);
  return { width, height, pixels };
}
