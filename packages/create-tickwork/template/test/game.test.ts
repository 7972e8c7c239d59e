import {
  CharacterController,
  columns,
  createApp,
  feedActions,
  feedControl,
  getPosition,
  query,
  raycast,
  resource,
  vec3,
} from 'tickwork';
import type { App } from 'tickwork';
import { expect, onTestFinished, test } from 'vitest';
import { Coin, Score } from '../src/coins.ts';
import { game } from '../src/game.ts';
import { ISLANDS } from '../src/level.ts';
import { Controls, Player } from '../src/player.ts';

async function newGame(): Promise<App> {
  const app = await createApp();
  app.use(game);
  onTestFinished(app.dispose);
  return app;
}

test('the keys walk to the first coin', async () => {
  const app = await newGame();
  expect(resource(app.world, Score).coins).toBe(0);
  feedControl(app.world, 'KeyD', 1);
  app.step(30);
  expect(resource(app.world, Score).coins).toBe(1);
});

test('a bot collects every coin within a minute', async () => {
  const app = await newGame();
  const { world } = app;
  const [chick] = query(world, [Player]);
  const { grounded } = columns(world, CharacterController);
  while (query(world, [Coin]).length > 0 && world.time.elapsed < 60) {
    // It heads for the next coin, and jumps where the ground ends.
    const position = getPosition(world, chick);
    const [x, , z] = vec3.subtract(getPosition(world, query(world, [Coin])[0]), position);
    const ahead = vec3.normalize([x, 0, z]);
    const ground = raycast(world, vec3.addScaled(position, ahead, 0.2), [0, -1, 0], { far: 1 });
    feedActions(world, Controls, { move: [ahead[0], -ahead[2]], jump: grounded[chick] === 1 && !ground });
    app.step();
  }
  expect(resource(world, Score).coins).toBe(ISLANDS.length);
});
