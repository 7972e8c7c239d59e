import { fileURLToPath } from 'node:url';
import { lacksBrowser, openTab } from '@tickwork/testing';
import { expect, it } from 'vitest';
import { runLongGame } from './long-game.ts';

it.skipIf(lacksBrowser())(
  'a game of 10,000 ticks gives one hash in Node and in Chromium, rollbacks and all',
  async () => {
    const tab = await openTab(fileURLToPath(new URL('long-game.ts', import.meta.url)));
    try {
      const inChromium = tab.call('runLongGame', 10_000, { rollbacks: true });
      expect(await runLongGame(10_000)).toEqual(await inChromium);
      expect(tab.errors).toEqual([]);
    } finally {
      await tab.close();
    }
  },
);
