import { createTexture } from '@tickwork/scene';
import { boxMesh } from '@tickwork/mesh';
import { createModel } from '@tickwork/model';
import { expect, test } from 'vitest';
import { findImageType } from '../src/image/image-type.ts';
import { decodeImage, encodeModel, loadImage, loadModel } from '../src/index.ts';
import { distance, faultOf, meanDistance, partsOf, textOf } from './helpers.ts';
import { fixture, ODD_BMPS, ODD_JPEGS, PATTERN } from './sample-images.ts';

function texturedBox(bytes: Uint8Array) {
  const colorMap = createTexture({ name: 'skin', mimeType: findImageType(bytes), bytes });
  return createModel({ mesh: boxMesh(), material: { colorMap } });
}

const imageOf = (model) => partsOf(model)[0].material.colorMap.image;

test.each(['lossless.webp', 'lossless.avif', 'tagged.png', 'gamma.png', 'tagged.webp', 'tagged.avif'])(
  '%s gives the stored pixels, whatever its orientation and profile',
  async (name) => {
    expect(await loadImage(fixture(name))).toMatchObject({ width: 37, height: 21, pixels: PATTERN });
  },
);

test.each(['rgb.jpg', 'tagged.jpg', 'sampled-3x2.jpg', 'lossy.webp', 'lossy.avif', 'subsampled.avif', 'deep.avif'])(
  '%s is close to what was encoded',
  async (name) => {
    expect(meanDistance((await loadImage(fixture(name))).pixels, PATTERN)).toBeLessThan(6);
  },
);

test('an RGB-coded JPEG keeps its colour', async () => {
  expect(distance((await loadImage(fixture('rgb.jpg'))).pixels.subarray(0, 4), [200, 40, 10, 255])).toBeLessThan(2);
});

test('AVIF keeps its alpha, and decoding it adds no global', async () => {
  const fading = PATTERN.map((value, at) => (at % 4 < 3 ? value : 255 - ((at >> 2) % 37) * 6));
  expect((await loadImage(fixture('alpha.avif'))).pixels).toEqual(fading);
  expect(globalThis.ImageData).toBeUndefined();
});

test('a JPEG that lacks only its end marker is whole', async () => {
  expect(await loadImage(ODD_JPEGS['no end marker'])).toEqual(await loadImage(fixture('baseline.jpg')));
});

test('a JPEG that is cut off is an error as data, and a warning as a texture', async () => {
  const bytes = ODD_JPEGS['cut off'];
  const reason = 'the file is cut off, so part of the image is missing';
  expect(await faultOf(loadImage(bytes, { name: 'a.jpg' }))).toBe(`a.jpg: ${reason}`);
  const pack = await encodeModel(texturedBox(bytes), 'pack');
  expect(pack.warnings).toEqual([`texture "skin": ${reason}`]);
  const { pixels } = await decodeImage(imageOf(await loadModel(pack.bytes)));
  const whole = await loadImage(fixture('sampled-1x1.jpg'));
  expect(pixels.subarray(0, 37 * 8 * 4)).toEqual(whole.pixels.subarray(0, 37 * 8 * 4));
});

test('arithmetic JPEG is refused by name', async () => {
  expect(await faultOf(loadImage(fixture('arithmetic.jpg')))).toContain('arithmetic');
});

test.each(['lossy.webp', 'lossless.webp', 'alpha.webp', 'lossy.avif', 'interlaced.gif'])(
  '%s keeps within the limits, and half of it is an error',
  async (name) => {
    const bytes = fixture(name);
    expect(await faultOf(loadImage(bytes, { limits: { pixels: 776 } }))).toContain('777 pixels is over the limit');
    expect(await faultOf(loadImage(bytes.subarray(0, bytes.length / 2)))).toContain('cut off');
  },
);

test.each([
  ['lossy.webp', 'EXT_texture_webp'],
  ['lossy.avif', 'EXT_texture_avif'],
])('glTF holds %s as it is, in %s', async (name, extension) => {
  const { bytes } = await encodeModel(texturedBox(fixture(name)), 'gltf');
  const { extensionsRequired, textures } = JSON.parse(textOf(bytes));
  expect([extensionsRequired, textures]).toMatchObject([[extension], [{ extensions: { [extension]: { source: 0 } } }]]);
  const model = await loadModel(bytes);
  expect([imageOf(model).bytes, model.warnings]).toEqual([fixture(name), []]);
});

test.each([
  ...['lossy.webp', 'lossy.avif', 'animated.gif', 'cmyk.jpg'].map((name) => [name, fixture(name)]),
  ['a BMP with runs', ODD_BMPS['runs of 4 bits']],
])('every writer takes %s along', async (_, bytes) => {
  const { pixels } = await loadImage(bytes);
  for (const format of ['obj', 'pov', 'pack', 'glb', 'xml']) {
    const written = await encodeModel(texturedBox(bytes), format);
    const image =
      format === 'pov'
        ? { name: '', bytes: Object.values(written.sideFiles)[0] }
        : imageOf(await loadModel(written.bytes, { files: written.sideFiles }));
    expect([format, written.warnings, (await decodeImage(image)).pixels]).toEqual([format, [], pixels]);
  }
});

test.each(['tagged.jpg', 'tagged.png'])('beside an OBJ, %s has nothing for another program to apply', async (name) => {
  const { sideFiles } = await encodeModel(texturedBox(fixture(name)), 'obj', { name: 'box.obj' });
  const saved = sideFiles[name.replace('tagged', 'box-skin')];
  expect(textOf(fixture(name))).toMatch(/exif/i);
  expect(textOf(saved)).not.toMatch(/exif|icc/i);
  expect(await loadImage(saved)).toEqual(await loadImage(fixture(name)));
});
