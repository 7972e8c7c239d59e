import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lacksBrowser, openTab, serve } from '@tickwork/testing';
import { expect, it } from 'vitest';
import { bundlePage } from '../../../tools/build/bundle.ts';
import { playDungeon, writeDungeonFolder } from './dungeon-files.ts';

it.skipIf(lacksBrowser())('a browser loads groups, and a save from Node, and reaches the hash of Node', async () => {
  const folder = await writeDungeonFolder();
  const { save, hash } = await playDungeon(folder);
  for (const { fileName, code } of await bundlePage(fileURLToPath(new URL('dungeon.ts', import.meta.url))))
    writeFileSync(join(folder, fileName), code);
  writeFileSync(join(folder, 'index.html'), `<script>window.exported = import('./main.js')</script>`);
  const tab = await openTab(await serve(folder));
  try {
    const { hashes, shares, seconds } = await tab.call('playBothWays', './', [...save]);
    expect(hashes).toEqual([hash, hash]);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    expect(seconds).toBeCloseTo(0.1);
    expect(tab.errors).toEqual([]);
  } finally {
    await tab.close();
    rmSync(folder, { recursive: true });
  }
});
