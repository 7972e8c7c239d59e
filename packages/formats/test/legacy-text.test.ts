import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { createMaterial, createTexture } from '@tickwork/scene';
import { describe, expect, test } from 'vitest';
import { decodeAs, rankEncodings } from '../src/files/legacy-encodings.ts';
import { encodeModel, encodePng, loadModel } from '../src/index.ts';
import { faultOf, measure, partsOf, scratch, textOf, utf8 } from './helpers.ts';
import { fourColors, quadModel } from './sample-model.ts';

const tables = new Map();

/** By turning the decoder round. */
function encode(encoding: string, text: string) {
  if (!tables.has(encoding)) {
    const table = new Map();
    for (let code = 0xfeff; code >= 0; code--) {
      const bytes = code < 256 ? [code] : [code >> 8, code & 255];
      if (code < 256 || (code > 0x8100 && /jis|gbk|big5|euc/.test(encoding)))
        table.set(decodeAs(encoding, Uint8Array.from(bytes)), bytes);
    }
    tables.set(encoding, table);
  }
  return Uint8Array.from(
    [...text].flatMap((letter) => (letter < '\x80' ? letter.charCodeAt(0) : (tables.get(encoding).get(letter) ?? 63))),
  );
}

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\n';
const FACES = 'f 1 2 3\nf 2 4 3\n';
const png = encodePng(fourColors());
const materialOf = (model) => partsOf(model)[0].material;

test('the last byte of a Shift-JIS name is no backslash', async () => {
  const model = await loadModel(
    Uint8Array.of(...utf8(`${SQUARE}usemtl `), 0x92, 0x6e, 0x95, 0x5c, ...utf8(`\n${FACES}`)),
  );
  expect([measure(model).triangles, materialOf(model).name]).toEqual([2, '地表']);
  expect(model.warnings[0]).toContain('is read as shift_jis');
});

describe.each([
  ['shift_jis', '地表', 'ソファー', '能面'],
  ['shift_jis', 'ﾃｸｽﾁｬ', '髪', 'ｶﾗﾀﾞ'],
  ['euc-jp', 'ゆか', 'テーブル', '木目'],
  ['gbk', '木', '默认材质', '砖墙'],
  ['big5', '功能', '預設', '屋頂蓋'],
  ['euc-kr', '바닥', '재질', '나무'],
  ['windows-1251', 'Стол', 'Дерево', 'кирпич'],
  ['windows-1250', 'Łóżko', 'Dřevo', 'ściana'],
  ['windows-1252', 'Größe', 'Matériau', 'façade'],
  ['windows-1253', 'Τοίχος', 'Ξύλο', 'πέτρα'],
  ['windows-1254', 'Kapı', 'Ağaç', 'taş'],
])('%s: %s', (encoding, object, material, file) => {
  const obj = `mtllib ${file}.mtl\no ${object}\n${SQUARE}usemtl ${material}\n${FACES}`;
  const mtl = `newmtl ${material}\r\nKd 1 0 0\r\nmap_Kd ${object}\\${file}.png\r\n`;
  const files = { [`${file}.mtl`]: encode(encoding, mtl), [`${object}/${file}.png`]: png };
  const expected = () => loadModel(utf8(obj), { name: 'a.obj', files: { ...files, [`${file}.mtl`]: utf8(mtl) } });

  test('names and side files are found', async () => {
    const model = await loadModel(encode(encoding, obj), { name: 'a.obj', files });
    expect(model).toEqual(await expected());
    expect([model.nodes[0].name, materialOf(model).colorMap.image.name, model.warnings]).toEqual([object, file, []]);
  });

  test('so they are where only the library is in that encoding', async () => {
    expect(await loadModel(utf8(obj), { name: 'a.obj', files })).toEqual(await expected());
  });

  // Other systems keep file names in Unicode.
  test.runIf(process.platform === 'linux')('and on a disk whose file names are in it too', async () => {
    const folder = scratch({ 'a.obj': encode(encoding, obj) });
    const stored = (path) => Buffer.concat([utf8(`${folder}/`), encode(encoding, path)]);
    mkdirSync(stored(object));
    for (const [path, bytes] of Object.entries(files)) writeFileSync(stored(path), bytes);
    expect(await loadModel(join(folder, 'a.obj'))).toEqual(await expected());
  });
});

