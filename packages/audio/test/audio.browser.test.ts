import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dataPath, lacksBrowser, lacksData, openTab, type Tab } from '@tickwork/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { playNoisyGame } from './game.ts';

const SILENCE = { left: expect.closeTo(0, 3), right: expect.closeTo(0, 3) };
const heard = (left: number, right: number, hertz: number) => ({
  left: expect.closeTo(left, 2),
  right: expect.closeTo(right, 2),
  hertz: expect.closeTo(hertz, -2),
});

describe.skipIf(lacksBrowser())('sound in Chromium', () => {
  let tab: Tab;
  beforeAll(async () => void (tab = await openTab(fileURLToPath(new URL('page.ts', import.meta.url)))));
  afterAll(() => tab.close());

  it('waits for a gesture, then starts the music, and drops the effects from before', async () => {
    const said = async () => (await tab.page.waitForEvent('console')).text();
    const url = tab.page.url();
    await tab.page.goto('about:blank');
    const before = said();
    await tab.page.goto(`${url}#unlock`);
    expect(await before).toBe('before: false');
    const after = said();
    await tab.page.keyboard.press('KeyA');
    expect(JSON.parse((await after).slice('after: '.length))).toEqual(heard(0.5, 0.5, 440));
  });

  it('scales a sound by its own volume, its group and the master', async () => {
    expect(await tab.call('groups')).toMatchObject({
      plain: heard(0.4, 0.4, 1000),
      halved: heard(0.2, 0.2, 1000),
      quartered: heard(0.1, 0.1, 1000),
      stopped: SILENCE,
    });
  });

  it('loops music, and fades from one track to the next', async () => {
    const expected = { looping: heard(0.5, 0.5, 500), changed: heard(0.25, 0.25, 1500), stopped: SILENCE };
    expect(await tab.call('music')).toMatchObject(expected);
  });

  it('places sounds round the camera or the nearest listener', async () => {
    expect(await tab.call('positions')).toMatchObject({
      right: heard(0, 0.5, 500),
      distant: heard(0, 0.125, 500),
      turned: heard(0.125, 0, 500),
      beyond: SILENCE,
      listeners: heard(0.5, 0, 500),
      orphan: heard(0.5, 0, 1500),
    });
  });

  it('keeps quiet in re-run ticks, follows restores and pauses, and bounds its voices', async () => {
    const [low, high] = [heard(0.5, 0.5, 500), heard(0.5, 0.5, 1500)];
    const result = await tab.call<{ crowdStarts: number }>('history');
    expect(result).toMatchObject({
      first: heard(0.5, 0.5, 3000),
      rerun: SILENCE,
      restored: [high, low, SILENCE, high],
      restarts: 0,
      paused: SILENCE,
    });
    expect(result.crowdStarts).toBeGreaterThanOrEqual(64);
    expect(result.crowdStarts).toBeLessThan(300);
  });

  it('plays each sound of a corrected tick once, and stops those that never happened', async () => {
    expect(await tab.call('correctedEffects')).toEqual({
      first: ['start both', 'start old', 'start both', 'start both'],
      corrected: ['start new', 'stop both', 'stop old'],
      again: [],
      hertz: expect.closeTo(3000, -2),
      stopped: ['stop both'],
      rewound: ['stop both', 'stop new'],
    });
  });

  it("gives the earlier music back when a change never happened, and keeps a menu's choice", async () => {
    expect(await tab.call('correctedMusic')).toMatchObject({
      first: { ...heard(0.5, 0.5, 1500), calls: ['start calm', 'stop calm', 'start fight'] },
      same: { ...heard(0.5, 0.5, 1500), calls: [] },
      calm: { ...heard(0.5, 0.5, 500), calls: ['stop fight', 'start calm'] },
      none: { ...SILENCE, calls: ['stop calm'] },
      menu: { ...heard(0.5, 0.5, 3000), calls: ['start menu'] },
      replayed: { ...heard(0.5, 0.5, 1500), calls: ['stop menu', 'start fight'] },
    });
  });

  it('plays a local source to a local listener, through restores, with no change to the hash', async () => {
    expect(await tab.call('localSources')).toEqual({
      heard: heard(0, 0.5, 1500),
      hasSameHash: true,
      calls: [],
      restored: heard(0, 0.5, 1500),
    });
  });

  it('plays on, whatever is written in the columns of another source', async () => {
    expect(await tab.call('wildColumns')).toMatchObject(heard(0.5, 0.5, 500));
  });

  it.each(['suspended', 'hidden', 'interrupted'])('plays only the last music after being %s', async (kind) => {
    expect(await tab.call('pileUp', kind)).toEqual({ after: heard(0.25, 0.25, 500), peak: expect.closeTo(0.25, 1) });
  });

  it('brings a loop in where the game has got to', async () => {
    expect(await tab.call('loopAfterSuspension')).toEqual({
      before: heard(0.5, 0.5, 500),
      after: heard(0.5, 0.5, 1500),
    });
  });

  it('keeps an effect that had begun, and one from the gesture that resumes audio', async () => {
    const expected = { begunBefore: heard(0.5, 0.5, 500), ofTheGesture: heard(0.5, 0.5, 1500) };
    expect(await tab.call('effectsAroundSuspension')).toEqual(expected);
  });

  it('keeps a streamed file undecoded, and suggests that for a long one', async () => {
    expect(await tab.call('loadLong')).toEqual({
      streamed: [null, 120, 0],
      whole: expect.closeTo(120, 2),
      isSameAsset: true,
      warnings: [expect.stringContaining('long.wav takes 23 MB decoded. Pass { stream: true }')],
      damaged: expect.stringContaining('cut.wav: damaged'),
    });
  });

  it('streams music through its group, loops it, fades it and lets go of it', async () => {
    expect(await tab.call('streamedMusic')).toMatchObject({
      plain: heard(0.2, 0.2, 500),
      looped: heard(0.2, 0.2, 500),
      whileFading: 2,
      changed: heard(0.25, 0.25, 1500),
      over: SILENCE,
      afterDispose: 0,
    });
  });

  it('seeks a streamed source after a restore or a pause, and not after a rollback', async () => {
    const [low, high] = [heard(0.5, 0.5, 500), heard(0.5, 0.5, 1500)];
    expect(await tab.call('streamedSource')).toMatchObject({
      restored: [high, low, SILENCE, high],
      playsOn: true,
      paused: SILENCE,
      unpaused: high,
      raised: heard(0.5, 0.5, 1000),
    });
  });

  it.each(['hidden', 'interrupted'])('holds streamed music in its place while %s', async (kind) => {
    expect(await tab.call('suspendedStream', kind)).toEqual({
      isPaused: true,
      goesOn: true,
      after: heard(0.5, 0.5, 500),
    });
  });

  it('starts a refused stream at the next gesture, where it should be, but drops a refused effect', async () => {
    expect(await tab.call('refusedStreams')).toMatchObject({ refused: SILENCE, allowed: heard(0.5, 0.5, 1500) });
  });

  it('warns of a stream that fails, and plays the next', async () => {
    const expected = {
      warning: expect.stringContaining('long.wav: stopped playing'),
      left: 0,
      next: heard(0.5, 0.5, 500),
    };
    expect(await tab.call('brokenStream')).toEqual(expected);
  });

  it('names a file that it cannot decode', async () => {
    expect(await tab.call('damaged')).toContain('cut.wav: damaged');
  });

  it.skipIf(lacksData())('plays a WAV file, and hashes as Node does in silence', async () => {
    const path = 'game/sounds/confirmation_001.wav';
    const bytes = readFileSync(dataPath(path));
    const seconds = bytes.readUInt32LE(bytes.indexOf('data') + 4) / bytes.readUInt32LE(bytes.indexOf('fmt ') + 16);
    const played = await tab.call<{ seconds: number; peak: number }>('file', `/data/${path}`);
    expect(played.seconds).toBeCloseTo(seconds, 3);
    expect(played.peak).toBeGreaterThan(0.1);
    expect(await tab.call('playNoisyGame', `/data/${path}`)).toBe(await playNoisyGame(dataPath(path)));
  });

  it('has logged no error', () => {
    expect(tab.errors).toEqual([]);
  });
});
