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

  it('plays on, whatever is written in the columns of another source', async () => {
    expect(await tab.call('wildColumns')).toMatchObject(heard(0.5, 0.5, 500));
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
