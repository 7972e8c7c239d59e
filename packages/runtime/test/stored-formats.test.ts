// The files in `fixtures` were written by the first release, from the long game: a replay of ticks 200 to 320, and the
// world at its end. Those named `rich` are of the rich game, for ticks 20 to 50. They are never written again. A later version of a format adds files beside them.
import { readFileSync } from 'node:fs';
import { listComponents } from '@tickwork/core';
import * as tickwork from 'tickwork';
import { expect, test } from 'vitest';
import { openSnapshot } from '../../core/src/history/read-snapshot.ts';
import { createLongGame, Tally } from './long-game.ts';
import { createRichGame, describeRichGame } from './rich-game.ts';

const { columns, findByName, getUserData, loadGame, playReplay, registerAssets, registerModels, resource, restore } =
  tickwork;
const read = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
const TALLY = { hits: 317, wormHits: 168, enters: 778, exits: 609, spawned: 83, reparented: 51 };

async function createEmptyGame() {
  const game = await createLongGame();
  registerModels(game.world, game.assets.worm);
  registerAssets(game.world, ...game.assets.meshes);
  return game;
}

function expectEnd(world) {
  expect(world.time.tick).toBe(320);
  expect(resource(world, Tally)).toMatchObject(TALLY);
  const lamp = findByName(world, 'lamp ✓');
  expect(columns(world, tickwork.Light).range[lamp]).toBe(12);
  expect(getUserData(world, lamp, 'fuel')).toEqual({ litres: 2.5 });
}

test('a snapshot of version 1 opens, and the engine still has each of its components and fields', async () => {
  const { app, world } = await createEmptyGame();
  restore(world, read('snapshot-v1.bin'));
  app.step(0);
  expectEnd(world);
  app.step(60);
  for (const value of Object.values(tickwork)) if (value.fields) columns(world, value);
  const known = new Map(listComponents(world).map(({ name, fields }) => [name, fields]));
  const stored = openSnapshot(read('snapshot-v1.bin')).sections.stores;
  const lost = stored.flatMap(({ name, fields }) =>
    fields.filter((field) => !known.get(name)?.[field.name]).map((field) => `${name}.${field.name}`),
  );
  expect(stored.length).toBeGreaterThan(20);
  expect(lost).toEqual([]);
});

test('a saved game of version 1 opens', async () => {
  const { world } = await createEmptyGame();
  const details = loadGame(world, read('save-v1.bin'), { version: 3 });
  expect(details).toEqual({ version: 3, info: { title: 'Sample' }, tick: 320 });
  expectEnd(world);
});

test('a replay of version 1 plays to the same end, and says that it is older and not that it has diverged', async () => {
  const { app, world } = await createEmptyGame();
  const player = playReplay(app, read('replay-v1.bin'));
  app.step(player.length);
  expect([player.isOlder, player.divergedAt]).toEqual([true, null]);
  expectEnd(world);
});

test.each([
  ['snapshot', ({ world }, bytes) => restore(world, bytes)],
  ['save', ({ world }, bytes) => loadGame(world, bytes)],
  ['replay', ({ app }, bytes) => app.step(playReplay(app, bytes).length)],
])(
  'a %s of version 1 with every kind of asset opens whole, and goes on as it did in the release',
  async (kind, load) => {
    const { saved, later } = JSON.parse(new TextDecoder().decode(read('rich-v1.json')));
    const game = await createRichGame();
    game.register();
    load(game, read(`rich-${kind}-v1.bin`));
    expect(describeRichGame(game)).toEqual(saved);

    const next = await createRichGame();
    next.register();
    loadGame(next.world, tickwork.saveGame(game.world));
    for (const each of [game, next]) {
      each.app.step(40);
      expect(describeRichGame(each)).toEqual(later);
    }
  },
);

test('a snapshot of version 1 names the assets that the world lacks', async () => {
  const { world } = await createRichGame();
  expect(() => restore(world, read('rich-snapshot-v1.bin'))).toThrow(/lacks assets .*rig:worm\/worm#/);
});
