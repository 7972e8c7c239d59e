// A game whose assets are in groups. It runs in Node and in browsers.
import * as t from 'tickwork';

export const Dungeon = t.defineAssets('dungeon', {
  worm: 'worm.glb',
  hit: 'sounds/hit.wav',
  waves: 'waves.json',
  moss: 'moss.PNG',
  story: 'story.txt',
  map: 'map.bin',
});
export const Town = t.defineAssets('town', { pet: 'worm.glb', prices: 'prices.json' });
export const Spawner = t.defineComponent('Spawner', { model: t.assetRef(), waves: t.assetRef() });

export async function createDungeonGame() {
  const app = await t.createApp({ capacity: 200, seed: 1 });
  app.addSystem('update', function spawnWaves(world) {
    const { model, waves } = t.columns(world, Spawner);
    for (const spawner of t.query(world, [Spawner])) {
      const clip = t.getAsset(world, waves[spawner]).clips[world.time.tick];
      if (clip) t.play(world, t.spawnModel(world, t.getAsset(world, model[spawner])), clip);
    }
  });
  return app;
}

export function enterDungeon(world, { worm, hit, waves, moss }) {
  const altar = t.spawnMesh(world, t.boxMesh(), t.createMaterial({ colorMap: t.createTexture(moss) }));
  t.setSoundSource(world, altar, hit);
  t.addComponent(world, altar, Spawner, { model: t.getAssetId(world, worm), waves: t.getAssetId(world, waves) });
}

/** The hash of a game played from the start, and of one that goes on from a save. */
export async function playBothWays(baseUrl, save) {
  const [straight, loaded] = [await createDungeonGame(), await createDungeonGame()];
  const shares = [];
  const onProgress = (progress) => shares.push(progress.loaded / progress.total);
  const assets = await t.loadAssets(straight, Dungeon, { baseUrl, onProgress });
  enterDungeon(straight.world, assets);
  straight.step(20);
  await t.loadAssetsFor(loaded, Uint8Array.from(save), [Town, Dungeon], { baseUrl });
  t.loadGame(loaded.world, Uint8Array.from(save));
  loaded.step(20 - loaded.world.time.tick);
  const hashes = [straight, loaded].map(({ world }) => t.hashWorld(world));
  return { hashes, shares, seconds: assets.hit.buffer?.duration };
}
