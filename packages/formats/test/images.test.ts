import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { dataPath } from '@tickwork/testing';
import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { FloatType } from 'three';
import { read as readKtx, write as writeKtx } from 'three/examples/jsm/libs/ktx-parse.module.js';
import { ZSTDDecoder } from 'three/examples/jsm/libs/zstddec.module.js';
import { HDRLoader } from 'three/examples/jsm/loaders/HDRLoader.js';
import { TGALoader } from 'three/examples/jsm/loaders/TGALoader.js';
import { describe, expect, test } from 'vitest';
import { encodePng, loadImage } from '../src/index.ts';
import { dataFiles, distance, faultOf, meanDistance, noData, utf8 } from './helpers.ts';
import { BMP, HDR, TGA } from './sample-images.ts';
import { fourColors } from './sample-model.ts';

const bytesAt = (file: string) => new Uint8Array(readFileSync(dataPath(file)));
const pixelsAt = async (file: string) => (await loadImage(dataPath(file))).pixels;

describe.skipIf(noData)('real images', () => {
  test.each(dataFiles(/^(png|heightmaps)\/.*\.png$/))('%s agrees with pngjs', async (file) => {
    const { width, height, pixels } = await loadImage(dataPath(file));
    const peer = PNG.sync.read(readFileSync(dataPath(file)), { skipRescale: file.includes('16') });
    expect([width, height, pixels.BYTES_PER_ELEMENT * 8]).toEqual([peer.width, peer.height, Math.max(peer.depth, 8)]);
    // pngjs blackens a colour that is keyed out.
    const shown = (data) => data.map((value, at) => (data[at | 3] ? value : 0));
    expect(distance(shown(pixels), shown(peer.data))).toBe(0);
  });

  test.each(dataFiles(/^png\/expected\/.*json$/))('%s', async (file) => {
    expect([...(await pixelsAt(file.replace('expected/', '').replace('json', 'png')))]).toEqual(
      JSON.parse(readFileSync(dataPath(file), 'utf8')),
    );
  });

  test('HDR agrees with three.js, which scales by 256/255', async () => {
    const { data } = new HDRLoader().setDataType(FloatType).parse(bytesAt('hdr/dresden_square_1k.hdr').buffer);
    const pixels = await pixelsAt('hdr/dresden_square_1k.hdr');
    expect(pixels.length).toBe(1024 * 512 * 4);
    expect(pixels.every((value, at) => Math.abs(value - data[at] * (at % 4 < 3 ? 255 / 256 : 1)) <= value * 1e-6)).toBe(
      true,
    );
  });

  test('a JPEG height map has sea at its corners and land inside', async () => {
    const { width, height, pixels } = await loadImage(dataPath('heightmaps/usa-srtm.jpg'));
    expect([width, height, pixels[(255 * 512 + 511) * 4] < 8, pixels[(80 * 512 + 150) * 4] > 40]).toEqual([
      512,
      256,
      true,
      true,
    ]);
  });

  test.each([
    'khronos/rgba-reference-u',
    'khronos/rgb-mipmap-reference-u',
    'khronos/color_grid_zstd',
    'small/2d_rgba8',
  ])('%s holds what ktx-parse finds', async (name) => {
    const { levels, supercompressionScheme, vkFormat } = readKtx(bytesAt(`ktx2/${name}.ktx2`));
    const zstd = new ZSTDDecoder();
    await zstd.init();
    const level = supercompressionScheme
      ? zstd.decode(levels[0].levelData, levels[0].uncompressedByteLength)
      : levels[0].levelData;
    const pixels = await pixelsAt(`ktx2/${name}.ktx2`);
    expect(distance(vkFormat === 29 ? pixels.filter((_, at) => at % 4 < 3) : pixels, level)).toBe(0);
  });

  test.each(['basis', 'uastc_zstd'])('the %s grid is close to the lossless one', async (name) => {
    expect(
      meanDistance(
        await pixelsAt(`ktx2/khronos/color_grid_${name}.ktx2`),
        await pixelsAt('ktx2/khronos/color_grid_zstd.ktx2'),
      ),
    ).toBeLessThan(3);
  });

  test.each([
    ['astc4x4', [55, 126, 184]],
    ['bc1', [255, 127, 0]],
    ['bc7', [255, 127, 0]],
    ['etc1s', [186, 151, 0]],
    ['uastc', [186, 151, 0]],
  ])('the %s tile has pale lettering at the top of its own colour', async (name, color) => {
    const pixels = await pixelsAt(`ktx2/small/2d_${name}.ktx2`);
    expect(distance(pixels.subarray(-4), [...color, 255])).toBeLessThan(20);
    const lettered = (rows) => rows.filter((value, at) => at % 4 === 2 && value > color[2] + 60).length;
    expect([lettered(pixels.subarray(0, 40 * 4 * 20)) > 40, lettered(pixels.subarray(40 * 4 * 24))]).toEqual([true, 0]);
  });

  test("KTX2's orientation, swizzle, zlib and half floats", async () => {
    const rewrite = (fields, level, size = level.length) =>
      loadImage(
        writeKtx({
          ...readKtx(bytesAt('ktx2/small/2d_rgba8.ktx2')),
          pixelWidth: 2,
          pixelHeight: 2,
          levelCount: 1,
          levels: [{ levelData: level, uncompressedByteLength: size }],
          ...fields,
        }),
      );
    const turned = await rewrite(
      { vkFormat: 9, supercompressionScheme: 3, keyValue: { KTXorientation: 'ru', KTXswizzle: 'r0r1' } },
      deflateSync(Uint8Array.of(1, 2, 3, 4)),
      4,
    );
    expect([...turned.pixels]).toEqual([3, 4, 1, 2].flatMap((value) => [value, 0, value, 255]));
    const halves = await rewrite({ vkFormat: 76 }, new Uint8Array(new Uint16Array(4).fill(0x4500).buffer));
    expect(halves.pixels.subarray(0, 4)).toEqual(Float32Array.of(5, 0, 0, 1));
    expect(await faultOf(rewrite({ vkFormat: 151 }, new Uint8Array(16)))).toContain(
      'Vulkan format 151 is not supported',
    );
  });

  test.each(['png/basn2c08.png', 'heightmaps/usa-srtm.jpg', 'hdr/dresden_square_1k.hdr', 'ktx2/small/2d_uastc.ktx2'])(
    'half of %s is cut off',
    async (file) => {
      expect(await faultOf(loadImage(bytesAt(file).subarray(0, bytesAt(file).length / 2), { name: 'half' }))).toMatch(
        /^half: .*cut off/,
      );
      expect(await faultOf(loadImage(bytesAt(file), { limits: { pixels: 1000 } }))).toContain('limits.pixels');
    },
  );
});

