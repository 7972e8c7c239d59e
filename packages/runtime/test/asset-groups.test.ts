import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onAssetReleased } from '@tickwork/core';
import * as t from 'tickwork';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { bundlePage } from '../../../tools/build/bundle.ts';
import { createDungeonFiles, playDungeon, writeDungeonFolder } from './dungeon-files.ts';
import { createDungeonGame, Dungeon, Town } from './dungeon.ts';
import { createRichGame, describeRichGame } from './rich-game.ts';

let folder;
let server;
let baseUrl;
let asked;

beforeAll(async () => {
  folder = await writeDungeonFolder();
  const files = { ...(await createDungeonFiles()), 'broken.json': '{\n"a": 1,\n}' };
  server = createServer(({ url }, response) => {
    const name = new URL(url, 'http://localhost').pathname.replace('/art/', '');
    asked.push(name);
    response.writeHead(files[name] ? 200 : 404).end(files[name]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  baseUrl = `http://127.0.0.1:${server.address().port}/art`;
});
beforeEach(() => void (asked = []));
afterAll(() => {
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

describe('loadAssets', () => {
  it('loads each file by its extension, and changes no hash', async () => {
    const app = await createDungeonGame();
    const before = t.hashWorld(app.world);
    const { worm, hit, waves, moss, story, map } = await t.loadAssets(app, Dungeon, { baseUrl: folder });
    expect([worm.clips.length, hit.name, moss.width, story]).toEqual([2, 'hit.wav', 96, 'Once ✓\nupon']);
    expect([waves, map.length, map[9]]).toEqual([{ clips: { 2: 'Wag', 12: 'Nod' } }, 400_000, 7]);
    expect(t.hashWorld(app.world)).toBe(before);
  });

  it('gives the same hash from a path, a file URL and a server', async () => {
    const hashes = new Set();
    for (const base of [folder, pathToFileURL(folder), `${baseUrl}/`]) hashes.add((await playDungeon(base)).hash);
    expect(hashes.size).toBe(1);
  });

  it.each(['disk', 'a server that states no sizes'])('reports progress from %s that never goes back', async (from) => {
    const reports = [];
    const onProgress = (progress) => reports.push(progress);
    await t.loadAssets(await createDungeonGame(), Dungeon, { baseUrl: from === 'disk' ? folder : baseUrl, onProgress });
    const shares = reports.map(({ loaded, total }) => loaded / total);
    expect(shares.length).toBeGreaterThan(3);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.indexOf(1)).toBe(shares.length - 1);
    const sizes = Object.values(Dungeon.files).map((file) => readFileSync(join(folder, file)).length);
    expect(reports.at(-1).loaded).toBe(sizes.reduce((sum, size) => sum + size));
  });

  it.each([
    ['gone.glb', /art\/gone\.glb: the server answered 404 Not Found \("boss" of the group "cave"\)$/],
    ['broken.json?v=2', /broken\.json\?v=2:3: the JSON is not valid .* \("boss" of the group "cave"\)$/],
  ])('names the group, the key and the file when %s fails, and keeps nothing', async (boss, message) => {
    const app = await createDungeonGame();
    const error = await t
      .loadAssets(app, t.defineAssets('cave', { worm: 'worm.glb', boss }), { baseUrl })
      .catch((e) => e);
    expect(error).toBeInstanceOf(t.FileError);
    expect(error.message).toMatch(message);
    const { save } = await playDungeon(folder);
    expect(() => t.loadGame(app.world, save)).toThrow(/lacks assets.*worm/);
  });

  it('is cancelled by its signal or by unloading, and can then be called again', async () => {
    const app = await createDungeonGame();
    const signal = AbortSignal.abort(new Error('Back to the menu'));
    await expect(t.loadAssets(app, Town, { baseUrl, signal })).rejects.toThrow('Back to the menu');
    const loading = t.loadAssets(app, Town, { baseUrl });
    t.unloadAssets(app, Town);
    await expect(loading).rejects.toThrow('The group "town" was unloaded while it was loading.');
    expect((await t.loadAssets(app, Town, { baseUrl })).prices).toEqual([3, 5]);
  });

  it('refuses what is no group, and two groups of one name', async () => {
    const app = await createDungeonGame();
    expect(() => t.defineAssets('cave', { boss: 3 })).toThrow('"boss" of the group "cave" must be a URL or a path');
    await expect(t.loadAssets(app.world, Town)).rejects.toThrow('the first argument must be the app');
    await expect(t.loadAssets(app, { pet: 'worm.glb' })).rejects.toThrow('expected a group from defineAssets');
    await expect(t.loadAssets(app, Town, { baseURL: folder })).rejects.toThrow('Did you mean "baseUrl"?');
    await t.loadAssets(app, Town, { baseUrl });
    await expect(t.loadAssets(app, t.defineAssets('town', {}))).rejects.toThrow('two groups are called "town"');
  });
});

describe('unloadAssets', () => {
  it('releases a file only when no group holds it, and leaves what entities use', async () => {
    const app = await createDungeonGame();
    const released = new Set();
    onAssetReleased(app.world, (asset) => released.add(asset));
    const [{ worm, waves }, { pet }] = await Promise.all(
      [Dungeon, Town].map((group) => t.loadAssets(app, group, { baseUrl })),
    );
    expect((await t.loadAssets(app, Town, { baseUrl })).pet).toBe(worm);
    expect([pet === worm, asked.filter((name) => name === 'worm.glb').length]).toEqual([true, 1]);
    expect(t.releaseUnusedAssets(app.world)).toBe(0);
    t.play(app.world, t.spawnModel(app.world, worm), 'Wag');
    const stateOfEach = () => [waves, ...worm.clips].map((asset) => released.has(asset));
    t.unloadAssets(app, Dungeon);
    expect(stateOfEach()).toEqual([true, false, false]);
    t.unloadAssets(app, Town);
    expect(stateOfEach()).toEqual([true, true, false]);
    expect((await t.loadAssets(app, Town, { baseUrl })).pet).not.toBe(worm);
  });
});

describe('loadAssetsFor', () => {
  it('reads only the files that a save uses, which then has the same future', async () => {
    const [{ save, hash }, app] = [await playDungeon(folder), await createDungeonGame()];
    expect(await t.loadAssetsFor(app, save, [Town, Dungeon], { baseUrl })).toEqual([Dungeon]);
    expect(asked.toSorted()).toEqual(['moss.PNG', 'sounds/hit.wav', 'waves.json', 'worm.glb']);
    t.loadGame(app.world, save);
    app.step(15);
    expect(t.hashWorld(app.world)).toBe(hash);
  });

  it.each(['replay', 'snapshot'])('reads the files of a %s', async (kind) => {
    const [files, app] = [await playDungeon(folder), await createDungeonGame()];
    await t.loadAssetsFor(app, files[kind], [Dungeon], { baseUrl });
    expect(asked).toEqual(expect.arrayContaining(['sounds/hit.wav', 'waves.json', 'worm.glb']));
    expect(asked).not.toContain('map.bin');
  });

  it('reads nothing that the groups do not list, and finds a file that has moved to another group', async () => {
    const [{ save }, app] = [await playDungeon(folder), await createDungeonGame()];
    expect(await t.loadAssetsFor(app, save, [], { baseUrl })).toEqual([]);
    expect(await t.loadAssetsFor(app, save, [Town], { baseUrl })).toEqual([Town]);
    expect(asked).toEqual(['worm.glb']);
    expect(() => t.loadGame(app.world, save)).toThrow(/lacks assets.*data:waves\.json#/);
    await expect(t.loadAssetsFor(app, save.subarray(0, 99), [Town])).rejects.toThrow('This saved game is cut off');
  });

  it('finds the models of a save of version 1 by their files’ names', async () => {
    const save = readFileSync(new URL('fixtures/rich-save-v1.bin', import.meta.url));
    const game = await createRichGame();
    t.registerModels(game.world, game.assets.cart);
    t.registerAssets(game.world, game.assets.ball, ...game.assets.rocks);
    await t.loadAssetsFor(game.app, save, [Town], { baseUrl });
    expect(asked).toEqual(['worm.glb']);
    game.assets.worm = (await t.loadAssets(game.app, Town, { baseUrl })).pet;
    t.loadGame(game.world, save);
    const { saved } = JSON.parse(readFileSync(new URL('fixtures/rich-v1.json', import.meta.url), 'utf8'));
    expect(describeRichGame(game)).toEqual(saved);
  });

  it('lets a fresh process go on from a save', async () => {
    const { save, hash } = await playDungeon(baseUrl);
    for (const { fileName, code } of await bundlePage(fileURLToPath(new URL('dungeon.ts', import.meta.url))))
      writeFileSync(join(folder, fileName), code);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    const script = `import { playBothWays } from './main.js'; console.log((await playBothWays('.', [${save}])).hashes.join());`;
    writeFileSync(join(folder, 'run.js'), script);
    expect(execFileSync(process.execPath, ['run.js'], { cwd: folder, encoding: 'utf8' }).trim()).toBe(
      `${hash},${hash}`,
    );
  });
});

describe('getAssetId and getAsset', () => {
  it('go both ways for every kind, with the ids of the engine’s own columns', async () => {
    const app = await createDungeonGame();
    const { worm, hit, waves, moss, map } = await t.loadAssets(app, Dungeon, { baseUrl: folder });
    const [mesh, material] = [t.boxMesh(), t.createMaterial()];
    const assets = [
      mesh,
      material,
      worm,
      worm.clips[0],
      hit,
      waves,
      moss,
      map,
      t.createTexture(moss),
      t.createFog(),
      [1],
    ];
    const ids = assets.map((asset) => t.getAssetId(app.world, asset));
    expect(ids.map((id) => assets.indexOf(t.getAsset(app.world, id)))).toEqual([...assets.keys()]);
    const entity = t.spawn(app.world);
    t.addComponent(app.world, entity, t.MeshRef, { mesh: ids[0], material: ids[1] });
    expect([t.getMesh(app.world, entity) === mesh, t.getMaterial(app.world, entity) === material]).toEqual([
      true,
      true,
    ]);
    expect([t.getAssetId(app.world, null), t.getAsset(app.world, 0), t.getAsset(app.world, 999)]).toEqual([
      0,
      null,
      null,
    ]);
  });

  it('name what is no asset', async () => {
    const { world } = await createDungeonGame();
    expect(() => t.getAssetId(world, 'text')).toThrow(
      'getAssetId: expected an asset, which is an object or an array, but got string',
    );
    expect(() => t.getAssetId(world, Promise.resolve())).toThrow('Await it first');
    expect(() => t.getAssetId(world, { at: new Date() })).toThrow('getAssetId: asset.at is a Date');
  });
});
