import { fileURLToPath } from 'node:url';
import { callInJavaScriptCore, lacksBrowser, openTab } from '@tickwork/testing';
import { beforeAll, describe, expect, it } from 'vitest';
import { runLongGame } from './long-game.ts';

const GAME = fileURLToPath(new URL('long-game.ts', import.meta.url));
const TICKS = 10_000;

describe('a game of 10,000 ticks, rollbacks and all, gives the hash of a straight run in Node', () => {
  let inNode;
  beforeAll(async () => void (inNode = await runLongGame(TICKS)));

  it.skipIf(lacksBrowser())('in the browser', async () => {
    const tab = await openTab(GAME);
    try {
      expect(await tab.call('runLongGame', TICKS, { rollbacks: true })).toEqual(inNode);
      expect(tab.errors).toEqual([]);
    } finally {
      await tab.close();
    }
  });

  it("in JavaScriptCore, Safari's engine", async () => {
    expect(await callInJavaScriptCore(GAME, 'runLongGame', TICKS, { rollbacks: true })).toEqual(inNode);
  });
});
