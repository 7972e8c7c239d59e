import { describe, expect, it } from 'vitest';
import {
  compareWorlds,
  createRandom,
  getWorldBounds,
  hashWorld,
  loadGame,
  nextRandomRange,
  playReplay,
  query,
  raycast,
  recordReplay,
  registerAssets,
  registerModels,
  restore,
  saveGame,
  snapshot,
  spawnMesh,
  Transform,
} from 'tickwork';
import { createLongGame, runLongGame } from './long-game.ts';

describe('a game of spawning, reparenting, animation, rays and overlaps', () => {
  it('ends the same after 10,000 ticks with random rollbacks as with none', async () => {
    const straight = await runLongGame(10_000);
    for (const [what, times] of Object.entries(straight.tally)) expect(times, what).toBeGreaterThan(200);
    expect(await runLongGame(10_000, { rollbacks: true })).toEqual(straight);
  });

  it('ends the same at any frame rate, and whatever is asked of it between frames', async () => {
    const reference = await createLongGame();
    for (const [least, most] of [
      [1, 4],
      [16, 17],
      [5, 150],
    ]) {
      const { app, world } = await createLongGame();
      const dice = createRandom(least);
      app.addSystem('frame', () => {
        raycast(world, [0, 9, 0], [nextRandomRange(dice, -1, 1), -1, 0]);
        getWorldBounds(world, query(world, [Transform]).at(-1));
      });
      const goal = reference.world.time.tick + 300;
      for (let now = 0; world.time.tick < goal; now += nextRandomRange(dice, least, most)) app.frame(now);
      reference.app.step(world.time.tick - reference.world.time.tick);
      expect(compareWorlds(world, reference.world)).toBeNull();
    }
  });

  it('has the same hash whether or not what was spawned late, or between ticks, has been drawn or picked', async () => {
    const games = [await createLongGame(), await createLongGame()];
    for (const { app, world, assets } of games) {
      app.addSystem('late', () => spawnMesh(world, assets.meshes[0]));
      app.step(3);
      spawnMesh(world, assets.meshes[1]);
    }
    games[0].app.frame(0);
    expect(raycast(games[0].world, [0, 9, 0], [0, -1, 0])).not.toBeNull();
    expect(compareWorlds(games[0].world, games[1].world)).toBeNull();
  });

  it.each(['a snapshot', 'a saved game', 'a replay'])('has the same future in a new world, from %s', async (what) => {
    const [first, second] = [await createLongGame(), await createLongGame()];
    first.app.step(777);
    registerModels(second.world, second.assets.worm);
    registerAssets(second.world, ...second.assets.meshes);
    if (what === 'a snapshot') restore(second.world, snapshot(first.world));
    if (what === 'a saved game') loadGame(second.world, saveGame(first.world));
    const recorder = recordReplay(first.world);
    first.app.step(600);
    if (what === 'a replay') playReplay(second.app, recorder.stop()).seek(600);
    else second.app.step(600);
    expect(compareWorlds(first.world, second.world)).toBeNull();
    expect(hashWorld(second.world)).toBe(hashWorld(first.world));
  });
});
