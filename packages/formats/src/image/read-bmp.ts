import { viewOf } from '../files/bytes.ts';
import type { Reading } from '../reading.ts';
import { ignoreBlankAlpha, mirror, type Raster, reservePixels } from './pixels.ts';

const FILE_HEADER_BYTES = 14;
/** The header of OS/2 and Windows 2, which has a 16-bit size and no compression. */
const CORE_HEADER_BYTES = 12;
const MASKS = 54;

const PLAIN = 0;
const RUNS_8 = 1;
const RUNS_4 = 2;
const COLOR_MASKS = 3;
const ALPHA_MASKS = 6;

/** The bits to a pixel that each compression allows. */
const DEPTHS: Record<number, number[] | undefined> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RUNS_8]: [8],
  [RUNS_4]: [4],
  [COLOR_MASKS]: [16, 24, 32],
  [ALPHA_MASKS]: [16, 32],
};

interface Header {
  size: number;
  width: number;
  /** Negative if the top row comes first. */
  height: number;
  depth: number;
  compression: number;
}

/** Sets a pixel, counted in the file's order, from its stored value. */
type Painter = (pixel: number, value: number) => void;

function readHeader(view: DataView): Header {
  const size = view.getUint32(FILE_HEADER_BYTES, true);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getInt32(at, true)];
  if (size === CORE_HEADER_BYTES)
    return { size, width: short(18), height: short(20), depth: short(24), compression: 0 };
  return { size, width: long(18), height: long(22), depth: short(28), compression: size > 16 ? long(30) : PLAIN };
}

function paintFromPalette(bytes: Uint8Array, { size }: Header, pixels: Uint8Array): Painter {
  return (pixel, index) => {
    const entry = FILE_HEADER_BYTES + size + index * (size === CORE_HEADER_BYTES ? 3 : 4);
    for (let channel = 0; channel < 3; channel++) pixels[pixel * 4 + channel] = bytes[entry + 2 - channel];
    pixels[pixel * 4 + 3] = 255;
  };
}

function paintFromMasks(bytes: Uint8Array, { size, depth, compression }: Header, pixels: Uint8Array): Painter {
  const stated = (channel: number): number =>
    bytes.subarray(MASKS + channel * 4, MASKS + channel * 4 + 4).reduceRight((mask, byte) => mask * 256 + byte, 0);
  let masks = depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, depth === 32 ? 0xff000000 : 0];
  if (compression !== PLAIN) {
    const hasAlphaMask = size >= 56 || compression === ALPHA_MASKS;
    const spareByte = stated(0) === masks[0] ? masks[3] : 0;
    masks = [stated(0), stated(1), stated(2), hasAlphaMask ? stated(3) : spareByte];
  }
  return (pixel, value) => {
    for (let channel = 0; channel < 4; channel++) {
      pixels[pixel * 4 + channel] = Math.round((((value & masks[channel]) >>> 0) * 255) / masks[channel]);
    }
  };
}

/** The value at an index of a row, where several may share a byte. */
function valueAt(data: Uint8Array, row: number, index: number, depth: number): number {
  const at = row + Math.floor((index * depth) / 8);
  if (depth < 8) return (data[at] >> (8 - depth - ((index * depth) % 8))) & ((1 << depth) - 1);
  let value = 0;
  for (let byte = 0; byte < depth / 8; byte++) value |= data[at + byte] << (byte * 8);
  return value;
}

const rowBytes = (count: number, depth: number, alignment: number): number =>
  Math.ceil((count * depth) / 8 / alignment) * alignment;

/** Returns whether the data reached the end of the image. Pixels that it jumps over stay transparent. */
function paintRuns(data: Uint8Array, width: number, height: number, depth: number, paint: Painter): boolean {
  let [x, y] = [0, 0];
  for (let at = 0; at + 1 < data.length && y < height;) {
    const [count, code] = [data[at++], data[at++]];
    if (count > 0) {
      for (let index = 0; index < count && x < width; index++)
        paint(y * width + x++, valueAt(data, at - 1, index % (8 / depth), depth));
    } else if (code === 0) [x, y] = [0, y + 1];
    else if (code === 1) return true;
    else if (code === 2) [x, y] = [x + data[at++], y + data[at++]];
    else {
      for (let index = 0; index < code && x < width; index++) paint(y * width + x++, valueAt(data, at, index, depth));
      at += rowBytes(code, depth, 2);
    }
  }
  return y * width + x >= width * height;
}

export function readBmp(reading: Reading): Raster {
  const { bytes } = reading.file;
  const cutOff = (): never => reading.fail(undefined, 'the file is cut off');
  const header = reading.blame('header', () => readHeader(viewOf(bytes)), 'the file is cut off');
  const { width, depth, compression } = header;
  if (!DEPTHS[compression]?.includes(depth))
    reading.fail('header', `BMP of ${depth} bits with compression ${compression} cannot be read`);
  const height = Math.abs(header.height);
  reservePixels(reading, width, height, 1);
  const data = bytes.subarray(viewOf(bytes).getUint32(10, true));
  const hasRuns = compression === RUNS_8 || compression === RUNS_4;
  const stride = rowBytes(width, depth, 4);
  if (!hasRuns && stride * (height - 1) + rowBytes(width, depth, 1) > data.length) cutOff();

  const pixels = new Uint8Array(width * height * 4);
  const paint = (depth <= 8 ? paintFromPalette : paintFromMasks)(bytes, header, pixels);
  if (hasRuns && !paintRuns(data, width, height, depth, paint)) cutOff();
  for (let y = 0; !hasRuns && y < height; y++) {
    for (let x = 0; x < width; x++) paint(y * width + x, valueAt(data, y * stride, x, depth));
  }
  ignoreBlankAlpha(pixels);
  mirror({ width, height, pixels }, false, header.height > 0);
  return { width, height, pixels };
}
