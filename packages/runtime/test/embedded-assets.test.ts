import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createScratch, decodeData, encodeData, engineOf, snapshotWithAssets } from '@tickwork/core';
import { callInJavaScriptCore } from '@tickwork/testing';
import * as t from 'tickwork';
import { describe, expect, it } from 'vitest';
import { seal, unseal } from '../../core/src/history/envelope.ts';
import { SAVED_GAME, viewOf } from '../../core/src/history/header.ts';
import { padded, TRAILER_BYTES } from '../../core/src/history/manifest.ts';
import { openSnapshot } from '../../core/src/history/read-snapshot.ts';
import { withCodecs } from '../src/assets/saving.ts';
import { createPlayedGame } from './played-assets.ts';

const createApp = () => t.createApp({ capacity: 2000 });
const loadWorm = () => t.loadModel(readFileSync(new URL('fixtures/worm.glb', import.meta.url)), { name: 'worm.glb' });
const notesOf = (save) => openSnapshot(unseal(SAVED_GAME, save).snapshot).notes;

async function playAndSave() {
  const app = await createPlayedGame();
  app.step(10);
  return { app, save: t.saveGame(app.world) };
}

async function loadInFreshApp({ world }, prepare = () => {}) {
  const fresh = await createApp();
  await prepare(fresh.world);
  t.loadGame(fresh.world, t.saveGame(world));
  expect(t.compareWorlds(world, fresh.world)).toBeNull();
  return fresh.world;
}

describe('what was saved loads', () => {
  it('with assets of every kind that were made during play, and has the same future, also when saved again', async () => {
    const { app, save } = await playAndSave();
    const [fresh, next] = [await createPlayedGame(), await createPlayedGame()];
    t.loadGame(fresh.world, save);
    t.loadGame(next.world, t.saveGame(fresh.world));
    const lookOf = ({ world }) => {
      const hill = t.findByName(world, 'hill');
      const { material, fog } = t.getSceneState(world, hill);
      const { colorMap, emissiveMap } = t.getTextures(world, hill);
      return [t.getMesh(world, hill), material, fog, emissiveMap, colorMap.image === emissiveMap.image];
    };
    for (const each of [app, fresh, next]) each.step(40);
    for (const each of [fresh, next]) {
      expect(lookOf(each)).toEqual(lookOf(app));
      expect(t.compareWorlds(app.world, each.world)).toBeNull();
    }
  });

  it('from a replay that starts after they were made', async () => {
    const [{ app }, fresh] = [await playAndSave(), await createPlayedGame()];
    const recorder = t.recordReplay(app.world);
    app.step(30);
    t.playReplay(fresh, recorder.stop()).seek(30);
    expect(t.compareWorlds(app.world, fresh.world)).toBeNull();
  });

  it('in a fresh process, of another JavaScript engine', async () => {
    const { app, save } = await playAndSave();
    app.step(40);
    const game = fileURLToPath(new URL('played-assets.ts', import.meta.url));
    expect(await callInJavaScriptCore(game, 'hashAfterLoading', [...save], 40)).toBe(t.hashWorld(app.world));
  });

  it('from a snapshot with assets, whose hash is that of the world', async () => {
    const [{ app }, fresh] = [await playAndSave(), await createPlayedGame()];
    const bytes = Uint8Array.from(snapshotWithAssets(app.world));
    expect(viewOf(bytes).getBigUint64(16, true)).toBe(BigInt(`0x${t.hashWorld(app.world)}`));
    t.restore(withCodecs(fresh.world), bytes);
    expect(t.compareWorlds(app.world, fresh.world)).toBeNull();
  });

  it('after releasing and playing another clip', async () => {
    const app = await createApp();
    const worm = t.spawnModel(app.world, await loadWorm());
    app.step();
    t.releaseUnusedAssets(app.world);
    const playback = t.play(app.world, worm, 'Nod');
    const model = await loadWorm();
    const world = await loadInFreshApp(app, (fresh) => t.registerModels(fresh, model));
    expect(t.getPlayback(world, playback).clip).toBe(model.clips[0]);
  });

  it.each(['before', 'after'])('with an unnamed material that was recoloured %s its first use', async (when) => {
    const app = await createApp();
    const material = t.createMaterial();
    if (when === 'before') material.color = [1, 0, 0];
    const box = t.spawnMesh(app.world, t.boxMesh(), material);
    material.color = [1, 0, 0];
    expect(t.getMaterial(await loadInFreshApp(app), box).color).toEqual([1, 0, 0]);
  });

  it('with a thousand equal assets, each still its own, in a small file', async () => {
    const app = await createApp();
    app.step();
    const boxes = Array.from({ length: 1000 }, () => t.spawnMesh(app.world, t.boxMesh(), t.createMaterial()));
    t.getMaterial(app.world, boxes[500]).color = [0, 1, 0];
    const world = await loadInFreshApp(app);
    expect(new Set(boxes.map((box) => t.getMaterial(world, box))).size).toBe(1000);
    expect(boxes.filter((box) => t.getMaterial(world, box).color[0] === 0)).toEqual([boxes[500]]);
    expect(notesOf(t.saveGame(app.world)).embedded.items).toHaveLength(3);
  });

  it('with two screens of one size, each showing its own camera', async () => {
    const app = await createApp();
    app.step();
    const pairs = [0, 1].map(() => {
      const output = t.createRenderTexture(64, 64);
      return [
        t.spawnCamera(app.world, { output }),
        t.spawnMesh(app.world, t.boxMesh(), t.createMaterial({ colorMap: output })),
      ];
    });
    const world = await loadInFreshApp(app);
    const drawn = pairs.map(([camera]) => t.getAsset(world, t.columns(world, t.Camera).output[camera]).image);
    expect(pairs.map(([, screen]) => drawn.indexOf(t.getMaterial(world, screen).colorMap.image))).toEqual([0, 1]);
  });

  it('with a sound that was made during play, whose place the game’s own takes once it is made', async () => {
    const app = await createApp();
    app.step();
    const createHum = () => t.createSound({ samples: [0, 1, 0] });
    const hummer = t.spawn(app.world, t.Transform);
    t.setSoundSource(app.world, hummer, createHum());
    const world = await loadInFreshApp(app);
    const hum = createHum();
    t.registerSounds(world, hum);
    expect(t.getAsset(world, t.columns(world, t.SoundSource).sound[hummer])).toBe(hum);
  });
});

