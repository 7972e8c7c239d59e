import { fileURLToPath } from 'node:url';
import { lacksBrowser, openTab } from '@tickwork/testing';
import { describe, expect, it } from 'vitest';
import { runChaos } from './playground.ts';

describe.skipIf(lacksBrowser())('physics in Chromium', () => {
  it('gives the hashes that Node gives, from the start and from a snapshot made in Node', async () => {
    const tab = await openTab(fileURLToPath(new URL('playground.ts', import.meta.url)));
    try {
      const [whole, half] = [await runChaos(5, 600), await runChaos(5, 300)];
      expect(await tab.call('chaosHashes', 5, 600)).toEqual(whole.hashes);
      expect(await tab.call('chaosHashes', 0, 300, half.saved)).toEqual(whole.hashes.slice(6));
      expect(tab.errors).toEqual([]);
    } finally {
      await tab.close();
    }
  });
});
