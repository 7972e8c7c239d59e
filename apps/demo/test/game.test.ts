import {
  Camera,
  columns,
  feedControl,
  findByName,
  getAnimationState,
  getPosition,
  hashWorld,
  loadGame,
  playReplay,
  query,
  recordReplay,
  resource,
  saveGame,
  teleport,
} from 'tickwork';
import { expect, onTestFinished, test } from 'vitest';
import { createGame } from '../src/game/game.ts';
import { listHeroes, Moves, setPlayerCount } from '../src/game/hero.ts';
import { groundHeight } from '../src/game/island.ts';
import { COGS, CRATE_STACKS, HOUSES } from '../src/game/layout.ts';
import { Prop } from '../src/game/props.ts';
import { FULL_SPRING, Quest } from '../src/game/quest.ts';
import { timePlugin } from '../src/game/time.ts';
import { playToTheEnd } from './scripted-player.ts';

async function newGame() {
  const app = await createGame();
  onTestFinished(() => app.dispose());
  return { app, world: app.world, quest: resource(app.world, Quest), hero: listHeroes(app.world)[0] };
}

test('a recorded replay wins the game in a fresh app', async () => {
  const live = await newGame();
  const recorder = recordReplay(live.world);
  playToTheEnd(live.app);
  const replay = recorder.stop();
  expect(live.quest).toMatchObject({ outcome: 'won', cogs: COGS.length });

  const { app, world, quest, hero } = await newGame();
  const player = playReplay(app, replay);
  app.step(player.length - 1);
  expect(quest.outcome).toBe('playing');
  app.step();
  expect(quest.outcome).toBe('won');
  expect(player.divergedAt).toBe(null);
  expect(hashWorld(world)).toBe(hashWorld(live.world));
  app.step(5);
  expect(getAnimationState(world, hero, Moves)).toBe('cheering');
});

test('the spring waits for the first move, the game is lost when it runs down, and a restart is a new game', async () => {
  const { app, world, quest, hero } = await newGame();
  const fresh = hashWorld(world);
  const time = app.use(timePlugin);
  app.step(30);
  expect(quest.spring).toBe(FULL_SPRING);
  quest.spring = 0.5;
  feedControl(world, 'KeyA', true);
  app.step(25);
  expect(quest.outcome).toBe('playing');
  app.step(10);
  expect(quest.outcome).toBe('ran-down');
  expect(getAnimationState(world, hero, Moves)).toBe('stopped');
  time.restart();
  expect(hashWorld(world)).toBe(fresh);
});

test('running into the sea loses, and a rewind undoes it exactly', async () => {
  const { app, world, quest } = await newGame();
  const time = app.use(timePlugin);
  const hashes = new Map();
  feedControl(world, 'KeyS', true);
  while (quest.outcome === 'playing') {
    app.step();
    hashes.set(world.time.tick, hashWorld(world));
  }
  expect(quest.outcome).toBe('sank');
  const sankAt = world.time.tick;
  time.rewind();
  for (let frame = 0; time.rewinding; frame++) app.frame(frame * 16);
  expect(quest.outcome).toBe('playing');
  expect(sankAt - world.time.tick).toBeGreaterThanOrEqual(Math.min(180, sankAt - 6));
  expect(hashWorld(world)).toBe(hashes.get(world.time.tick));
  expect(app.clock.paused).toBe(false);
});

test.each(['sank', 'ran-down'])('going back long after a loss (%s) leads to before it', async (outcome) => {
  const { app, world, quest } = await newGame();
  const time = app.use(timePlugin);
  if (outcome === 'ran-down') quest.spring = 4;
  feedControl(world, outcome === 'sank' ? 'KeyS' : 'KeyW', true);
  while (quest.outcome === 'playing') app.step();
  expect(quest.outcome).toBe(outcome);
  const lostAt = world.time.tick;
  app.step(9 * 60);
  time.rewind();
  for (let frame = 0; time.rewinding; frame++) app.frame(frame * 16);
  expect(quest.outcome).toBe('playing');
  expect(lostAt - world.time.tick).toBeGreaterThanOrEqual(Math.min(180, lostAt - 6));

  // A restart has no past, and ends a rewind that is under way.
  time.rewind();
  time.restart();
  expect([time.canRewind, time.rewinding, app.clock.paused]).toEqual([false, false, false]);
});

test('the second player starts on land and outside of buildings, wherever the first stands', async () => {
  const { app, world, hero } = await newGame();
  const shores = [-40, -20, 0, 20, 40, 55].map((z) => {
    let x = 70;
    while (groundHeight(x, z) < -0.8 && x > 0) x -= 0.25;
    return [x, z];
  });
  const westWalls = [...HOUSES.map(([x, z]) => [x - 3.2, z]), [-4, 0]];
  for (const [x, z] of [...shores, ...westWalls]) {
    teleport(world, hero, [x, groundHeight(x, z), z]);
    setPlayerCount(world, 2);
    const second = listHeroes(world)[1];
    const start = getPosition(world, second);
    expect(Math.hypot(start[0] - x, start[2] - z)).toBeLessThan(20);
    expect(Math.min(...HOUSES.map((house) => Math.hypot(start[0] - house[0], start[2] - house[1])))).toBeGreaterThan(
      2.4,
    );
    app.step(10);
    const [endX, endY, endZ] = getPosition(world, second);
    expect(endY).toBeGreaterThan(0.2);
    expect(Math.hypot(endX - start[0], endZ - start[2])).toBeLessThan(0.3);
    setPlayerCount(world, 1);
  }
});

test('running into a stack of crates knocks it over, which otherwise stands', async () => {
  const { app, world, hero } = await newGame();
  const [x, z] = CRATE_STACKS[2];
  const heightOf = (prop) => getPosition(world, prop)[1] - groundHeight(x, z);
  const top = query(world, [Prop]).find(
    (prop) => Math.abs(getPosition(world, prop)[2] - z) < 0.1 && heightOf(prop) > 2,
  );
  teleport(world, hero, [x, groundHeight(x, z), z + 2.5]);
  app.step(90);
  expect(heightOf(top)).toBeCloseTo(2.5, 1);
  feedControl(world, 'KeyW', true);
  app.step(150);
  expect(heightOf(top)).toBeLessThan(1.7);
});

test('two players have a pad and half of the screen each, and come back from a saved game', async () => {
  const { app, world } = await newGame();
  setPlayerCount(world, 2);
  app.step(10);
  const before = listHeroes(world).map((hero) => getPosition(world, hero));
  feedControl(world, 'LeftStickY', -1, { player: 1 });
  app.step(40);
  const [first, second] = listHeroes(world).map((hero) => getPosition(world, hero));
  expect(first).toEqual(before[0]);
  expect(second[2]).toBeLessThan(before[1][2] - 2);
  const viewports = query(world, [Camera]).map((camera) => [
    ...columns(world, Camera).viewport.subarray(camera * 4, camera * 4 + 4),
  ]);
  expect(viewports).toEqual([
    [0, 0, 0.5, 1],
    [0.5, 0, 0.5, 1],
  ]);

  const later = await newGame();
  loadGame(later.world, saveGame(world));
  expect(hashWorld(later.world)).toBe(hashWorld(world));
  expect(findByName(later.world, 'Tock')).toBe(listHeroes(world)[1]);
});
