import { decodeHalf } from '@tickwork/mesh';
import { decompress } from 'fzstd';
import { viewOf } from '../files/bytes.ts';
import { inflate, ZLIB_HEADER_BYTES } from '../files/inflate.ts';
import type { Reading } from '../reading.ts';
import { transcode, wrapAsDds } from './basis.ts';
import { mirror, type Raster, reservePixels, whiteOf } from './pixels.ts';

/** Byte offsets in the header. The first level's record follows it. */
const AT = {
  format: 12,
  width: 20,
  height: 24,
  scheme: 44,
  keys: 56,
  keysLength: 60,
  level: 80,
  levelLength: 88,
  unpackedLength: 96,
  end: 104,
};
const SCHEME = { none: 0, zstd: 2, zlib: 3 };

type Sample = 'uint8' | 'uint16' | 'float16' | 'float32';

/** By Vulkan's number for each format: its samples, and the channels that they are in order. */
const PLAIN_FORMATS: Record<number, [Sample, string] | undefined> = {
  9: ['uint8', 'r'],
  15: ['uint8', 'r'],
  16: ['uint8', 'rg'],
  22: ['uint8', 'rg'],
  23: ['uint8', 'rgb'],
  29: ['uint8', 'rgb'],
  30: ['uint8', 'bgr'],
  36: ['uint8', 'bgr'],
  37: ['uint8', 'rgba'],
  43: ['uint8', 'rgba'],
  44: ['uint8', 'bgra'],
  50: ['uint8', 'bgra'],
  70: ['uint16', 'r'],
  77: ['uint16', 'rg'],
  84: ['uint16', 'rgb'],
  91: ['uint16', 'rgba'],
  76: ['float16', 'r'],
  83: ['float16', 'rg'],
  90: ['float16', 'rgb'],
  97: ['float16', 'rgba'],
  100: ['float32', 'r'],
  103: ['float32', 'rg'],
  106: ['float32', 'rgb'],
  109: ['float32', 'rgba'],
};

/** BC1 to BC5 and BC7, likewise: Direct3D's number for the format, and the bytes in a block of 4×4 pixels. */
const BLOCK_FORMATS: Record<number, [number, number] | undefined> = {
  131: [71, 8],
  132: [71, 8],
  133: [71, 8],
  134: [71, 8],
  135: [74, 16],
  136: [74, 16],
  137: [77, 16],
  138: [77, 16],
  139: [80, 8],
  141: [83, 16],
  145: [98, 16],
  146: [98, 16],
};

/** Basis Universal's own formats, ASTC, and the 4×4 and 6×6 blocks of high-range ASTC. */
function isTranscodable(format: number): boolean {
  return format === 0 || (format >= 157 && format <= 184) || format === 1000066000 || format === 1000066004;
}

function field(reading: Reading, name: keyof typeof AT): number {
  return viewOf(reading.file.bytes).getUint32(AT[name], true);
}

function packedLevel(reading: Reading): Uint8Array {
  const { bytes } = reading.file;
  const end = field(reading, 'level') + field(reading, 'levelLength');
  if (end > bytes.length) reading.fail(undefined, `the file is cut off: it has ${bytes.length} of ${end} bytes`);
  return bytes.subarray(field(reading, 'level'), end);
}

/** The largest level, which starts with its first layer and face. */
function readLevel(reading: Reading, needed: number): Uint8Array {
  const scheme = field(reading, 'scheme');
  const size = field(reading, 'unpackedLength');
  let level = packedLevel(reading);
  if (scheme === SCHEME.zlib) {
    level = inflate(reading, 'level 0', level.subarray(ZLIB_HEADER_BYTES), size);
  } else if (scheme === SCHEME.zstd) {
    reading.reserve('level 0', size);
    level = reading.blame('level 0', () => decompress(level, new Uint8Array(size)), 'the Zstandard data is damaged');
  } else if (scheme !== SCHEME.none) {
    reading.fail('header', `supercompression scheme ${scheme} is not supported`);
  }
  if (level.length < needed) reading.fail('level 0', `it has ${level.length} bytes, but its pixels need ${needed}`);
  return level;
}

function readPlain(
  reading: Reading,
  [sample, channels]: [Sample, string],
  width: number,
  height: number,
): Raster['pixels'] {
  const stored = { uint8: Uint8Array, uint16: Uint16Array, float16: Uint16Array, float32: Float32Array }[sample];
  const array = sample === 'float16' ? Float32Array : stored;
  reservePixels(reading, width, height, array.BYTES_PER_ELEMENT);
  const size = width * height * channels.length * stored.BYTES_PER_ELEMENT;
  const samples = new stored(readLevel(reading, size).slice(0, size).buffer);
  const pixels = new array(width * height * 4);
  const slots = Array.from(channels, (channel) => 'rgba'.indexOf(channel));
  const white = whiteOf(pixels);
  for (let from = 0, to = 0; to < pixels.length; to += 4) {
    pixels[to + 3] = white;
    for (const slot of slots) pixels[to + slot] = sample === 'float16' ? decodeHalf(samples[from++]) : samples[from++];
  }
  return pixels;
}

async function readPixels(reading: Reading, width: number, height: number): Promise<Raster['pixels']> {
  const format = field(reading, 'format');
  const [plain, block] = [PLAIN_FORMATS[format], BLOCK_FORMATS[format]];
  if (plain) return readPlain(reading, plain, width, height);
  if (!block && !isTranscodable(format)) reading.fail('header', `Vulkan format ${format} is not supported`);
  reservePixels(reading, width, height, 1);
  packedLevel(reading);
  if (!block) return transcode(reading, 'KTX2File', reading.file.bytes, width, height);
  const blocks = readLevel(reading, Math.ceil(width / 4) * Math.ceil(height / 4) * block[1]);
  return transcode(reading, 'DDSFile', wrapAsDds(blocks, width, height, block[0]), width, height);
}

function swizzle(pixels: Raster['pixels'], order: string): void {
  const slots = Array.from(order, (channel) => 'rgba01'.indexOf(channel));
  const source = [0, 0, 0, 0, 0, whiteOf(pixels)];
  for (let pixel = 0; pixel < pixels.length; pixel += 4) {
    for (let channel = 0; channel < 4; channel++) source[channel] = pixels[pixel + channel];
    for (let channel = 0; channel < 4; channel++) pixels[pixel + channel] = source[slots[channel]];
  }
}

/** The largest level of the first layer and face, turned and swizzled as the file's metadata says. */
export async function readKtx2(reading: Reading): Promise<Raster> {
  const { bytes } = reading.file;
  if (bytes.length < AT.end) reading.fail(undefined, 'the file is cut off inside its header');
  const [width, height] = [field(reading, 'width'), Math.max(1, field(reading, 'height'))];
  const image = { width, height, pixels: await readPixels(reading, width, height) };

  const keys = new TextDecoder().decode(
    bytes.subarray(field(reading, 'keys')).subarray(0, field(reading, 'keysLength')),
  );
  const valueOf = (key: string): string => keys.split(`${key}\0`, 2)[1]?.slice(0, 4) ?? '';
  mirror(image, valueOf('KTXorientation')[0] === 'l', valueOf('KTXorientation')[1] === 'u');
  if (/^[rgba01]{4}$/.test(valueOf('KTXswizzle'))) swizzle(image.pixels, valueOf('KTXswizzle'));
  return image;
}