test('a texture that exists overrules the likeliest encoding, in the model too', async () => {
  const name = '榫';
  expect(rankEncodings([encode('gbk', name)])[0]).not.toBe('gbk');
  const files = { 'a.mtl': encode('gbk', `newmtl ${name}\nmap_Kd ${name}.png`), [`${name}.png`]: png };
  const model = await loadModel(encode('gbk', `mtllib a.mtl\n${SQUARE}usemtl ${name}\n${FACES}`), { files });
  expect([materialOf(model).name, materialOf(model).colorMap.image.name, model.warnings]).toEqual([name, name, []]);
});

test('an encoding can be given, by its name or its code page', async () => {
  const obj = encode('gbk', `o 榫\n${SQUARE}${FACES}`);
  for (const encoding of ['GB2312', 'cp936'])
    expect(await loadModel(obj, { encoding })).toMatchObject({ nodes: [{ name: '榫' }], warnings: [] });
  expect(await faultOf(loadModel(obj, { encoding: 'chinese-ish' }))).toContain('there is no encoding "chinese-ish"');
});

test('a comment in another encoding is no warning, and a line after a name can still be continued', async () => {
  const model = await loadModel(encode('shift_jis', `# 地表\no 地表\\\n2\n${SQUARE}${FACES}`));
  expect(model.nodes[0].name).toBe('地表 2');
  expect((await loadModel(encode('gbk', `# 创建的文件\n${SQUARE}${FACES}`))).warnings).toEqual([]);
});

test.each(['gltf', 'xml'])('%s in Shift-JIS is read, with a warning', async (format) => {
  const text = textOf((await encodeModel(quadModel(createMaterial({ name: '地表' })), format)).bytes);
  const model = await loadModel(encode('shift_jis', text));
  expect([materialOf(model).name, model.warnings]).toEqual(['地表', [expect.stringContaining('shift_jis')]]);
});

test.each([
  ['地表', encode('shift_jis', '地表')],
  ['Стол', encode('ibm866', 'Стол')],
  ['Tür', [0x54, 0x81, 0x72]],
])('a pack that Windows zipped finds the files named %s', async (name, stored) => {
  const model = quadModel(createMaterial({ colorMap: createTexture(fourColors()) }));
  const [manifest, texture, xml] = Object.values(unzipSync((await encodeModel(model, 'pack')).bytes));
  const rename = (bytes) => utf8(textOf(bytes).replace(/(Models|Textures)\/\w+/g, `$1/${name}`));
  // The zip is made with a stand-in of the same length, as the library writes only UTF-8.
  const standIn = '~'.repeat(stored.length);
  const zip = zipSync({
    [`${standIn}/Manifest.xml`]: rename(manifest),
    [`${standIn}/Models/${standIn}.xml`]: rename(xml),
    [`${standIn}/Textures/${standIn}.png`]: texture,
  });
  const renamed = Buffer.from(zip)
    .toString('latin1')
    .replaceAll(standIn, () => String.fromCharCode(...stored));
  const loaded = await loadModel(Buffer.from(renamed, 'latin1'));
  expect([materialOf(loaded).colorMap.image.bytes, loaded.warnings]).toEqual([texture, []]);
});

// The words are the names of countries, from the Unicode data in Node.
test.each([
  ['windows-1252', 'de fr es pt sv da fi it', 0.97],
  ['shift_jis', 'ja', 0.97],
  ['euc-jp', 'ja', 0.95],
  ['gbk', 'zh', 0.9],
  ['big5', 'zh-Hant', 0.9],
  ['euc-kr', 'ko', 0.9],
  ['windows-1251', 'ru uk bg', 0.95],
  ['windows-1250', 'pl cs', 0.75],
  ['windows-1253', 'el', 0.85],
  ['windows-1254', 'tr', 0.9],
  ['windows-1255', 'he', 0.6],
  ['windows-1256', 'ar', 0.9],
  ['windows-874', 'th', 0.9],
  ['koi8-r', 'ru', 0.9],
  ['ibm866', 'ru', 0.9],
])('one name in %s is mostly enough to read it', (encoding, locales, least) => {
  const codes = Array.from({ length: 26 * 26 }, (_, at) => String.fromCharCode(65 + at / 26, 65 + (at % 26)));
  const words = locales.split(' ').flatMap((locale) => {
    const names = new Intl.DisplayNames(locale, { type: 'region' });
    return codes.map((code) => encode(encoding, names.of(code))).filter((bytes) => bytes.some((byte) => byte > 127));
  });
  const right = words.filter((word) => decodeAs(rankEncodings([word])[0], word) === decodeAs(encoding, word));
  expect(right.length / words.length).toBeGreaterThan(least);
});
