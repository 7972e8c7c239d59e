import { readFileSync } from 'node:fs';
import * as t from 'tickwork';
import { expect, it } from 'vitest';
import { createArmed } from './armed.ts';
import { expectClose } from './fixtures.ts';

const lengthOf = ({ world, sword, tip }) =>
  t.vec3.distance(t.getWorldPosition(world, sword), t.getWorldPosition(world, tip));

it('a sword takes on the scale of an armature, unless it keeps its own', async () => {
  expect(lengthOf(await createArmed())).toBeCloseTo(0.01, 6);
  const { app, world, sword, tip } = await createArmed({ keepScale: true });
  expectClose(t.getWorldPosition(world, tip), [2, 0, 0]);
  t.setPosition(world, sword, [0.25, 0, 0]);
  app.step(10);
  expectClose(t.getWorldPosition(world, tip), [0, 2.25, 0]);
});

it('cancels the scale that the character has, but not one that it gets later', async () => {
  const game = await createArmed();
  const { app, world, hero, sword } = game;
  t.setScale(world, hero, 3);
  t.setJointOverride(world, hero, 'hand', { scale: 0.5 });
  app.step();
  t.attachToJoint(world, sword, hero, 'hand', { keepScale: true });
  expect(lengthOf(game)).toBeCloseTo(0.5, 5);
  t.setJointOverride(world, hero, 'hand', null);
  app.step();
  expect(lengthOf(game)).toBeCloseTo(1, 5);
  t.setScale(world, hero, 6);
  app.step();
  expect(lengthOf(game)).toBeCloseTo(2, 5);
});

it('goes with keepWorld, and lasts only until the sword comes off', async () => {
  const game = await createArmed({ keepScale: true });
  const { app, world, hero, sword, tip } = game;
  t.attachToJoint(world, sword, hero, 'arm', { keepScale: true, keepWorld: true });
  expectClose([...t.getPosition(world, sword), ...t.getScale(world, sword)], [1, 0, 0, 1, 1, 1]);
  t.setParent(world, sword, null);
  expectClose(t.getWorldPosition(world, tip), [2, 0, 0]);
  t.attachToJoint(world, sword, hero, 'hand');
  app.step();
  expect(lengthOf(game)).toBeCloseTo(0.01, 5);
});

it('is kept by saved games', async () => {
  const [game, other] = [await createArmed({ keepScale: true }), await createArmed()];
  t.loadGame(other.world, t.saveGame(game.world));
  for (const { app } of [game, other]) app.step(3);
  expect(lengthOf(other)).toBeCloseTo(1, 5);
  expect(t.hashWorld(other.world)).toBe(t.hashWorld(game.world));
});

it('a game saved by the first release goes on to the state that it reached there', async () => {
  const { app, world, tip } = await createArmed({ keepScale: true });
  // `createArmed()` after 4 ticks.
  t.loadGame(world, new Uint8Array(readFileSync(new URL('attached-save-v1.bin', import.meta.url))));
  app.step(6);
  expectClose(t.getWorldPosition(world, tip), [0, 1.01, 0]);
  expect(t.compareWorlds(world, readFileSync(new URL('attached-later-v1.bin', import.meta.url)))).toBeNull();
});
