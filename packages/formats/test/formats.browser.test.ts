import { fileURLToPath } from 'node:url';
import { dataPath, lacksBrowser, openTab, serve } from '@tickwork/testing';
import { build, createLogger } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SOURCE_ALIASES } from '../../../tools/build/workspace.ts';
import { decodeImage } from '../src/index.ts';
import { distance, noData } from './helpers.ts';
import { digestImage, digestModel } from './page.ts';
import { fixture, FIXTURE_NAMES, ODD_BMPS, ODD_JPEGS } from './sample-images.ts';

const POLICY = `<meta http-equiv="Content-Security-Policy" content="script-src 'self' 'wasm-unsafe-eval'">`;

describe.skipIf(noData || lacksBrowser())('in a browser, bundled by Vite, with eval forbidden', () => {
  let tab;
  let chunks;
  const complaints: string[] = [];

  beforeAll(async () => {
    const input = fileURLToPath(new URL('page.ts', import.meta.url));
    const { output } = await build({
      configFile: false,
      customLogger: { ...createLogger('silent'), warn: (message) => complaints.push(message) },
      resolve: { alias: SOURCE_ALIASES },
      build: {
        write: false,
        rolldownOptions: { input, preserveEntrySignatures: 'allow-extension', output: { entryFileNames: 'main.js' } },
      },
    });
    chunks = output;
    const files = Object.fromEntries(output.map(({ fileName, code }) => [`/${fileName}`, code]));
    const page = {
      '/index.html': `<!doctype html>${POLICY}<script src="start.js"></script>`,
      '/start.js': `window.exported = import('./main.js')`,
    };
    tab = await openTab(await serve({ ...files, ...page }));
  });
  afterAll(() => tab?.close());

  test('the bundler finds nothing of Node, and a plain glTF fetches no other reader or decoder', async () => {
    expect(complaints.filter((message) => /externalized|eval|larger than/i.test(message))).toEqual([]);
    await tab.call('faults', '/data/gltf/Box/glTF-Binary/Box.glb');
    const fetched = await tab.page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    const modules = chunks
      .filter(({ fileName }) => fetched.some((url) => url.endsWith(fileName)))
      .flatMap(({ moduleIds }) => moduleIds);
    expect(modules.some((id) => id.endsWith('read-gltf.ts'))).toBe(true);
    expect(modules.filter((id) => /decoders|meshopt|jpeg|fzstd|\/(obj|xml|pack|pov)\//.test(id))).toEqual([]);
  });

  test.each([
    ['gltf/Fox/glTF/Fox.gltf', 'glb'],
    ['gltf/Box With Spaces/glTF/Box With Spaces.gltf', undefined],
    ['gltf/Unicode❤♻Test/glTF/Unicode❤♻Test.gltf', 'pack'],
    ['gltf/CesiumMan/glTF-Draco/CesiumMan.gltf', undefined],
    ['gltf/Duck/glTF-Meshopt/Duck-vp-12-vt-12-vn-12.glb', undefined],
    ['obj/spider/spider.obj', 'obj'],
    ['obj/mtllib-spaces/box mtllib.obj', undefined],
  ])('%s is the same as in Node', async (file, through) => {
    expect(await tab.call('digestModel', `data/${file}`, through)).toBe(await digestModel(dataPath(file), through));
  });

  test.each([
    'heightmaps/fuji-grey16.png',
    'heightmaps/usa-srtm.jpg',
    'hdr/dresden_square_1k.hdr',
    'ktx2/khronos/color_grid_zstd.ktx2',
    'ktx2/small/2d_etc1s.ktx2',
    'ktx2/small/2d_bc7.ktx2',
  ])('%s is the same as in Node', async (file) => {
    expect(await tab.call('digestImage', `data/${file}`)).toBe(await digestImage(dataPath(file)));
  });

  test("real JPEG files agree with the browser's decoder", async () => {
    for (const file of ['heightmaps/usa-srtm.jpg', 'obj/spider/SpiderTex.jpg'])
      expect(await tab.call('differFromBrowser', `data/${file}`)).toBeLessThan(0.1);
  });

  // Few browsers read arithmetic JPEG, and Chromium stretches the alpha of this AVIF. textures.test.ts has both.
  const shownByAll = FIXTURE_NAMES.filter((name) => !/arithmetic|alpha.avif/.test(name)).map((name) => [
    name,
    fixture(name),
  ]);
  test.each([...shownByAll, ...Object.entries(ODD_JPEGS), ...Object.entries(ODD_BMPS)])(
    '%s has the same pixels in Node, in a page and in the browser itself',
    async (name, bytes) => {
      const { width, pixels } = await decodeImage({ name, bytes });
      // A canvas keeps colours multiplied by alpha.
      const weighted = (data) => Array.from(data, (value, at) => (at % 4 < 3 ? (value * data[at | 3]) / 255 : value));
      for (const asTexture of /tagged|gamma|cut off|no end/.test(name) ? [true] : [true, false]) {
        const result = await tab.call('decodeBothWays', [...bytes], asTexture);
        expect([result.width, result.ours]).toEqual([width, [...pixels]]);
        // AV1 leaves it to each decoder how to get from YUV to RGB.
        expect(distance(weighted(result.shown), weighted(pixels))).toBeLessThanOrEqual(/avif/.test(name) ? 4 : 2);
      }
    },
  );

  test('faults are told plainly', async () => {
    expect(await tab.call('faults', '/data/gltf/Box/glTF-Binary/Box.glb')).toEqual([
      'FileError: missing.glb: the server answered 404 Not Found',
      'FileError: /: the server sent a web page instead, so the file is probably missing',
      'FileError: a.glb: files can be saved only in Node',
    ]);
    expect(tab.errors.filter((error) => !error.includes('404'))).toEqual([]);
  });
});
