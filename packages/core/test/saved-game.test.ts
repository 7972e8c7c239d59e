import { describe, expect, it } from 'vitest';
import {
  addComponent,
  columns,
  createApp,
  defineComponent,
  defineResource,
  defineTag,
  f32,
  f64,
  hashWorld,
  list,
  LoadError,
  loadGame,
  query,
  readSaveDetails,
  resource,
  saveGame,
  snapshot,
  spawn,
  u16,
  u8,
} from 'tickwork';

async function saveOldGame() {
  const Unit = defineComponent('Unit', { hp: u8(), dropped: f32(), at: f32([0, 0]), path: list(u8) });
  const Score = defineResource('Score', () => ({ points: 0, best: { points: 0 } }));
  const app = await createApp();
  const unit = spawn(app.world, defineTag('Retired'), defineTag('Hero'));
  addComponent(app.world, unit, Unit, { hp: 7, dropped: 1, at: [2, 3], path: [4, 5] });
  resource(app.world, Score).best.points = 9;
  app.step(3);
  return { app, unit, bytes: saveGame(app.world, { version: 1, info: { title: 'Cave <1>' } }) };
}

describe('a saved game', () => {
  it.each(['before', 'after'])(
    'loads into a game whose components have changed, first used %s loading',
    async (when) => {
      const { unit, bytes } = await saveOldGame();
      const Hero = defineTag('Hero');
      const Unit = defineComponent('Unit', { mana: f32(50), path: list(u16), at: f32([0, 0, 8]), hp: f64() });
      const Score = defineResource('Score', () => ({ lives: 3, points: 0, best: { points: 0, name: 'nobody' } }));
      const { world } = await createApp({ capacity: 10 });
      if (when === 'before') {
        spawn(world, Unit, Hero);
        spawn(world, Unit);
        resource(world, Score).lives = 1;
      }
      expect(loadGame(world, bytes, { version: 2 })).toEqual({ version: 1, info: { title: 'Cave <1>' }, tick: 3 });
      const { mana, path, at, hp } = columns(world, Unit);
      expect(query(world, [Hero, Unit])).toEqual([unit]);
      expect([mana[unit], hp[unit], ...at.subarray(unit * 3, unit * 3 + 3), ...path.get(unit)]).toEqual([
        50, 7, 2, 3, 8, 4, 5,
      ]);
      expect(resource(world, Score)).toEqual({ lives: 3, points: 0, best: { points: 9, name: 'nobody' } });
    },
  );

  it('keeps even what the loading game does not know', async () => {
    const { app, bytes } = await saveOldGame();
    const { world } = await createApp();
    loadGame(world, bytes.buffer, { version: 1 });
    expect(hashWorld(world)).toBe(hashWorld(app.world));
    expect(readSaveDetails(bytes).info).toEqual({ title: 'Cave <1>' });
  });

  it('that is cut off, damaged, newer or foreign is refused with the reason, and the world is untouched', async () => {
    const { bytes } = await saveOldGame();
    const { world } = await createApp();
    spawn(world, defineTag('Mine'));
    const before = hashWorld(world);
    const load = (file) => () => loadGame(world, file, { version: 1 });
    expect(load(bytes.subarray(0, 100))).toThrow(
      `This saved game is cut off: it has 100 of its ${bytes.length} bytes.`,
    );
    expect(load(bytes.with(4, 3))).toThrow('is of version 3, but this Tickwork reads up to 2');
    expect(load(bytes.with(60, bytes[60] ^ 1))).toThrow('This saved game is damaged: its checksum does not match.');
    expect(load(snapshot(world))).toThrow('This is a snapshot, not a saved game.');
    expect(load(new TextEncoder().encode('<html>'))).toThrow('This is not a Tickwork saved game.');
    expect(load(null)).toThrow('Expected the bytes of a saved game');
    expect(() => loadGame(world, bytes)).toThrow('from version 1 of the game, which is newer than this one (0)');
    for (let at = 0; at < bytes.length; at++) {
      expect(load(bytes.subarray(0, at))).toThrow('is cut off');
      expect(load(bytes.with(at, bytes[at] ^ (1 << (at % 8))))).toThrow(LoadError);
    }
    expect(hashWorld(world)).toBe(before);
  });
});
