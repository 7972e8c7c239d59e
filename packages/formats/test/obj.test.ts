import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAttribute, triangleIndices } from '@tickwork/mesh';
import { dataPath } from '@tickwork/testing';
import fc from 'fast-check';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { describe, expect, test } from 'vitest';
import { encodePng, loadModel } from '../src/index.ts';
import {
  distance,
  expectSameShape,
  faultOf,
  measure,
  measureTriangles,
  noData,
  partsOf,
  scratch,
  utf8,
} from './helpers.ts';
import { fourColors } from './sample-model.ts';

const CORNERS = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const load = (text: string, files = {}) => loadModel(utf8(text), { name: 'a.obj', files });
const meshOf = async (text: string) => partsOf(await load(text))[0].mesh;
const grey = (...levels: number[]) =>
  encodePng({ width: levels.length, height: 1, pixels: Uint8Array.from(levels.flatMap((v) => [v, v, v, 255])) });

async function materialOf(mtl: string, files = {}) {
  const model = await load(`mtllib a.mtl\nusemtl m\n${CORNERS}f 1 2 3`, {
    'a.mtl': utf8(`newmtl m\n${mtl}`),
    ...files,
  });
  return { ...partsOf(model)[0].material, warnings: model.warnings };
}

describe.skipIf(noData)('real OBJ files', () => {
  test.each([
    ['cornell-box/cornell_box', 36, ['white', 'light', 'green', 'red'], []],
    ['vertex-colours/cube-vertexcol', 12, ['white', 'red', 'green'], []],
    ['pbr-mtl/pbr-mat-ext', 2, ['pbr'], new Array(4).fill('is left out: no such file')],
    ['smoothing-groups/smoothing-group-two-squares', 3, [''], ['defines none']],
    ['concave/concave_polygon', 64, ['test'], []],
    ['material-spaces/box_mat_with_spaces', 12, ['Material name with many, many spaces'], []],
    ['mixed-primitives/testmixed', 12, ['Default'], ['"Default" is not defined']],
    ['spider/spider', 1368, ['HLeibTex', 'Skin', 'BeinTex', 'Augentex'], []],
    ['wallhole/wallhole', 66, [''], ['"00.mtl" is left out']],
    ['fuze/fuze', 1000, ['a-super-duper-material'], ['read as opaque']],
    ['mtllib-spaces/box mtllib', 12, ['Red', 'Green', 'Blue'], []],
    ['texture-options/box-texture-options', 12, ['Material'], []],
    ['large/stanford-bunny', 69451, [''], []],
  ])('%s', async (file, triangles, materials, warnings) => {
    const model = await loadModel(dataPath(`obj/${file}.obj`));
    expect(measure(model).triangles).toBe(triangles);
    expect(partsOf(model).map(({ material }) => material.name)).toEqual(expect.arrayContaining(materials));
    expect(model.warnings).toEqual(warnings.map((warning) => expect.stringContaining(warning)));
  });

  test.each(['spider/spider', 'fuze/fuze', 'large/stanford-bunny'])(
    '%s has the corners that three.js finds',
    async (file) => {
      const path = dataPath(`obj/${file}.obj`);
      const { children } = new OBJLoader().parse(readFileSync(path, 'utf8'));
      const parts = partsOf(await loadModel(path));
      const ours = (name, width) =>
        parts.flatMap(({ mesh }) =>
          [...triangleIndices(mesh)].flatMap((vertex) => [
            ...readAttribute(mesh, name).subarray(vertex * width, (vertex + 1) * width),
          ]),
        );
      const theirs = (name) => children.flatMap(({ geometry }) => [...geometry.attributes[name].array]);
      expect(distance(ours('position', 3), theirs('position'))).toBe(0);
      if (file.startsWith('large')) return;
      expect(
        distance(
          ours('uv0', 2),
          theirs('uv').map((value, index) => (index % 2 ? 1 - value : value)),
        ),
      ).toBeLessThan(1e-6);
      expect(parts.every(({ material }) => material.colorMap.image.mimeType === 'image/jpeg')).toBe(true);
    },
  );

  test.each(['cornell-box/cornell_box', 'vertex-colours/cube-vertexcol', 'mtllib-spaces/box mtllib'])(
    '%s has the shape that three.js finds',
    async (file) => {
      const path = dataPath(`obj/${file}.obj`);
      const surfaces = new OBJLoader()
        .parse(readFileSync(path, 'utf8'))
        .children.map(({ geometry: { attributes } }) => ({
          positions: attributes.position.array,
          indices: Array.from({ length: attributes.position.count }, (_, index) => index),
        }));
      expectSameShape(measure(await loadModel(path)), measureTriangles(surfaces), 1e-3);
    },
  );

  test('the concave face covers exactly its outline', async () => {
    const path = dataPath('obj/concave/concave_polygon.obj');
    const lines = readFileSync(path, 'utf8')
      .split('\n')
      .map((line) => line.trim().split(/\s+/));
    const points = lines.filter(([keyword]) => keyword === 'v');
    const ring = lines
      .find(([keyword]) => keyword === 'f')
      .slice(1)
      .map((corner) => points[Number.parseInt(corner) - 1]);
    const twice = ring.reduce(
      (sum, [, , y, z], index) => sum + y * ring.at(index - 1)[3] - z * ring.at(index - 1)[2],
      0,
    );
    expect(measure(await loadModel(path)).area).toBeCloseTo(Math.abs(twice) / 2, 4);
  });
});

