import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  boxMesh,
  createModel,
  encodeModel,
  findByName,
  getPosition,
  hashWorld,
  loadModel,
  resource,
  saveGame,
  spawnModel,
  sphereMesh,
} from 'tickwork';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createGame } from '../src/game/game.ts';
import { listHeroes } from '../src/game/hero.ts';
import { Quest } from '../src/game/quest.ts';
import { addedModelsPlugin } from '../src/play/added-models.ts';
import { loadSave, readStoredSave, storeSave } from '../src/play/saves.ts';

let stored;
let quota;

beforeEach(() => {
  [stored, quota] = [null, 5e6];
  vi.stubGlobal('localStorage', {
    getItem: () => stored,
    setItem(_, text) {
      if (text.length > quota) throw new DOMException('Setting the value exceeded the quota.', 'QuotaExceededError');
      stored = text;
    },
  });
});
afterEach(() => vi.unstubAllGlobals());

/** A page that has just been opened. */
async function newGame() {
  const app = await createGame();
  onTestFinished(() => app.dispose());
  return app;
}

async function reloadAndLoad() {
  const app = await newGame();
  await loadSave(app, readStoredSave());
  return app;
}

async function addModel(app, name, format, mesh = boxMesh()) {
  const { bytes, sideFiles } = await encodeModel(createModel({ mesh }), format, { name });
  const others = [...(sideFiles instanceof Map ? sideFiles : Object.entries(sideFiles))];
  const files = others.map(([path, data]) => new File([data], path));
  await app.use(addedModelsPlugin).add(new File([bytes], `${name}.${format}`), files);
  return files.length;
}

test('a save of the first release loads, and plays on', async () => {
  stored = readFileSync(join(import.meta.dirname, 'fixtures/save-v1.bin'), 'latin1');
  const app = await reloadAndLoad();
  app.step(30);
  expect(resource(app.world, Quest)).toMatchObject({ outcome: 'playing', cogs: 1, spring: expect.closeTo(43.683, 2) });
  const places = listHeroes(app.world).map((hero) => [...getPosition(app.world, hero)].map(Math.round));
  expect(places).toEqual([
    [12, 3, 43],
    [13, 2, 43],
  ]);
});

test('added models come back after a reload, side files and all, and again from the next save', async () => {
  const first = await newGame();
  await addModel(first, 'box', 'glb');
  expect(await addModel(first, 'ball', 'obj', sphereMesh())).toBeGreaterThan(0);
  expect(await storeSave(first)).toMatch(/^Saved the whole island/);
  const second = await reloadAndLoad();
  expect(hashWorld(second.world)).toBe(hashWorld(first.world));
  expect(await storeSave(second)).toMatch(/^Saved the whole island/);
  const { world } = await reloadAndLoad();
  expect([findByName(world, 'box.glb'), findByName(world, 'ball.obj')].every(Boolean)).toBe(true);
});

test('a model that storage cannot hold is left out and named, and stays in the running game', async () => {
  const app = await newGame();
  await storeSave(app);
  quota = stored.length + 20_000;
  await addModel(app, 'globe', 'glb', sphereMesh({ slices: 200, stacks: 100 }));
  resource(app.world, Quest).cogs = 3;
  const before = hashWorld(app.world);
  expect(await storeSave(app)).toMatch(/^Saved, but without globe\.glb/);
  expect(hashWorld(app.world)).toBe(before);
  const { world } = await reloadAndLoad();
  expect(resource(world, Quest).cogs).toBe(3);
  expect(findByName(world, 'globe.glb')).toBeFalsy();
});

test('a good save is kept when the next would not load, or has no room', async () => {
  const app = await newGame();
  await storeSave(app);
  const good = stored;
  app.step(5);
  quota = 1000;
  await expect(storeSave(app)).rejects.toThrow(/^Not saved: this browser's storage is full\./);
  quota = 5e6;
  // The first release saved added models by name alone. Such a save loads once its file has been added again.
  const { bytes } = await encodeModel(createModel({ mesh: sphereMesh({ radius: 7 }) }), 'glb');
  spawnModel(app.world, await loadModel(bytes));
  await expect(loadSave(await newGame(), saveGame(app.world, { version: 1 }))).rejects.toThrow(
    /Add the same file again/,
  );
  await addModel(app, 'box', 'glb');
  await expect(storeSave(app)).rejects.toThrow(/^Not saved: this game could not be loaded again\./);
  expect(stored === good).toBe(true);
});

test('blocked storage and a damaged save get plain words, and the game is left alone', async () => {
  const app = await newGame();
  const before = hashWorld(app.world);
  await storeSave(app);
  await expect(loadSave(app, readStoredSave().subarray(0, 5000))).rejects.toThrow(/^The saved game cannot be loaded/);
  const refuse = () => {
    throw new DOMException('Access is denied for this document.', 'SecurityError');
  };
  vi.stubGlobal('localStorage', { getItem: refuse, setItem: refuse });
  await expect(storeSave(app)).rejects.toThrow(/^This browser does not let the page store anything/);
  expect(readStoredSave).toThrow(/^This browser does not let the page store anything/);
  expect(hashWorld(app.world)).toBe(before);
});
