import { dataPath } from '@tickwork/testing';
import fc from 'fast-check';
import { Color } from 'three';
import { expect, test } from 'vitest';
import { encodeModel, encodePng, loadModel } from '../src/index.ts';
import { distance, noData, partsOf, textOf, utf8 } from './helpers.ts';
import { quadModel } from './sample-model.ts';

const EXTENSION = 'KHR_materials_pbrSpecularGlossiness';
const GOLD = [1, 0.766, 0.336];
const quad = JSON.parse(textOf((await encodeModel(quadModel(), 'gltf')).bytes));

const row = (...texels) => encodePng({ width: texels.length, height: 1, pixels: Uint8Array.from(texels.flat()) });
const toSrgb = (color) =>
  new Color(...color)
    .convertLinearToSRGB()
    .toArray()
    .map((value) => Math.round(value * 255));
const texelsOf = ({ image }) =>
  Array.from({ length: image.width }, (_, x) => [...image.pixels.subarray(x * 4, x * 4 + 4)]);

/** Texture 0 is `diffuse.png`, and texture 1 `specular.png`. */
async function load(glossy, files = {}, more = {}) {
  const json = {
    ...quad,
    extensionsRequired: [EXTENSION],
    materials: [{ extensions: { [EXTENSION]: glossy, ...more } }],
    images: [{ uri: 'diffuse.png' }, { uri: 'specular.png' }],
    samplers: [{ wrapS: 33071 }],
    textures: Object.keys(files).map((_, source) => ({ source, sampler: 0 })),
  };
  const model = await loadModel(utf8(JSON.stringify(json)), { files });
  return { ...partsOf(model)[0].material, warnings: model.warnings };
}

const BOTH = { diffuseTexture: { index: 0 }, specularGlossinessTexture: { index: 1 } };

test('a black diffuse with a golden specular is gold', async () => {
  const gold = await load({ diffuseFactor: [0, 0, 0, 1], specularFactor: GOLD, glossinessFactor: 0.8 });
  expect(distance([...gold.color, gold.metallic, gold.roughness], [...GOLD, 1, 0.2])).toBeLessThan(1e-6);
  expect(gold.warnings).toEqual([]);
});

test('a metallic-roughness material that is written as specular-glossiness comes back', async () => {
  const unit = fc.integer({ min: 0, max: 100 }).map((value) => value / 100);
  const level = fc.integer({ min: 10, max: 100 }).map((value) => value / 100);
  const grey = fc.tuple(
    level.map((value) => [value, value, value]),
    unit,
  );
  const pure = fc.tuple(fc.tuple(level, level, level), fc.constantFrom(0, 1));
  for (const [color, metallic] of fc.sample(fc.oneof(grey, pure), { seed: 3, numRuns: 60 })) {
    // From the BRDFs of the two specifications: the reflectance head on, and the diffuse light that it leaves.
    const specularFactor = color.map((value) => 0.04 + (value - 0.04) * metallic);
    const left = Math.max(1 - Math.max(...specularFactor), 1e-9);
    const diffuseFactor = [...color.map((value) => (value * 0.96 * (1 - metallic)) / left), 1];
    const material = await load({ diffuseFactor, specularFactor });
    expect(distance([...material.color, material.metallic], [...color, metallic])).toBeLessThan(1e-4);
  }
});

test('textures are converted texel by texel, at the larger size, with their factors and sampling', async () => {
  const plastic = [...toSrgb([0.04, 0.04, 0.04]), 0];
  const gold = [...toSrgb(GOLD), 255];
  const material = await load(
    { ...BOTH, diffuseFactor: [1, 1, 1, 0.5], glossinessFactor: 0.8 },
    { 'diffuse.png': row([0, 0, 0, 255], [200, 40, 10, 102]), 'specular.png': row(gold, gold, plastic, plastic) },
  );
  expect(material).toMatchObject({ color: [1, 1, 1], opacity: 1, metallic: 1, roughness: 1, warnings: [] });
  const [metal, paint] = [
    [...toSrgb(GOLD), 128],
    [200, 40, 10, 51],
  ];
  expect(distance(texelsOf(material.colorMap).flat(), [metal, metal, paint, paint].flat())).toBeLessThanOrEqual(1);
  expect(texelsOf(material.metalRoughMap).map((texel) => texel.slice(1, 3))).toEqual([
    [51, 255],
    [51, 255],
    [255, 0],
    [255, 0],
  ]);
  expect([material.colorMap.wrapU, material.metalRoughMap.wrapU]).toEqual(['clamp', 'clamp']);
});

test('a specular texture alone gives the colour of a metal', async () => {
  const files = { 'diffuse.png': row([0, 0, 0, 0]), 'specular.png': row([...toSrgb(GOLD), 255]) };
  const material = await load({ diffuseFactor: [0, 0, 0, 1], specularGlossinessTexture: { index: 1 } }, files);
  expect(texelsOf(material.colorMap)).toEqual([[...toSrgb(GOLD), 255]]);
});

test('the image of a material with no metal stays encoded, as does that of an unlit one', async () => {
  const files = { 'diffuse.png': row([200, 40, 10, 255]) };
  const diffuseTexture = { index: 0 };
  const expected = { colorMap: { image: { bytes: files['diffuse.png'] } }, metallic: 0, metalRoughMap: null };
  expect(await load({ diffuseTexture, specularFactor: [0, 0, 0] }, files)).toMatchObject(expected);
  expect(await load({ diffuseTexture }, files, { KHR_materials_unlit: {} })).toMatchObject(expected);
});

test('textures that are mapped differently keep their own mappings, with a warning', async () => {
  const material = await load(
    { ...BOTH, specularGlossinessTexture: { index: 1, texCoord: 1 } },
    { 'diffuse.png': row([200, 40, 10, 255]), 'specular.png': row([56, 56, 56, 0], [56, 56, 56, 255]) },
  );
  expect([material.colorMap.uvSet, material.metalRoughMap.uvSet]).toEqual([0, 1]);
  expect(texelsOf(material.colorMap)).toEqual([[200, 40, 10, 255]]);
  expect(texelsOf(material.metalRoughMap).map(([, roughness]) => roughness)).toEqual([255, 0]);
  expect(material.warnings).toEqual([expect.stringContaining('mapped differently')]);
});

test('a specular texture that is missing or damaged is a warning, and makes no mirror', async () => {
  for (const specular of [undefined, row([0, 0, 0, 0]).slice(0, 40)]) {
    const material = await load(BOTH, { 'diffuse.png': row([200, 40, 10, 255]), 'specular.png': specular });
    expect(material).toMatchObject({ metallic: 0, roughness: 0.5, warnings: [expect.stringContaining('left out')] });
  }
});

test.skipIf(noData)("the extension wins over the fallback, as Khronos's sample shows", async () => {
  const model = await loadModel(dataPath('gltf-generator/Positive/Material_Mixed/Material_Mixed_02.gltf'));
  expect(partsOf(model).map(({ material }) => material.colorMap?.image.name)).toEqual([undefined, 'BaseColor_X']);
});