describe('OBJ', () => {
  test.each(['1 2 3 4', '2 3 4 1', '4 3 2 1'])('the concave face %s has an area of 4', async (face) => {
    expect(measure(await load(`v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf ${face}`)).area).toBeCloseTo(4);
  });

  test('numbers are read as JavaScript reads them', async () => {
    const spellings = [
      (x) => x.toFixed(6),
      (x) => x.toExponential(9).toUpperCase(),
      (x) => x.toFixed(20),
      String,
      (x) => x.toFixed(3).replace(/^0\./, '+.'),
    ];
    const words = fc
      .sample(fc.integer(), { seed: 1, numRuns: 3000 })
      .map((value, index) => spellings[index % 5](value / 7 ** (index % 14)));
    const text = words.map((word, index) => (index % 3 ? ` ${word}` : `\nv ${word}`)).join('');
    expect(readAttribute(await meshOf(text), 'position')).toEqual(Float32Array.from(words, Number));
  });

  const plain =
    'mtllib a.mtl\no Café “1”\nusemtl Grün\nv 0 0 0\nv 1.5 0 0\nv 0 1 0\nvt 0 0.25\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\n';
  test.each([
    ['a byte-order mark', (text) => utf8(`\ufeff${text}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1')],
    ['CRLF and blank lines', (text) => utf8(text.replaceAll('\n', ' \r\n\r\n'))],
    ['CR', (text) => utf8(text.replaceAll('\n', '\r'))],
    ['tabs', (text) => utf8(text.replace(/^(\w+) /gm, '\t$1\t\t'))],
    ['continued lines', (text) => utf8(text.replace(/^(\w+) /gm, '$1\\\r\n'))],
    ['comments', (text) => utf8(`# C:\\models\\\n${text.replace(/^([vfKmu].*)$/gm, '$1 # note')}`)],
    ['no-break spaces', (text) => utf8(text.replace(/^(\w+) /gm, '$1\u00a0'))],
    ['trailing NULs', (text) => utf8(text.replaceAll('\n', '\0\n'))],
    ['decimal commas', (text) => utf8(text.replace(/(\d)\.(\d)/g, '$1,$2'))],
    ['upper-case keywords', (text) => utf8(text.replace(/^\w+/gm, (keyword) => keyword.toUpperCase()))],
  ])('a model and its library read the same with %s', async (_, encode) => {
    const read = (as) => loadModel(as(plain), { name: 'a.OBJ', files: { 'A.MTL': as('newmtl Grün\nKd 0 0.5 0\n') } });
    const model = await read(encode);
    expect(model).toEqual(await read(utf8));
    expect([model.nodes[0].name, partsOf(model)[0].material.color, model.warnings]).toEqual([
      'Café “1”',
      [0, 0.5, 0],
      [],
    ]);
  });

  test('a stray Latin-1 byte spoils no other letter, and another code page is a warning', async () => {
    const named = (...name) => loadModel(Uint8Array.of(...utf8('o '), ...name, ...utf8(`\n${CORNERS}f 1 2 3`)));
    expect(await named(0xe9, ...utf8(' ❤'))).toMatchObject({ nodes: [{ name: 'é ❤' }], warnings: [] });
    expect((await named(0xd1, 0xf2, 0xee, 0xeb)).warnings).toEqual([expect.stringContaining('not UTF-8')]);
  });

  test('positions, UVs and normals are numbered separately, and negative numbers count back from the face', async () => {
    const mesh = await meshOf(`${CORNERS}vt 0 0\nvt 0.5 0.25\nvn 0 0 -5\nf -3/-1/1 -2/1/-1 3/2/1\nv 9 9 9\nvt 9 9`);
    expect([...readAttribute(mesh, 'position')]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]);
    expect([...readAttribute(mesh, 'uv0')]).toEqual([0.5, 0.75, 0, 1, 0.5, 0.75]);
    expect([...readAttribute(mesh, 'normal')]).toEqual([0, 0, -1, 0, 0, -1, 0, 0, -1]);
  });

  test('smoothing groups share normals, and given normals override them', async () => {
    const fold = (first, second, corners = '1 2 3') =>
      meshOf(`${CORNERS}v 0 0 1\nvn 1 0 0\n${first}\nf ${corners}\n${second}\nf 1 4 2`);
    const firstNormal = async (mesh) => readAttribute(await mesh, 'normal')?.subarray(0, 3);
    expect(distance(await firstNormal(fold('s 1', '')), [0, Math.SQRT1_2, Math.SQRT1_2])).toBeLessThan(1e-6);
    expect(distance(await firstNormal(fold('s 1', 'usemtl other')), [0, Math.SQRT1_2, Math.SQRT1_2])).toBeLessThan(
      1e-6,
    );
    expect(distance(await firstNormal(fold('s 1', 's 2')), [0, 0, 1])).toBe(0);
    expect(distance(await firstNormal(fold('s 1', '', '1//1 2//1 3//1')), [1, 0, 0])).toBe(0);
    expect(await firstNormal(fold('s off', 's 0'))).toBeUndefined();
  });

  test('groups are children of objects, and parts split by material and shape', async () => {
    const model = await load(
      `${CORNERS}o car\ng door\nusemtl a\nf 1 2 3\nusemtl b\nf 1 2 3\ng empty\ng door\nusemtl a\nf 3 2 1\nl 1 2 3\no dust\np 1 2`,
    );
    expect(
      model.nodes.map(({ name, parent, parts }) => [
        name,
        parent,
        parts.map(({ mesh, material }) => `${material.name} ${mesh.topology} ${mesh.indices}`),
      ]),
    ).toEqual([
      ['car', -1, []],
      ['door', 0, ['a triangles 0,1,2,2,1,0', 'b triangles 0,1,2', 'a lines 0,1,1,2']],
      ['dust', -1, ['a points 0,1']],
    ]);
  });

  test.each(['1 0.50196 0', '255 128 0'])('the vertex colour %s is sRGB', async (color) => {
    const colors = readAttribute(await meshOf(`v 0 0 0\nv 1 0 0 ${color}\nv 0 1 0 1.0\nf 1 2 3`), 'color');
    expect(distance(colors, [1, 1, 1, 1, 0.21586, 0, 1, 1, 1])).toBeLessThan(1e-4);
  });

  test('what is left out is a warning', async () => {
    const { warnings } = await load(
      `${CORNERS}vn -nan(ind) 1.#QNAN 0\nf 1 2\ncurv 0 1 1 2\nsparkle 1\nf 1//1 2//1 3//1\n`,
    );
    expect(warnings.join('\n')).toMatch(/^a.obj:5: .*2 corners.*\n.*free-form.*\na.obj:7: .*"sparkle"[^\n]*$/);
  });

  test.each([
    [`${CORNERS}\nf 1 2 90`, 'a.obj:5: face uses vertex 90, but only 3 are defined'],
    [`${CORNERS}f 1 2 -4`, 'a.obj:4: face uses vertex -4, but only 3 come before it'],
    [`${CORNERS}f 0 1 2`, 'a.obj:4: vertices are numbered from 1, not 0'],
    [`${CORNERS}vt 0 0\nf 1/1 2/2 3/1`, 'a.obj:5: face uses texture coordinate 2, but only 1 are defined'],
    [`${CORNERS}f 1 2 3.5`, 'a.obj:4: a corner ends in ".5"'],
    [`${CORNERS}f 1 2`, 'a.obj:4: the file is cut off inside a face'],
    ['v 0 0 \\\r\n 0\r\nv 1 two 3', 'a.obj:3: expected a number, but found "two"'],
    ['v 1 2', 'a.obj:1: a vertex has too few numbers'],
    ['v 1 2 1e99', 'a.obj:1: a vertex is not finite'],
    ['Dear diary', 'a.obj: this is not an OBJ model: it has no vertices'],
  ])('fault %#', async (text, message) => {
    expect(await faultOf(load(text))).toBe(message);
  });
});

describe('MTL', () => {
  test.each([
    ['d 1\nTr 0', 1, 'opaque'],
    ['Tr 0.25', 0.75, 'blend'],
    ['d 0.5\nTr 0.9', 0.5, 'blend'],
    ['Tr 1', 1, 'opaque'],
  ])('%j is an opacity of %d', async (mtl, opacity, alphaMode) => {
    expect(await materialOf(mtl)).toMatchObject({ opacity, alphaMode });
  });

  test('shininess becomes roughness, unless that is given', async () => {
    expect(await materialOf('Kd 0.5\nNs 250\nKe 3 2 1')).toMatchObject({
      color: [0.5, 0.5, 0.5],
      roughness: 0.5,
      metallic: 0,
      emissive: [3, 2, 1],
    });
    expect(await materialOf('Ns 250\nPr 0.1\nPm 1')).toMatchObject({ roughness: 0.1, metallic: 1 });
  });

  test('options come before a path with spaces, and black beside a map means white', async () => {
    const { color, colorMap } = await materialOf('Kd 0 0 0\nmap_Kd -s 2 4 -o 0.5 0.25 0 -clamp on C:\\art\\1 a.png', {
      '1 a.png': grey(9),
    });
    expect([color, colorMap]).toMatchObject([[1, 1, 1], { scale: [2, 4], offset: [0.5, -3.25], wrapU: 'clamp' }]);
  });

  test('textures are relative to their library', async () => {
    const folder = scratch({
      'a.obj': `mtllib Lib\\a.mtl\nusemtl m\n${CORNERS}f 1 2 3`,
      'lib/a.mtl': 'newmtl m\nmap_Kd ..\\Tex\\A.PNG',
      'tex/a.png': grey(9),
    });
    expect(partsOf(await loadModel(join(folder, 'a.obj')))[0].material.colorMap.image.bytes).toEqual(grey(9));
  });

  test('a separate mask becomes the alpha of the colour map', async () => {
    const { colorMap, alphaMode } = await materialOf('map_Kd c.png\nmap_d m.png', {
      'c.png': encodePng(fourColors()),
      'm.png': grey(10, 20),
    });
    expect([alphaMode, ...colorMap.image.pixels.subarray(0, 8)]).toEqual(['blend', 255, 0, 0, 10, 0, 255, 0, 20]);
  });

  test('a bump map may hold heights or normals', async () => {
    const ramp = await materialOf('bump -bm 0.5 b.png', { 'b.png': grey(0, 64, 128) });
    const [right, up, out] = ramp.normalMap.image.pixels.subarray(4);
    // The ground rises to the right, so it faces left.
    expect([right < 64, up, out > 200, ramp.normalScale]).toEqual([true, 128, true, 0.5]);
    const flat = encodePng({ width: 1, height: 1, pixels: Uint8Array.of(128, 128, 255, 255) });
    expect((await materialOf('map_Bump b.png', { 'b.png': flat })).normalMap.image.bytes).toEqual(flat);
  });

  test('a missing or damaged texture is a warning that names its line', async () => {
    const { warnings } = await materialOf('map_Kd gone.png\nmap_Pr bad.png', { 'bad.png': grey(1).subarray(0, 40) });
    expect(warnings.toSorted()).toEqual([
      expect.stringMatching(/^a.mtl:2: texture "gone.png"/),
      expect.stringMatching(/^a.mtl:3: texture "bad.png".*cut off/),
    ]);
  });
});
