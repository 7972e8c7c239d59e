import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { createMaterial, createTexture } from '@tickwork/scene';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createTransfer } from '../src/files/transfer.ts';
import {
  createLoadCache,
  DEFAULT_LOAD_LIMITS,
  encodeModel,
  encodePng,
  listModelFiles,
  loadImage,
  loadModel,
  releaseFromCache,
} from '../src/index.ts';
import { faultOf, partsOf, scratch, textOf, utf8 } from './helpers.ts';
import { fourColors, quadModel } from './sample-model.ts';

const glb = (await encodeModel(quadModel(), 'glb')).bytes;
const png = encodePng(fourColors());

/** A .gltf with its buffer and texture beside it. */
async function splitGltf(imageUri = 'Maps/a%20b.png') {
  const model = quadModel(createMaterial({ colorMap: createTexture(fourColors()) }));
  const json = JSON.parse(textOf((await encodeModel(model, 'gltf')).bytes));
  const bin = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  json.buffers[0].uri = 'quad.bin';
  json.images[0] = { uri: imageUri };
  return { 'quad.gltf': utf8(JSON.stringify(json)), 'quad.bin': bin, 'Maps/a b.png': png };
}

/** Serves files by path. A function answers for itself. */
async function serve(files) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.split('?')[0].slice(1));
    requests.push(path);
    if (typeof files[path] === 'function') return files[path](response);
    response.statusCode = files[path] ? 200 : 404;
    return response.end(files[path]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { base: `http://127.0.0.1:${server.address().port}`, requests };
}

describe('sources', () => {
  test('every kind gives the same model, named after the file', async () => {
    const path = join(scratch({ 'my #1 100%.GLB': glb }), 'my #1 100%.GLB');
    const { base } = await serve({ 'my #1 100%.GLB': glb });
    const expected = await loadModel(path);
    expect(expected.name).toBe('my #1 100%');
    const url = `${base}/${encodeURIComponent('my #1 100%.GLB')}?v=2`;
    for (const source of [
      pathToFileURL(path),
      pathToFileURL(path).href,
      url,
      new URL(url),
      new File([glb], 'my #1 100%.GLB'),
    ]) {
      expect(await loadModel(source)).toEqual(expected);
    }
    const unaligned = Buffer.concat([Buffer.of(0), glb]).subarray(1);
    for (const source of [
      glb,
      glb.slice().buffer,
      unaligned,
      new Blob([glb]),
      `data:;base64,${unaligned.toString('base64')}`,
    ]) {
      expect(await loadModel(source, { name: 'my #1 100%.glb' })).toEqual(expected);
    }
  });

  test("a model does not hold on to the caller's bytes", async () => {
    const { bytes } = await encodeModel(quadModel(createMaterial({ colorMap: createTexture(fourColors()) })), 'glb');
    const borrowed = Buffer.from(bytes);
    const model = await loadModel(borrowed);
    borrowed.fill(0);
    expect(model).toEqual(await loadModel(bytes));
  });

  test('content counts for more than the extension', async () => {
    expect(partsOf(await loadModel(glb, { name: 'quad.obj' }))).toHaveLength(1);
    expect(partsOf(await loadModel(utf8('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3'), { name: 'a.glb' }))).toHaveLength(1);
  });

  test('side files come from beside the model, on disk or after a redirect, or from those given', async () => {
    const files = await splitGltf();
    const folder = scratch(files);
    const expected = await loadModel(join(folder, 'quad.gltf'));
    expect(partsOf(expected)[0].material.colorMap.image).toEqual({ name: 'a b', mimeType: 'image/png', bytes: png });
    expect((await listModelFiles(join(folder, 'quad.gltf'))).sort()).toEqual(
      Object.keys(files)
        .map((name) => join(folder, name))
        .sort(),
    );

    const { base } = await serve({
      ...files,
      'old/quad.gltf': (response) => response.writeHead(302, { location: '/quad.gltf' }).end(),
    });
    expect(await loadModel(`${base}/old/quad.gltf`)).toEqual(expected);
    const dropped = Object.entries(files).map(
      ([path, bytes]) => new File([bytes], path.split('/').pop().toUpperCase()),
    );
    for (const given of [files, dropped, (path) => files[path]]) {
      expect(await loadModel(files['quad.gltf'], { name: 'quad.gltf', files: given })).toEqual(expected);
    }
  });

  test.each(['maps\\A B.PNG', 'Maps/a b.png', './Maps/../Maps/a%20b.png'])('a texture is found at %s', async (uri) => {
    expect((await loadModel(join(scratch(await splitGltf(uri)), 'quad.gltf'))).warnings).toEqual([]);
  });

  test('a file that is named as a texture or library, but is neither, is not listed', async () => {
    const obj = 'mtllib a.mtl\nmtllib notes.txt\nusemtl m\nv 0 0 0\np 1';
    const folder = scratch({ 'a.obj': obj, 'a.mtl': 'newmtl m\nmap_Kd notes.txt', 'notes.txt': 'Dear diary' });
    expect(await listModelFiles(join(folder, 'a.obj'))).toEqual([join(folder, 'a.obj'), join(folder, 'a.mtl')]);
  });

  test('a model on disk stays off the network, and one from the network stays off the disk', async () => {
    const files = { 'a.png': png };
    const { base, requests } = await serve(files);
    const local = await loadModel(join(scratch(await splitGltf(`${base}/a.png`)), 'quad.gltf'));
    expect([local.warnings, requests]).toEqual([[expect.stringContaining('may not reach the network')], []]);
    Object.assign(files, await splitGltf(pathToFileURL(join(scratch({ 'b.png': png }), 'b.png')).href));
    expect((await loadModel(`${base}/quad.gltf`)).warnings).toEqual([
      expect.stringContaining('may not reach this URL'),
    ]);
  });
});

