import { exact } from '@tickwork/math';
import { quote } from '../file-error.ts';
import type { Reading } from '../reading.ts';
import { mirror, type Raster, reservePixels } from './pixels.ts';

const MAX_HEADER_BYTES = 65_536;
/** An exponent's bias of 128, and 8 for the mantissa's bits. */
const EXPONENT_BIAS = 136;

/** Fills a line with red, green, blue and exponent bytes, and returns where the next line starts. */
function readLine(bytes: Uint8Array, start: number, line: Uint8Array, fail: (reason: string) => never): number {
  let offset = start;
  const next = (): number => bytes[offset++] ?? fail('the file is cut off');
  const length = line.length / 4;
  if (length >= 8 && bytes[offset] === 2 && bytes[offset + 1] === 2 && bytes[offset + 2] < 128) {
    offset += 2;
    if (((next() << 8) | next()) !== length) fail('the line has the wrong length');
    for (let channel = 0; channel < 4; channel++) {
      for (let pixel = 0; pixel < length;) {
        const code = next();
        const end = pixel + (code > 128 ? code - 128 : code);
        if (code === 0 || end > length) fail('a run does not fit its line');
        const repeated = code > 128 ? next() : undefined;
        for (; pixel < end; pixel++) line[pixel * 4 + channel] = repeated ?? next();
      }
    }
    return offset;
  }
  // In the older scheme a pixel of (1, 1, 1, n) repeats the last one; several in a row are the digits of the count.
  for (let at = 0, digit = 1; at < line.length;) {
    for (let channel = 0; channel < 4; channel++) line[at + channel] = next();
    const repeats = at > 0 && line[at] === 1 && line[at + 1] === 1 && line[at + 2] === 1;
    const end = at + (repeats ? line[at + 3] * digit : 1) * 4;
    if (!(end <= line.length)) fail('a run does not fit its line');
    if (repeats) for (; at < end; at++) line[at] = line[at - 4];
    at = end;
    digit = repeats ? digit * 256 : 1;
  }
  return offset;
}

/** Radiance's RGBE format, as linear floats. */
export function readHdr(reading: Reading): Raster {
  const { bytes } = reading.file;
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, MAX_HEADER_BYTES));
  const size = /\n([-+][XY]) +(\d+) +([-+][XY]) +(\d+) *\r?\n/.exec(head);
  if (!size || size[1][1] === size[3][1]) reading.fail('header', 'it has no size line, such as "-Y 512 +X 1024"');
  const format = /^FORMAT=(\S*)/m.exec(head.slice(0, size.index))?.[1] ?? '32-bit_rle_rgbe';
  if (format !== '32-bit_rle_rgbe')
    reading.fail('header', `the format ${quote(format)} is not supported; only RGBE is`);
  const [lines, length] = [Number(size[2]), Number(size[4])];
  const byRows = size[1][1] === 'Y';
  const [width, height] = byRows ? [length, lines] : [lines, length];
  reservePixels(reading, width, height, 4);
  if (lines * 4 > bytes.length) reading.fail(undefined, `the file is cut off: it cannot hold ${lines} lines`);

  const scales = new Float64Array(256).map((_, exponent) => exponent && exact.pow(2, exponent - EXPONENT_BIAS));
  const pixels = new Float32Array(width * height * 4);
  const line = new Uint8Array(length * 4);
  const [lineStep, pixelStep] = byRows ? [width * 4, 4] : [4, width * 4];
  let offset = size.index + size[0].length;
  for (let index = 0; index < lines; index++) {
    offset = readLine(bytes, offset, line, (reason) => reading.fail(`scan line ${index}`, reason));
    for (let from = 0, to = index * lineStep; from < line.length; from += 4, to += pixelStep) {
      for (let channel = 0; channel < 3; channel++)
        pixels[to + channel] = line[from + channel] * scales[line[from + 3]];
      pixels[to + 3] = 1;
    }
  }
  mirror({ width, height, pixels }, size[0].includes('-X'), size[0].includes('+Y'));
  return { width, height, pixels };
}
