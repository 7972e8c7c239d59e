import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { dataPath, lacksData } from '@tickwork/testing';
import * as t from 'tickwork';
import { describe, expect, it, vi } from 'vitest';
import { playNoisyGame, tone } from './game.ts';

describe.skipIf(lacksData())('files', () => {
  const file = () => dataPath('game/sounds/click_001.wav');

  it('hashes alike with the plugin and without', async () => {
    expect(await playNoisyGame(file())).toBe(await playNoisyGame(file(), false));
  });

  it('loads the same sound from a path, a URL and a file', async () => {
    const sound = await t.loadSound(file());
    expect(sound.name).toBe('click_001.wav');
    expect(await t.loadSound(pathToFileURL(file()))).toEqual(sound);
    expect(await t.loadSound(new File([readFileSync(file())], 'click_001.wav'))).toEqual(sound);
    expect(await t.loadSound(file(), { stream: true })).toEqual(sound);
    expect((await t.loadSound(dataPath('game/sounds/drop_001.wav'))).digest).not.toBe(sound.digest);
  });
});

it('names a file that is missing or is no sound', async () => {
  await expect(t.loadSound('no-such.wav')).rejects.toThrow(/^no-such\.wav: /);
  await expect(t.loadSound(new File(['<!doctype html>'], 'hit.ogg'))).rejects.toThrow('hit.ogg: not a sound file');
});

it('loads a saved source once its sound is registered', async () => {
  const [app, other] = await Promise.all([t.createApp({ capacity: 8 }), t.createApp({ capacity: 8 })]);
  expect(app.use(t.audioPlugin)).toMatchObject({ unlocked: false, master: null });
  t.setSoundSource(app.world, t.spawn(app.world), tone(440));
  const saved = t.saveGame(app.world);
  expect(() => t.loadGame(other.world, saved)).toThrow('sound:tone 440');
  t.registerSounds(other.world, tone(440));
  t.loadGame(other.world, saved);
  expect(t.hashWorld(other.world)).toBe(t.hashWorld(app.world));
});

it('refuses headless what a browser would refuse', async () => {
  const app = await t.createApp({ capacity: 8 });
  const { world } = app;
  const sound = tone(440, 0.01);
  expect(() => t.playSound(world, sound)).toThrow('playSound needs the audio plugin');
  app.use(t.audioPlugin);
  expect(() => t.playSound(world, Promise.resolve(sound) as never)).toThrow('Await loadSound first');
  expect(() => t.playSound(world, sound, { volume: NaN })).toThrow('playSound: volume must be');
  expect(() => t.playSound(world, sound, { volume: 1e300 })).toThrow('playSound: volume must be');
  expect(() => t.playSound(world, sound).stop(NaN)).toThrow('stop: fade must be');
  expect(() => t.playSound(world, sound, { pitch: 0 })).toThrow('pitch must be a number above 0');
  expect(() => t.playSound(world, sound, { entity: 999 })).toThrow('999 is not an entity');
  expect(() => t.setGroupVolume(world, 'music', -1)).toThrow('setGroupVolume: volume must be');
  expect(() => t.createSound({ name: 'bad', samples: [0, NaN] })).toThrow('sample 1 of "bad" is NaN');
  expect(() => t.createSound({ samples: [[0], [0, 1]] })).toThrow('all of one length');
  expect(() => t.createSound({ samples: [0], sampleRate: 1 })).toThrow('sampleRate must be');
  t.setGroupVolume(world, 'music', 0.25);
  expect([t.getGroupVolume(world, 'music'), t.getGroupVolume(world, 'other')]).toEqual([0.25, 1]);
});

it.each([
  ['playSound', 'volum', 'volume', (o, world) => t.playSound(world, tone(440, 0.01), o)],
  ['playMusic', 'fadeIn', 'fade', (o, world) => t.playMusic(world, null, o)],
  ['setSoundSource', 'looping', 'loop', (o, world) => t.setSoundSource(world, t.spawn(world), tone(440, 0.01), o)],
  ['createSound', 'samplerate', 'sampleRate', (o) => t.createSound({ samples: [0], ...o })],
  ['loadSound', 'streaming', 'stream', (o) => t.loadSound(new File(['OggS'], 'a.ogg'), { stream: true, ...o })],
])('%s warns once of %s', async (action, typed, meant, call) => {
  const app = await t.createApp({ capacity: 8 });
  app.use(t.audioPlugin);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  for (let round = 0; round < 2; round++) await call({ [typed]: 1 }, app.world);
  const warnings = warn.mock.calls.flat();
  warn.mockRestore();
  expect(warnings).toEqual([
    expect.stringContaining(`${action}: there is no option "${typed}". Did you mean "${meant}"?`),
  ]);
});