describe('faults', () => {
  test('a missing file, a folder and an empty file', async () => {
    const folder = scratch({ 'empty.glb': '' });
    expect(await faultOf(loadModel('no/such.glb'))).toBe('no/such.glb: no such file or folder');
    expect(await faultOf(loadModel(folder))).toBe(`${folder}: this is a folder, not a file`);
    expect(await faultOf(loadModel(join(folder, 'empty.glb')))).toMatch(/empty\.glb: the file is empty$/);
    expect(await faultOf(loadModel(undefined))).toMatch(/expected a URL, a path, bytes or a Blob/);
  });

  test.each(['glb', 'gltf', 'xml', 'pack'])('%s cut off anywhere says so', async (format) => {
    const { bytes } = await encodeModel(quadModel(), format);
    for (let length = 45; length < bytes.length - 2; length += 7) {
      expect(await faultOf(loadModel(bytes.subarray(0, length), { name: 'a.file' })), `at ${length}`).toMatch(
        /^a\.file:.*cut off/,
      );
    }
  });

  test.each([
    [png, 'an image, not a glTF'],
    [utf8('Kaydara FBX Binary  \0'), 'an FBX file'],
    [utf8('version https://git-lfs.github.com/spec/v1'), 'Git LFS pointer'],
    [utf8('Dear diary'), 'not a glTF, GLB, OBJ'],
    [utf8('{"name":"package"}'), 'JSON, but not glTF'],
    [utf8('<COLLADA/>'), 'its root is <COLLADA>'],
    [utf8('{\n"asset": {\n"version": "2.0",,\n}}'), 'a.glb:3: the JSON is not valid'],
    [utf8('{\n"asset": {\n"version": NaN,\n"generator": ""}}'), 'a.glb:3: the JSON is not valid'],
  ])('foreign file %#', async (bytes, reason) => {
    expect(await faultOf(loadModel(bytes, { name: 'a.glb' }))).toContain(reason);
  });

  test("a 404, a broken connection and a dev server's fallback page", async () => {
    const { base } = await serve({
      'page.glb': '<!doctype html><title>App</title>',
      'drop.glb': (response) => response.destroy(),
    });
    expect(await faultOf(loadModel(`${base}/a.glb`))).toBe(`${base}/a.glb: the server answered 404 Not Found`);
    expect(await faultOf(loadModel(`${base}/page.glb`))).toMatch(/page\.glb: the server sent a web page instead/);
    expect(await faultOf(loadModel(`${base}/drop.glb`))).toMatch(/drop\.glb: the download failed/);
  });

  test('a missing texture is a warning, and a missing or short buffer an error', async () => {
    const { 'quad.gltf': gltf, 'quad.bin': bin } = await splitGltf();
    const load = (files) => loadModel(gltf, { name: 'quad.gltf', files });
    expect((await load({ 'quad.bin': bin })).warnings).toEqual([
      'quad.gltf: images[0]: texture "Maps/a b.png" is left out: not among the files given',
    ]);
    expect(await faultOf(load({}))).toBe('quad.gltf: buffers[0]: cannot read "quad.bin": not among the files given');
    expect(await faultOf(load({ 'quad.bin': bin.subarray(0, 9) }))).toMatch(/"quad.bin" is cut off: it has 9 of/);
  });

  test('a file over the limit is refused, even by a server that never stops', async () => {
    const limits = { fileBytes: 100 };
    const { base } = await serve({ endless: (response) => response.write(glb) });
    for (const source of [glb, join(scratch({ a: glb }), 'a'), `${base}/endless`]) {
      expect(await faultOf(loadModel(source, { limits }))).toContain('over the limit of 100 (limits.fileBytes)');
    }
  });
});