test('pngjs reads what encodePng writes, to the bit', async () => {
  const images = fc.tuple(
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 1, max: 9 }),
    fc.boolean(),
    fc.boolean(),
    fc.uint16Array({ minLength: 324, maxLength: 324 }),
  );
  for (const [width, height, wide, opaque, values] of fc.sample(images, { seed: 2, numRuns: 60 })) {
    const pixels = new (wide ? Uint16Array : Uint8Array)(
      values.slice(0, width * height * 4).map((value, at) => (opaque && at % 4 === 3 ? 0xffff : value)),
    );
    const bytes = encodePng({ width, height, pixels });
    expect([...PNG.sync.read(Buffer.from(bytes), { skipRescale: true }).data]).toEqual([...pixels]);
    expect((await loadImage(bytes)).pixels).toEqual(pixels);
  }
});

test('a damaged PNG and a foreign file are named', async () => {
  const damaged = encodePng(fourColors());
  damaged[45] ^= 1;
  expect(await faultOf(loadImage(damaged, { name: 'a.png' }))).toBe(
    'a.png: byte 33: the IDAT chunk is damaged: its checksum is wrong',
  );
  expect(await faultOf(loadImage(utf8('hello'), { name: 'a.png' }))).toMatch(/^a.png: this is not a PNG/);
});

test('a JPEG comes back close to what was encoded', async () => {
  const data = new Uint8Array(24 * 10 * 4).map(
    (_, at) => [((at / 4) % 24) * 10, 200, Math.floor(at / 96) * 20, 255][at % 4],
  );
  const image = await loadImage(jpeg.encode({ width: 24, height: 10, data }, 95).data);
  expect([image.width, distance(image.pixels, data) < 8]).toEqual([24, true]);
});

test('flat HDR with old-style runs, stored bottom first', async () => {
  expect([...(await loadImage(HDR)).pixels]).toEqual([0, 0, 0, 1, 0.5, 0, 0, 1, 4, 2, 1, 1, 4, 2, 1, 1]);
});

test('run-length TGA agrees with three.js, and BMP rows are padded and stored bottom first', async () => {
  expect((await loadImage(TGA, { name: 'a.TGA' })).pixels).toEqual(new TGALoader().parse(TGA.buffer).data);
  expect([...(await loadImage(BMP)).pixels]).toEqual([6, 5, 4, 255, 3, 2, 1, 255]);
});
