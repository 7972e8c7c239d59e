import { readAttribute } from '@tickwork/mesh';
import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { encodeModel, loadModel } from '../src/index.ts';
import { distance, partsOf, textOf, utf8, worldMatrices } from './helpers.ts';
import { quadModel } from './sample-model.ts';

const load = (text: string) => loadModel(utf8(text), { name: 'a.obj' });

describe("ZBrush's #MRGB", () => {
  const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
  const colorsOf = (model) => partsOf(model).map(({ mesh }) => [...(readAttribute(mesh, 'color') ?? [])]);
  const RGB = [1, 0, 0, 0, 1, 0, 0, 0, 1];

  test.each([
    ['on one line', `${TRIANGLE}#MRGB ffff0000ff00ff00ff0000ff\nf 1 2 3`],
    [
      'over several, whatever the mask',
      `${TRIANGLE}# Polypaint\r\n#MRGB 00FF0000\r\n#MRGB 8000ff00ff0000ff\r\ng a\nf 1 2 3`,
    ],
    ['after the faces', `${TRIANGLE}f 1 2 3\n#MRGB ffff0000ff00ff00ff0000ff`],
    ['before the vertices', `#MRGB ffff0000ff00ff00ff0000ff\n${TRIANGLE}f 1 2 3`],
  ])('gives red, green and blue %s', async (_, text) => {
    const model = await load(text);
    expect([colorsOf(model), model.warnings]).toEqual([[RGB], []]);
  });

  test('is sRGB, however dark, and leaves the vertices after its end white', async () => {
    const [colors] = colorsOf(await load(`${TRIANGLE}#MRGB ff010101ffbc0000\nf 1 2 3`));
    expect(distance(colors, [0.0003, 0.0003, 0.0003, 0.5029, 0, 0, 1, 1, 1])).toBeLessThan(1e-4);
  });

  test('paints its own object, when the one before has no paint', async () => {
    const model = await load(`${TRIANGLE}g a\nf 1 2 3\n${TRIANGLE}#MRGB ffff0000ff00ff00ff0000ff\ng b\nf 4 5 6`);
    expect(colorsOf(model)).toEqual([Array(9).fill(1), RGB]);
  });

  test.each([
    ['#MRGB ffff00', 'a.obj:4: an #MRGB line is ignored'],
    [`#MRGB ${'ffff0000'.repeat(4)}`, 'a.obj:4: there are more #MRGB colours than vertices'],
  ])('%s is a warning', async (line, warning) => {
    expect((await load(`${TRIANGLE}${line}\nf 1 2 3`)).warnings).toEqual([expect.stringContaining(warning)]);
  });
});

describe('far from the origin', () => {
  const cornersAt = ([x, y, z]) => [x, y, z, x + 0.1, y, z, x, y + 0.1, z];
  const triangleAt = (place) =>
    `${[0, 3, 6]
      .map(
        (at) =>
          `v ${cornersAt(place)
            .slice(at, at + 3)
            .join(' ')}\n`,
      )
      .join('')}f -3 -2 -1\n`;
  const SURVEY = [500000.01, 4000000.01, 10];

  function worldCorners(model) {
    const matrices = worldMatrices(model);
    return model.nodes.flatMap(({ parts }, node) =>
      parts.flatMap(({ mesh }) =>
        [0, 3, 6].flatMap((at) =>
          new Vector3().fromArray(readAttribute(mesh, 'position'), at).applyMatrix4(matrices[node]).toArray(),
        ),
      ),
    );
  }

  test('a small triangle keeps its shape, and the offset goes on its node', async () => {
    const model = await load(triangleAt(SURVEY));
    expect(model.nodes).toMatchObject([{ position: [500000, 4000000, 0] }]);
    expect(distance(worldCorners(model), cornersAt(SURVEY))).toBeLessThan(1e-6);
  });

  test('objects and groups keep their shapes and places, wherever each is', async () => {
    const coordinate = fc.oneof(fc.integer({ min: -7e8, max: 7e8 }), fc.integer({ min: -2e6, max: 2e6 }), fc.nat(999));
    const place = fc.array(
      coordinate.map((centimetres) => centimetres / 100),
      { minLength: 3, maxLength: 3 },
    );
    for (const pieces of fc.sample(
      fc.array(fc.tuple(fc.constantFrom('o', 'g'), place), { minLength: 1, maxLength: 4 }),
      { seed: 5, numRuns: 100 },
    )) {
      const model = await load(pieces.map(([kind, at], index) => `${kind} n${index}\n${triangleAt(at)}`).join(''));
      expect(
        distance(
          worldCorners(model),
          pieces.flatMap(([, at]) => cornersAt(at)),
        ),
      ).toBeLessThan(0.0005);
      for (const { position } of model.nodes) expect(position.map(Math.fround)).toEqual(position);
    }
  });

  test('neighbours share one offset', async () => {
    const { nodes } = await load(`o a\n${triangleAt(SURVEY)}o b\n${triangleAt([500100, 4000000, 10])}`);
    expect(nodes[1].position).toEqual(nodes[0].position);
  });

  test.each([
    ['near the origin', triangleAt([5000.01, 0, 0])],
    ['as large as it is far', 'v 0.01 0 0\nv 90000.01 0 0\nv 0 90000.01 0\nf 1 2 3'],
    ['in whole numbers', 'v 90000 0 0\nv 90001 0 0\nv 90000 1 0\nf 1 2 3'],
  ])('a model %s keeps its own coordinates', async (_, text) => {
    expect((await load(text)).nodes).toMatchObject([{ position: [0, 0, 0] }]);
  });

  test.each(['obj', 'glb', 'xml'])('the shape survives conversion to %s', async (format) => {
    const { bytes, sideFiles } = await encodeModel(await load(triangleAt(SURVEY)), format);
    expect(distance(worldCorners(await loadModel(bytes, { files: sideFiles })), cornersAt(SURVEY))).toBeLessThan(1e-6);
  });

  test('POV-Ray gets the offset as a translation, and a camera that allows for it', async () => {
    const text = textOf((await encodeModel(await load(triangleAt(SURVEY)), 'pov')).bytes);
    expect(text).toContain('<0.11,0.01,10>');
    expect(text).toContain('translate <500000,4000000,0>');
    expect(text).toContain('Model translate <-500000.06,-4000000.06,10>');
  });

  test('model XML, whose meshes nodes can share, warns of positions that it must round', async () => {
    const xml = textOf((await encodeModel(quadModel(), 'xml')).bytes);
    const warningsWith = async (x) =>
      (await loadModel(utf8(xml.replace(/(name="position"[^>]*>\s*)\S+/, `$1${x}`)))).warnings;
    expect(await warningsWith('4000000.01')).toEqual([expect.stringContaining('put the offset on a <node>')]);
    expect(await warningsWith('4000000.3')).toEqual([]);
  });
});
