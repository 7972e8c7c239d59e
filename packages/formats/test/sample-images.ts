import { readdirSync, readFileSync } from 'node:fs';
import { utf8 } from './helpers.ts';

/** 2×2, bottom row first: a pixel and a repeat of it, then black and a dark red. */
export const HDR = Uint8Array.of(
  ...utf8('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n+Y 2 +X 2\n'),
  128,
  64,
  32,
  131,
  1,
  1,
  1,
  1,
  0,
  0,
  0,
  0,
  128,
  0,
  0,
  128,
);

/** 2×2 of 24 bits: a run of two, then two single pixels. */
export const TGA = Uint8Array.of(
  0,
  0,
  10,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
  2,
  0,
  2,
  0,
  24,
  0,
  129,
  1,
  2,
  3,
  1,
  4,
  5,
  6,
  7,
  8,
  9,
);

/** 1×2 of 24 bits. */
export const BMP = Uint8Array.of(
  66,
  77,
  ...new Uint8Array(Int32Array.of(62, 0, 54, 40, 1, 2, (24 << 16) | 1, 0, 8, 0, 0, 0, 0).buffer),
  1,
  2,
  3,
  0,
  4,
  5,
  6,
  0,
);

const FIXTURES = new URL('fixtures/images/', import.meta.url);

/** An image that `fixtures/images/make.py` wrote. */
export const fixture = (name: string) => new Uint8Array(readFileSync(new URL(name, FIXTURES)));

export const FIXTURE_NAMES = readdirSync(FIXTURES).filter((name) => name !== 'make.py');

/** What those images show. */
export const PATTERN = Uint8Array.from({ length: 37 * 21 * 4 }, (_, at) => {
  const [x, y] = [(at >> 2) % 37, Math.floor(at / 4 / 37)];
  return (x < 12 && y < 8 ? [200, 40, 10, 255] : [x * 7, y * 12, 255 - x * 3 - y * 5, 255])[at % 4];
});

function splice(name: string, marker: string, edit: (bytes: number[], at: number) => void) {
  const bytes = [...fixture(name)];
  edit(bytes, Buffer.from(bytes).lastIndexOf(marker, undefined, 'latin1'));
  return Uint8Array.from(bytes);
}

/** JPEG files that cameras, old programs and bad transfers leave, and that browsers show. */
export const ODD_JPEGS = {
  ycck: splice('cmyk.jpg', 'Adobe', (bytes, at) => (bytes[at + 11] = 2)),
  'CMYK with no Adobe marker': splice('cmyk.jpg', 'Adobe', (bytes, at) => bytes.splice(at - 4, 16)),
  'RGB with no Adobe marker': splice('rgb.jpg', 'Adobe', (bytes, at) => bytes.splice(at - 4, 16)),
  'junk at the end': Uint8Array.of(...fixture('baseline.jpg'), 0, 0xff, 0xc0, ...utf8('junk')),
  'a second image at the end': Uint8Array.of(...fixture('baseline.jpg'), ...fixture('grey.jpg')),
  'junk between segments': splice('baseline.jpg', '\xff\xc0', (bytes, at) => bytes.splice(at, 0, 1, 2, 3)),
  'padded markers': splice('baseline.jpg', '\xff\xda', (bytes, at) => bytes.splice(at, 0, 0xff, 0xff)),
  'a thumbnail': splice('baseline.jpg', '\xff\xe0', (bytes, at) => {
    const thumbnail = [...utf8('Exif\0\0'), ...fixture('grey.jpg')];
    bytes.splice(at, 0, 0xff, 0xe1, 0, thumbnail.length + 2, ...thumbnail);
  }),
  'a lost restart marker': splice('restarts.jpg', '\xff\xd2', (bytes, at) => bytes.splice(at, 2)),
  'no end marker': fixture('baseline.jpg').slice(0, -2),
  'cut off': fixture('sampled-1x1.jpg').slice(0, -60),
  'progressive and cut off': fixture('progressive.jpg').slice(0, -10),
};

/** 5×3, with a palette and pixels that are arbitrary unless `data` is given. */
function makeBmp(depth: number, { compression = 0, header = 40, masks = [], height = 3, data = undefined } = {}) {
  const noise = (length) => Array.from({ length }, (_, at) => (at * 73 + 41) % 251);
  const words = (...values) => [...new Uint8Array(Int32Array.from(values).buffer)];
  const size = header === 12 ? [5 | (height << 16)] : [5, height];
  const fields = words(header, ...size, (depth << 16) | 1, compression, 0, 0, 0, 0, 0, ...masks);
  const head = Array.from({ length: header === 40 ? fields.length : header }, (_, at) => fields[at] ?? 0);
  const palette = noise(depth > 8 ? 0 : (header === 12 ? 3 : 4) << depth);
  const pixels = data ?? noise(Math.ceil((5 * depth) / 32) * 12);
  const start = 14 + head.length + palette.length;
  return Uint8Array.of(66, 77, ...words(start + pixels.length, 0, start), ...head, ...palette, ...pixels);
}

export const ODD_BMPS = {
  ...Object.fromEntries([1, 4, 8, 16, 24].map((depth) => [`${depth} bits`, makeBmp(depth)])),
  'top row first': makeBmp(24, { height: -3 }),
  'OS/2': makeBmp(4, { header: 12 }),
  '5-6-5': makeBmp(16, { compression: 3, masks: [0xf800, 0x7e0, 0x1f] }),
  'alpha first': makeBmp(32, { compression: 3, header: 108, masks: [0xff00, 0xff0000, 0xff000000, 0xff] }),
  'runs of 8 bits': makeBmp(8, { compression: 1, data: [5, 9, 0, 0, 0, 3, 1, 2, 3, 0, 2, 7, 0, 0, 5, 4, 0, 1] }),
  'runs of 4 bits': makeBmp(4, {
    compression: 2,
    data: [5, 0x12, 0, 0, 0, 3, 0x34, 0x50, 2, 0x67, 0, 0, 5, 0x89, 0, 1],
  }),
};
