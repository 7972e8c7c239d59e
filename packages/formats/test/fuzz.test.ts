import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkMesh } from '@tickwork/mesh';
import { validateModel } from '@tickwork/model';
import { dataPath } from '@tickwork/testing';
import { unzipSync, zipSync } from 'fflate';
import jpeg from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { crc32 } from '../src/files/crc.ts';
import { stripMetadata } from '../src/image/strip-metadata.ts';
import { encodeModel, encodePng, FileError, loadImage, loadModel } from '../src/index.ts';
import { noData, partsOf, utf8 } from './helpers.ts';
import { fuzz, mutateBytes, mutateJson, mutateWords, RUNS } from './mutate.ts';
import { BMP, fixture, HDR, ODD_BMPS, TGA } from './sample-images.ts';
import { fourColors, sampleModel } from './sample-model.ts';

const limits = { decodedBytes: 100_000_000, nodes: 100_000 };

/** Checksums are mended, so that the damage reaches the decoder. */
function mutatePng(original: Uint8Array, random) {
  const bytes = Buffer.from(mutateBytes(original, random));
  for (
    let start = 8, end;
    start + 12 <= bytes.length && (end = start + 8 + bytes.readUInt32BE(start)) + 4 <= bytes.length;
    start = end + 4
  ) {
    bytes.writeUInt32BE(crc32(bytes.subarray(start + 4, end)), end);
  }
  return bytes;
}

async function expectSoundModel(bytes, options) {
  const model = await loadModel(bytes, { limits, ...options });
  validateModel(model);
  for (const { mesh } of partsOf(model)) checkMesh(mesh);
}

async function expectSoundImage(bytes, name) {
  stripMetadata(bytes);
  const { width, height, pixels } = await loadImage(bytes, { limits, name });
  expect(pixels.length).toBe(width * height * 4);
}

/** Each input must give a sound result or a one-line FileError. */
function expectSurvival(sample: Uint8Array, mutate, check, runs = RUNS) {
  return fuzz(sample, mutate, check, (error) => error instanceof FileError && !/[\r\n]/.test(error.message), runs);
}

const encoded = async (format) => (await encodeModel(sampleModel(), format)).bytes;
const timeout = RUNS * 400;

describe('mutations of files made here', { timeout }, () => {
  test.each([
    ['gltf', mutateJson],
    ['gltf', mutateWords],
    ['glb', mutateBytes],
    ['xml', mutateWords],
    ['pack', mutateBytes],
  ])('%s %#', async (format, mutate) => {
    await expectSurvival(await encoded(format), mutate, expectSoundModel);
  });

  test("a pack's manifest", async () => {
    const files = unzipSync(await encoded('pack'));
    await expectSurvival(files['Manifest.xml'], mutateWords, (bytes) =>
      expectSoundModel(zipSync({ ...files, 'Manifest.xml': bytes }, { level: 0 })),
    );
  });

  test('OBJ and MTL', async () => {
    const obj = utf8(
      'mtllib a.mtl\no a\nv 0 0 0 1 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nv 1 2 \\\n0\nvt 0 1\nvn 0 0 1\ng b\nusemtl m\ns 1\nf 1/1 2/1 3/1 4/1 5/1\nf -1//1 -2//1 -3//1\nl 1 2 3\np 4\n#MRGB ffff0000ff00ff00\no b\nv 500000.01 0 0\np -1\n',
    );
    const mtl = utf8(
      'newmtl m\nKd 1 0.5 0\nKs 1\nNs 10\nTr 0.5\nPm 1\nmap_Kd -s 1 2 -o 0 1 -clamp on a.png\nmap_d -imfchan m a.png\nbump -bm 2 b.tga\nmap_Pr b.tga\n',
    );
    const check = (model, library) =>
      expectSoundModel(model, {
        name: 'a.obj',
        files: { 'a.mtl': library, 'a.png': encodePng(fourColors()), 'b.tga': TGA },
      });
    await expectSurvival(obj, mutateWords, (bytes) => check(bytes, mtl));
    await expectSurvival(obj, mutateBytes, (bytes) => check(bytes, mtl));
    await expectSurvival(mtl, mutateBytes, (bytes) => check(obj, bytes));
    await expectSurvival(mtl, mutateWords, (bytes) => check(obj, bytes));
  });

  test.each([
    ['a.png', encodePng(fourColors()), mutatePng],
    ['a.jpg', jpeg.encode({ ...fourColors(), data: fourColors().pixels }).data, mutateBytes],
    ...['progressive.jpg', 'cmyk.jpg', 'alpha.webp', 'animated.webp', 'tagged.avif', 'interlaced.gif'].map((name) => [
      name,
      fixture(name),
      mutateBytes,
    ]),
    ['runs.bmp', ODD_BMPS['runs of 4 bits'], mutateBytes],
    ['masks.bmp', ODD_BMPS['alpha first'], mutateBytes],
    ['a.hdr', HDR, mutateBytes],
    ['a.tga', TGA, mutateBytes],
    ['a.bmp', BMP, mutateBytes],
  ])('%s', async (name, sample, mutate) => {
    await expectSurvival(sample, mutate, (bytes) => expectSoundImage(bytes, name));
  });
});

describe.skipIf(noData)('mutations of real files', { timeout }, () => {
  // Each run starts a WebAssembly decoder or reads a larger file, so there are fewer.
  const runs = RUNS / 10;

  test.each([
    'SimpleSparseAccessor/glTF/SimpleSparseAccessor.gltf',
    'Box/glTF-Draco/Box.gltf',
    'RiggedFigure/glTF-Draco/RiggedFigure.gltf',
  ])('%s', async (file) => {
    const folder = dirname(dataPath(`gltf/${file}`));
    const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
    const gltf = files[basename(file)];
    const bin = JSON.parse(gltf).buffers[0].uri;
    await expectSurvival(gltf, mutateJson, (bytes) => expectSoundModel(bytes, { files }), runs);
    await expectSurvival(
      files[bin],
      mutateBytes,
      (bytes) => expectSoundModel(gltf, { files: { ...files, [bin]: bytes } }),
      runs,
    );
  });

  test('meshopt', async () => {
    const duck = readFileSync(dataPath('gltf/Duck/glTF-Meshopt/Duck-vp-12-vt-12-vn-12.glb'));
    const jsonEnd = 20 + duck.readUInt32LE(12);
    const json = JSON.parse(duck.subarray(20, jsonEnd).toString());
    json.buffers[0].uri = 'duck.bin';
    const files = { 'duck.bin': duck.subarray(jsonEnd + 8) };
    await expectSurvival(utf8(JSON.stringify(json)), mutateJson, (bytes) => expectSoundModel(bytes, { files }), runs);
    await expectSurvival(duck, mutateBytes, expectSoundModel, runs);
  });

  test.each([
    'png/basi3p04.png',
    'png/basi0g01.png',
    ...['rgba8', 'bc7', 'astc4x4', 'etc1s', 'uastc'].map((name) => `ktx2/small/2d_${name}.ktx2`),
  ])('%s', async (file) => {
    await expectSurvival(
      readFileSync(dataPath(file)),
      file.endsWith('png') ? mutatePng : mutateBytes,
      expectSoundImage,
      runs,
    );
  });
});