describe('a copy of an asset', () => {
  it('gives way to the world’s own, and to a namesake only if it was not made during play', async () => {
    const app = await createApp();
    const paint = (name, red) => t.createMaterial({ name, color: [red, 0, 0] });
    const spawnBox = (material) => t.spawnMesh(app.world, t.boxMesh(), material);
    const boxes = [spawnBox(paint('wall', 0.1))];
    app.step();
    boxes.push(spawnBox(paint('', 0.2)), spawnBox(paint('team', 0.3)));
    const own = [paint('wall', 0.9), paint('', 0.2), paint('team', 0.9)];
    const world = await loadInFreshApp(app, (fresh) => t.registerAssets(fresh, ...own));
    expect(boxes.map((box) => own.indexOf(t.getMaterial(world, box)))).toEqual([0, 1, -1]);
    expect(t.getMaterial(world, boxes[2]).color[0]).toBe(0.3);
  });

  it('is not made of what came from a file, or of a large asset that was registered', async () => {
    const app = await createApp();
    app.step();
    const image = { name: 'moss', width: 128, height: 128, pixels: new Uint8Array(128 * 128 * 4) };
    const [hill, moss] = [
      t.sphereMesh({ slices: 64, stacks: 64 }),
      t.createMaterial({ colorMap: t.createTexture(image) }),
    ];
    const worm = await loadWorm();
    t.registerAssets(app.world, hill, moss);
    t.play(app.world, t.spawnModel(app.world, worm), 'Wag');
    const entity = t.spawnMesh(app.world, hill, { ...moss, color: [0, 1, 0] });
    const save = t.saveGame(app.world);
    const copied = notesOf(save).embedded.items.filter(([, contents]) => contents);
    expect(new Set(copied.map(([key]) => key.split(':')[0]))).toEqual(new Set(['material']));

    const { world } = await createApp();
    t.registerModels(world, worm);
    t.registerAssets(world, hill);
    expect(() => t.loadGame(world, save)).toThrow(/lacks assets that the saved one used: image:moss#\w+\./);
    t.registerAssets(world, moss);
    t.loadGame(world, save);
    expect(t.getMaterial(world, entity).colorMap.image).toBe(image);
  });

  it('is made once, however often the file is loaded, and anew for a file with other contents', async () => {
    const [app, { world }] = [await createApp(), await createApp()];
    const material = t.createMaterial();
    const box = t.spawnMesh(app.world, t.boxMesh(), material);
    const white = t.saveGame(app.world);
    material.color = [0, 0, 1];
    const loaded = [white, white, t.saveGame(app.world)].map(
      (save) => (t.loadGame(world, save), t.getMaterial(world, box)),
    );
    expect(loaded[1]).toBe(loaded[0]);
    expect(loaded[2].color).toEqual([0, 0, 1]);
  });
});

describe('a file with an invalid copy', () => {
  /** The saved game with one item's data changed, and right checksums. */
  function editItem({ world }, save, choose, edit) {
    const contents = unseal(SAVED_GAME, save);
    const old = contents.snapshot;
    const [hashedEnd, notesAt] = [0, 4].map((at) => viewOf(old).getUint32(old.length - TRAILER_BYTES + at, true));
    const { notes } = openSnapshot(old);
    const item = choose(notes.embedded.items);
    const data = decodeData(item[1]);
    edit(data);
    item[1] = encodeData(data, 'item');
    const encoded = encodeData(notes, 'notes');
    const bytes = new Uint8Array(notesAt + padded(encoded.length) + TRAILER_BYTES);
    bytes.set(old.subarray(0, notesAt));
    bytes.set(encoded, notesAt);
    bytes.set(old.subarray(-TRAILER_BYTES), bytes.length - TRAILER_BYTES);
    viewOf(bytes).setUint32(8, bytes.length, true);
    const { heap, kernels } = engineOf(world);
    const start = createScratch(heap)(bytes.length);
    heap.u8.set(bytes, start);
    viewOf(bytes).setBigInt64(
      bytes.length - 8,
      kernels.hashBytes(start + hashedEnd, bytes.length - 8 - hashedEnd),
      true,
    );
    return seal(SAVED_GAME, { ...contents, snapshot: bytes });
  }

  it.each([
    ['mesh', (mesh) => (mesh.indices[0] = 60_000), /copy of mesh:.* index 0 is 60000, but there are/],
    ['material', (material) => (material.alphaMode = 'x'), /material.alphaMode must be one of opaque, mask, blend\.$/],
    ['image', (image) => (image.width = 4000), /an image of 4000 by 128 cannot have only 65536 values/],
    ['clip', (clip) => (clip.tracks[0].times[1] = -1), /key 1 is at -1 s/],
    ['rig', (rig) => (rig.nodes[0].parent = 0), /its parent is 0, but must be/],
  ])('of a %s is refused with the reason, and the world is untouched', async (kind, edit, reason) => {
    const [{ app, save }, { world }] = [await playAndSave(), await createPlayedGame()];
    const before = t.hashWorld(world);
    const bytes = editItem(app, save, (items) => items.find(([key]) => key.startsWith(kind)), edit);
    expect(() => t.loadGame(world, bytes)).toThrow(reason);
    expect([t.hashWorld(world), t.releaseUnusedAssets(world)]).toEqual([before, 0]);
  });

  const RUNS = Number(process.env.TICKWORK_FUZZ ?? 100);
  const VALUES = [
    undefined,
    null,
    true,
    -1,
    0,
    1,
    0.5,
    1e9,
    NaN,
    Infinity,
    '',
    '__proto__',
    [],
    [0],
    {},
    new Float32Array(3),
  ];

  it('in any one value is refused, or loads and runs', { timeout: 10_000 + RUNS * 500 }, async () => {
    const { app, save } = await playAndSave();
    const dice = t.createRandom(Number(process.env.TICKWORK_FUZZ_SEED ?? 1));
    const pick = (list) => list[t.nextRandomInt(dice, 0, list.length)];
    const placesIn = (owner) =>
      Object.keys(ArrayBuffer.isView(owner) ? owner.subarray(0, 2) : owner).flatMap((key) => [
        [owner, key],
        ...(owner[key] instanceof Object ? placesIn(owner[key]) : []),
      ]);
    let refused = 0;
    for (let run = 0; run < RUNS; run++) {
      const bytes = editItem(app, save, pick, (data) => Reflect.set(...pick(placesIn(data)), pick(VALUES)));
      const fresh = await createPlayedGame();
      try {
        t.loadGame(fresh.world, bytes);
        fresh.step(3);
        t.raycast(fresh.world, [0.3, 9, 0], [0, -1, 0]);
      } catch (error) {
        if (!(error instanceof t.LoadError) && error.cause?.name !== 'Error')
          throw new Error(`Run ${run}`, { cause: error });
        refused++;
      }
      fresh.dispose();
    }
    expect(refused).toBeGreaterThan(RUNS / 3);
    expect(refused).toBeLessThan(RUNS);
  });
});