describe('progress, cancelling and caching', () => {
  test('progress rises to the size of all the files', async () => {
    const files = await splitGltf();
    const reports = [];
    await loadModel(`${(await serve(files)).base}/quad.gltf`, { onProgress: (progress) => reports.push(progress) });
    const size = Object.values(files).reduce((sum, bytes) => sum + bytes.length, 0);
    expect(reports.at(-1)).toMatchObject({ loaded: size, total: size });
    expect(new Set(reports.map(({ file }) => file)).size).toBe(3);
    expect(
      reports.every(({ loaded, total }, index) => loaded <= total && loaded >= (reports[index - 1]?.loaded ?? 0)),
    ).toBe(true);
  });

  function expectSteadyRise(reports, size) {
    const fractions = reports.map(({ loaded, total }) => loaded / total);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0] >= 0, fractions.indexOf(1)]).toEqual([true, reports.length - 1]);
    expect(reports.at(-1)).toMatchObject({ loaded: size, total: size });
  }

  test.each([
    ['with their sizes', (bytes) => bytes],
    ['without their sizes', (bytes) => (response) => response.write(bytes, () => response.end())],
    ['compressed', (bytes) => (response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(bytes))],
  ])('progress never goes back, and ends at 1, when files come %s', async (_, send) => {
    const files = Object.entries(await splitGltf());
    const { base } = await serve(Object.fromEntries(files.map(([name, bytes]) => [name, send(bytes)])));
    const reports = [];
    await loadModel(`${base}/quad.gltf`, { onProgress: (progress) => reports.push(progress) });
    expectSteadyRise(reports, Buffer.concat(files.map(([, bytes]) => bytes)).length);
  });

  test('progress never goes back, whatever the sizes, their order and the truth of them', () => {
    const file = fc.tuple(fc.nat(5e6), fc.array(fc.integer({ min: 1, max: 3e6 }), { minLength: 1 }));
    const property = fc.property(fc.constantFrom('a.glb', 'a.obj'), fc.array(file, { minLength: 1 }), (name, files) => {
      const reports = [];
      const transfer = createTransfer(DEFAULT_LOAD_LIMITS, undefined, (progress) => reports.push(progress));
      for (const [stated, pieces] of files) pieces.forEach(transfer.begin(name, stated));
      transfer.finish(name);
      expectSteadyRise(
        reports,
        files.flatMap(([, pieces]) => pieces).reduce((a, b) => a + b),
      );
    });
    fc.assert(property, { seed: 14 });
  });

  test('a lone file of a known size has an exact total, and a small .gltf leaves room for its side files', () => {
    const track = (name) => {
      const reports = [];
      [300, 333, 367].forEach(
        createTransfer(DEFAULT_LOAD_LIMITS, undefined, (each) => reports.push(each)).begin(name, 1000),
      );
      return reports;
    };
    expect(track('a.glb').map(({ total }) => total)).toEqual([1000, 1000, 1000]);
    expect(track('a.gltf').at(-1).total).toBeGreaterThan(100_000);
  });

  test('a load that a cache answers ends at 1 too', async () => {
    const { base } = await serve({ 'a.glb': glb });
    const [cache, reports] = [createLoadCache(), []];
    await loadModel(`${base}/a.glb`, { cache });
    await loadModel(`${base}/a.glb`, { cache, onProgress: (progress) => reports.push(progress) });
    expectSteadyRise(reports, glb.length);
  });

  test("a cancelled load rejects with the signal's reason, even while it waits for a texture", async () => {
    const stop = new AbortController();
    const reason = new Error('enough');
    const { base } = await serve({ ...(await splitGltf()), 'Maps/a b.png': () => stop.abort(reason) });
    await expect(loadModel(`${base}/quad.gltf`, { signal: stop.signal })).rejects.toBe(reason);
    await expect(loadModel(glb, { signal: stop.signal })).rejects.toBe(reason);
  });

  test('a cache shares a load until each user has released it', async () => {
    const { base, requests } = await serve({ 'a.glb': glb, 'a.png': png });
    const cache = createLoadCache();
    const load = () => loadModel(`${base}/a.glb`, { cache });
    const [first, second] = await Promise.all([load(), load()]);
    expect(second).toBe(first);
    expect(releaseFromCache(cache, first)).toBe(true);
    expect(await load()).toBe(first);
    expect([1, 2, 3].map(() => releaseFromCache(cache, first))).toEqual([true, true, false]);
    expect(cache.entries.size).toBe(0);
    expect(await load()).not.toBe(first);
    expect(await loadImage(`${base}/a.png`, { cache })).toBe(await loadImage(`${base}/a.png`, { cache }));
    expect(requests).toEqual(['a.glb', 'a.glb', 'a.png']);
  });

  test('one user cancelling does not cancel another, and a failure is not kept', async () => {
    const path = join(scratch(), 'a.glb');
    const cache = createLoadCache();
    await faultOf(loadModel(path, { cache }));
    writeFileSync(path, glb);
    const stop = new AbortController();
    const [cancelled, kept] = [loadModel(path, { cache, signal: stop.signal }), loadModel(path, { cache })];
    stop.abort();
    await expect(cancelled).rejects.toHaveProperty('name', 'AbortError');
    releaseFromCache(cache, await kept);
    expect(cache.entries.size).toBe(0);
  });

  test('cached models share a texture file that they both name', async () => {
    const folder = scratch(await splitGltf());
    writeFileSync(join(folder, 'twin.gltf'), readFileSync(join(folder, 'quad.gltf')));
    const cache = createLoadCache();
    const [a, b] = await Promise.all(
      ['quad.gltf', 'twin.gltf'].map((name) => loadModel(join(folder, name), { cache })),
    );
    expect(partsOf(a)[0].material.colorMap.image).toBe(partsOf(b)[0].material.colorMap.image);
  });
});
