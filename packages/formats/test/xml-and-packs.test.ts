import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAttribute } from '@tickwork/mesh';
import { createMaterial, createTexture } from '@tickwork/scene';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import jpeg from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { decodeImage, encodeModel, encodePack, encodePng, loadModel, loadPack, savePack } from '../src/index.ts';
import { faultOf, measure, partsOf, scratch, textOf, utf8 } from './helpers.ts';
import { fourColors, modelOf, quadModel, sampleModel } from './sample-model.ts';

const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);
const load = (text: string, options?) => loadModel(utf8(text), { name: 'a.xml', ...options });
const inModel = (text: string) => `<model version="1">\n${text}\n</model>`;
const TRIANGLE =
  '<node><part mesh="0"/></node>\n<mesh><buffer name="position" components="3">0 0 0  1 0 0  0 1 0</buffer></mesh>';

describe('model XML', () => {
  test('nothing is lost, not even what is shared or interleaved', async () => {
    const model = { ...sampleModel(), warnings: ['from before'] };
    const { bytes, sideFiles, warnings } = await encodeModel(model, 'xml');
    const back = await loadModel(bytes);
    expect([back, sideFiles, warnings]).toStrictEqual([model, {}, []]);
    const [flag, rope] = partsOf(back);
    expect(flag.colorations.Night).toBe(rope.material);
    expect(flag.mesh.attributes.color.data.buffer).toBe(flag.mesh.attributes.position.data.buffer);
  });

  test('any name and any float come back exactly', async () => {
    const names = fc.string({
      unit: fc.oneof(
        fc.nat(0xffff).map((code) => String.fromCharCode(code)),
        fc.constantFrom('_x0041', '_', '&amp;', '\0', '\r\n', '"'),
      ),
    });
    for (const [name, values] of fc.sample(fc.tuple(names, fc.float32Array({ minLength: 8, maxLength: 8 })), {
      seed: 3,
      numRuns: 150,
    })) {
      const model = quadModel(undefined, name);
      partsOf(model)[0].mesh.attributes.uv0.data.set(values);
      const back = await loadModel((await encodeModel(model, 'xml')).bytes);
      expect([back.name, [...readAttribute(partsOf(back)[0].mesh, 'uv0')]]).toEqual([name, [...values]]);
    }
  });

  test('the kept sample of version 1 still opens', async () => {
    expect(await loadModel(fixture('model-v1.xml'))).toEqual(sampleModel());
  });

  test('a file written by hand needs few attributes, and may use the rest of XML', async () => {
    const text = `\ufeff<?xml version='1.0'?><!DOCTYPE model>\r\n<!-- <mesh> -->${inModel(TRIANGLE.replace('1 0 0', '<![CDATA[1 0]]> &#48;'))}`;
    const model = await load(text);
    expect([model.name, measure(model).area, model.warnings]).toEqual(['a', 0.5, []]);
    const latin2 = Buffer.from(
      '<?xml version="1.0" encoding="ISO-8859-2"?><model version="1" name="\xa3\xf3d\xbc"/>',
      'latin1',
    );
    expect((await loadModel(latin2)).name).toBe('Łódź');
  });

  test("the manual's example loads", async () => {
    const [, example] = /```xml([^]*?)```/.exec(
      readFileSync(new URL('../../../docs/model-xml.md', import.meta.url), 'utf8'),
    );
    const model = await load(example);
    expect([measure(model).area, model.clips[0].duration, model.warnings]).toEqual([0.25, 2, []]);
  });

  test('a misspelt name is a warning', async () => {
    const { warnings } = await load(inModel('<node postion="1 2 3"/>\n<nod/>'));
    expect(warnings).toEqual([
      'a.xml:2: the attribute "postion" of <node> is ignored',
      'a.xml:3: the element "nod" is ignored',
    ]);
  });

  test.each([
    ['<model version="2"/>', 'a.xml:1: <model> is of version 2, and this release reads version 1'],
    [
      '<!DOCTYPE model [<!ENTITY a "b">]><model version="1" name="&a;"/>',
      'a.xml:1: a DOCTYPE may not declare anything; entities are not expanded',
    ],
    [inModel('<node name="&a;"/>'), 'a.xml:2: "&a;" is not a character reference; entities are not expanded'],
    [inModel('<node>\n</mesh>'), 'a.xml:2: <node> is closed by "mesh" on line 3'],
    [inModel('<node parent="0"/>'), 'a.xml:2: <node> parent is 0, but there are 0 to choose from, numbered from 0'],
    [inModel('<node scale="1,5 1 1"/>'), 'a.xml:2: <node> scale holds "1,5", which is not a number'],
    [
      inModel(TRIANGLE.replace('</mesh>', '\n<indices format="uint16">0 1 65538</indices></mesh>')),
      'a.xml:4: <indices> holds 65538, which does not fit uint16',
    ],
    [inModel('<a>'.repeat(100_000)), 'a.xml:2: 65 levels is over the limit of 64 (limits.nesting)'],
  ])('fault %#', async (text, message) => {
    expect(await faultOf(load(text))).toBe(message);
  });
});

