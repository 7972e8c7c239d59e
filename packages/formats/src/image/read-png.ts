import { quote } from '../file-error.ts';
import { joinBytes, viewOf } from '../files/bytes.ts';
import { crc32 } from '../files/crc.ts';
import { inflate, ZLIB_HEADER_BYTES } from '../files/inflate.ts';
import type { Reading } from '../reading.ts';
import { PNG_MAGIC } from './image-type.ts';
import { type Raster, reservePixels } from './pixels.ts';
import { PAETH_FILTER, unfilterRow } from './png-filters.ts';

interface Header {
  width: number;
  height: number;
  /** Bits in a sample. */
  depth: number;
  channels: number;
  indexed: boolean;
  interlaced: boolean;
}

type Chunks = Map<string, Uint8Array[]>;

/** Writes a row of samples as pixels: the first at `start`, each `step` numbers after the last. */
type RowPainter = (samples: Uint16Array, pixels: Raster['pixels'], start: number, step: number) => void;

const COLOR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** Left, top, and the steps across and down, of each interlaced pass. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function readChunks(reading: Reading): Chunks {
  const { bytes } = reading.file;
  const view = viewOf(bytes);
  const chunks: Chunks = new Map(['IHDR', 'PLTE', 'tRNS', 'IDAT'].map((type) => [type, []]));
  for (let offset = PNG_MAGIC.length; offset < bytes.length;) {
    const end = offset + 8 + (offset + 4 <= bytes.length ? view.getUint32(offset) : 0);
    if (end + 4 > bytes.length) reading.fail(`byte ${offset}`, 'the file is cut off inside a chunk');
    const type = String.fromCharCode(...bytes.subarray(offset + 4, offset + 8));
    if (type === 'IEND') break;
    const list = chunks.get(type);
    if (!list && /^[A-Z]/.test(type)) reading.fail(`byte ${offset}`, `the chunk ${quote(type)} is not known`);
    if (list && crc32(bytes.subarray(offset + 4, end)) !== view.getUint32(end)) {
      reading.fail(`byte ${offset}`, `the ${type} chunk is damaged: its checksum is wrong`);
    }
    list?.push(bytes.subarray(offset + 8, end));
    offset = end + 4;
  }
  return chunks;
}

function readHeader(reading: Reading, bytes: Uint8Array | undefined): Header {
  if (bytes?.length !== 13) reading.fail('IHDR', 'the header is missing');
  const [depth, colorType, compression, filtering, interlacing] = bytes.subarray(8);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth)) reading.fail('IHDR', `PNG has no colour type ${colorType} of ${depth} bits`);
  if (compression > 0 || filtering > 0 || interlacing > 1)
    reading.fail('IHDR', 'the image is packed in an unknown way');
  const [width, height] = [viewOf(bytes).getUint32(0), viewOf(bytes).getUint32(4)];
  return { width, height, depth, channels: type.channels, indexed: colorType === 3, interlaced: interlacing === 1 };
}

function unpackSamples(row: Uint8Array, depth: number, samples: Uint16Array): void {
  if (depth === 8) return samples.set(row);
  for (let index = 0; index < samples.length; index++) {
    const bit = index * depth;
    samples[index] =
      depth === 16
        ? (row[index * 2] << 8) | row[index * 2 + 1]
        : (row[bit >>> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
  }
}

function paintIndexed(reading: Reading, chunks: Chunks): RowPainter {
  const palette = chunks.get('PLTE')?.[0] ?? reading.fail('PLTE', 'the palette is missing');
  const alphas = chunks.get('tRNS')?.[0] ?? [];
  return (samples, pixels, start, step) => {
    for (let from = 0, to = start; from < samples.length; from++, to += step) {
      const entry = samples[from];
      // An entry past the palette is black, as in browsers.
      for (let channel = 0; channel < 3; channel++) pixels[to + channel] = palette[entry * 3 + channel] ?? 0;
      pixels[to + 3] = alphas[entry] ?? 255;
    }
  };
}

function paintDirect({ depth, channels }: Header, chunks: Chunks): RowPainter {
  const white = depth === 16 ? 0xffff : 0xff;
  const gain = white / ((1 << depth) - 1);
  // Grey has one sample for all three colours.
  const spread = channels < 3 ? 0 : 1;
  const hasAlpha = channels % 2 === 0;
  const key = chunks.get('tRNS')?.[0];
  const [clearRed, clearGreen, clearBlue] = [0, spread, spread * 2].map((channel) =>
    key?.length === channels * 2 ? viewOf(key).getUint16(channel * 2) : -1,
  );
  return (samples, pixels, start, step) => {
    for (let from = 0, to = start; from < samples.length; from += channels, to += step) {
      const red = samples[from];
      const green = samples[from + spread];
      const blue = samples[from + spread * 2];
      pixels[to] = red * gain;
      pixels[to + 1] = green * gain;
      pixels[to + 2] = blue * gain;
      if (hasAlpha) pixels[to + 3] = samples[from + channels - 1];
      else pixels[to + 3] = red === clearRed && green === clearGreen && blue === clearBlue ? 0 : white;
    }
  };
}

/** A 16-bit file gives 16-bit pixels, any other 8-bit ones. Gamma and colour profiles are ignored, as glTF asks. */
export function readPng(reading: Reading): Raster {
  const chunks = readChunks(reading);
  const header = readHeader(reading, chunks.get('IHDR')?.[0]);
  const { width, height, depth, channels } = header;
  reservePixels(reading, width, height, depth === 16 ? 2 : 1);
  const passes = (header.interlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  const data = inflate(reading, 'IDAT', joinBytes(chunks.get('IDAT') ?? []).subarray(ZLIB_HEADER_BYTES), size);

  const paint = header.indexed ? paintIndexed(reading, chunks) : paintDirect(header, chunks);
  const pixels = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * 4);
  let offset = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    const samples = new Uint16Array(columns * channels);
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let line = 0; line < rows; line++) {
      const filter = data[offset++];
      if (filter > PAETH_FILTER) reading.fail('IDAT', `row ${top + line * down} has the unknown filter ${filter}`);
      const row = data.subarray(offset, (offset += rowBytes));
      unfilterRow(filter, row, above, Math.ceil((channels * depth) / 8));
      unpackSamples(row, depth, samples);
      paint(samples, pixels, ((top + line * down) * width + left) * 4, across * 4);
      above = row;
    }
  }
  return { width, height, pixels };
}