describe('packs', () => {
  const png = encodePng(fourColors());
  const manifest = (entries: string) => utf8(`<pack version="1">${entries}</pack>`);
  const packOf = (files, entries = '<model file="Models/a.xml"/>') =>
    zipSync({ 'Manifest.xml': manifest(entries), ...files });

  test('models share their textures, and each file has a safe name of its own', async () => {
    const shared = createTexture({ name: '../tiles', mimeType: 'image/png', bytes: png });
    const models = ['Crate', 'crate', '', 'Crate'].map((name) => quadModel(createMaterial({ colorMap: shared }), name));
    const path = join(scratch(), 'props.jar');
    await savePack({ name: 'Props', models, textures: [fourColors('spare')] }, path);
    expect(Object.keys(unzipSync(readFileSync(path)))).toEqual([
      'Manifest.xml',
      'Textures/spare.png',
      'Textures/tiles.png',
      'Models/Crate.xml',
      'Models/crate-2.xml',
      'Models/model.xml',
      'Models/Crate-3.xml',
    ]);
    const pack = await loadPack(path);
    expect(pack).toMatchObject({
      name: 'Props',
      models,
      warnings: [],
      textures: [{ name: 'spare', bytes: png }, shared.image],
    });
    for (const model of pack.models) expect(partsOf(model)[0].material.colorMap.image).toBe(pack.textures[1]);
    expect(await loadModel(path, { scene: 'crate' })).toEqual(models[1]);
    expect((await loadModel(path)).warnings).toEqual([
      'props.jar: the pack holds 4 models; this is the first, "Crate"',
    ]);
  });

  test('a JPEG becomes a PNG of the same pixels', async () => {
    const photo = {
      name: 'photo',
      mimeType: 'image/jpeg',
      bytes: jpeg.encode({ ...fourColors(), data: fourColors().pixels }).data,
    };
    const [texture] = (await loadPack((await encodePack({ textures: [photo] })).bytes)).textures;
    expect([texture.mimeType, await decodeImage(texture)]).toEqual(['image/png', await decodeImage(photo)]);
  });

  test('the same contents give the same bytes, and the kept sample of version 1 still opens', async () => {
    const { bytes } = await encodeModel(sampleModel(), 'pack');
    expect((await encodeModel(sampleModel(), 'pack')).bytes).toEqual(bytes);
    expect(await loadModel(fixture('pack-v1.zip'))).toEqual(await loadModel(bytes));
  });

  test('it may be unzipped, or zipped again inside a folder with other spellings', async () => {
    const { bytes } = await encodeModel(sampleModel(), 'pack');
    const files = unzipSync(bytes);
    expect(await loadModel(join(scratch(files), 'Models/sample.xml'))).toEqual(await loadModel(bytes));
    const again = Object.entries(files).map(([name, contents]) => [
      `Props\\${name.toUpperCase().replace('/', '\\')}`,
      contents,
    ]);
    expect(await loadModel(zipSync(Object.fromEntries(again)))).toEqual(await loadModel(bytes));
  });

  test.each(['../../b.png', '..\\..\\b.png', '/b.png', 'C:\\b.png', 'file:b.png', '../Models/../../b.png'])(
    'it cannot reach %s',
    async (file) => {
      const folder = scratch({
        'b.png': png,
        'a.zip': packOf({ 'Models/a.xml': utf8(inModel(`<image file="${file}"/>`)) }),
        'b.zip': packOf({}, `<texture file="${file}"/>`),
      });
      expect(await faultOf(loadModel(join(folder, 'a.zip')))).toMatch(/a\.zip\/Models\/a\.xml:2: .*outside the pack$/);
      expect(await faultOf(loadPack(join(folder, 'b.zip')))).toMatch(/b\.zip\/Manifest\.xml:1: .*outside the pack$/);
    },
  );

  test('a missing texture is a warning, even with one of its name beside the pack', async () => {
    const folder = scratch({
      'b.png': png,
      'a.zip': packOf({ 'Models/a.xml': utf8(inModel('<image file="../b.png"/>')) }),
    });
    expect((await loadPack(join(folder, 'a.zip'))).warnings).toEqual([
      'a.xml:2: texture "b.png" is left out: it is not in the pack',
    ]);
  });

  test('faults and limits', async () => {
    expect(await faultOf(loadPack(zipSync({ 'a.txt': png })))).toContain('has no Manifest.xml');
    expect(await faultOf(loadPack(png))).toContain('not a zip file');
    expect(await faultOf(loadPack(packOf({})))).toContain('"Models/a.xml", which is not in the pack');
    expect(await faultOf(loadModel((await encodePack({})).bytes))).toContain('there is no model 0; the file has none');

    const large = packOf({ 'Models/a.xml': utf8(inModel(' '.repeat(2_000_000))) });
    expect(await loadModel(large)).toEqual(modelOf([], { name: 'a' }));
    for (const limit of ['fileBytes', 'decodedBytes'])
      expect(await faultOf(loadPack(large, { limits: { [limit]: 100_000 } }))).toContain(`limits.${limit}`);
    expect(await faultOf(loadPack(large, { limits: { files: 1 } }))).toContain('limits.files');

    // The directory understates the entry's size.
    Buffer.from(large.buffer).writeUInt32LE(50, Buffer.from(large).lastIndexOf('PK\x01\x02') + 24);
    expect(await faultOf(loadPack(large))).toContain('"Models/a.xml": the entry is damaged');

    const stored = zipSync({ 'Manifest.xml': manifest(' ') }, { level: 0 });
    stored[textOf(stored.map((byte) => byte & 127)).indexOf('> <') + 1] = 9;
    expect(await faultOf(loadPack(stored))).toContain('"Manifest.xml": the entry is damaged');
  });
});
