import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { openTab, serve } from '@tickwork/testing';
import { bundlePage, type PageOptions } from '../../build/bundle.ts';
import { startChild } from './child.ts';
import type { WorldCost } from './worlds.ts';

/** The starter's `vite.config.ts` groups what is in `node_modules`. Here, that is all but the page itself. */
const AS_THE_STARTER: PageOptions = {
  codeSplitting: { groups: [{ name: 'libraries', test: (id) => !id.includes('model-page'), tags: ['$initial'] }] },
};

async function entityBytes(): Promise<string> {
  const bytes = await startChild('entity-bytes.ts', []).ask<number>();
  return `${Math.round(bytes)} bytes for each transform entity (goal: at most 400)`;
}

async function worldCost(): Promise<string> {
  const measure = async (count: number, ...capacity: string[]): Promise<string> => {
    const { ms, bytes } = await startChild('worlds.ts', [`${count}`, ...capacity]).ask<WorldCost>();
    return `${ms.toFixed(1)} ms and ${(bytes / 1e6).toFixed(2)} MB`;
  };
  const [small, standard] = [await measure(1000, '1000'), await measure(100)];
  return `${small} for each of 1,000 worlds with a capacity of 1,000 (goal: under 5 ms and 1 MB); ${standard} for each of 100 with the default capacity`;
}

/** Counts the scripts that a real browser asks for until the model is drawn. */
async function kilobytesOf(entry: string, options?: PageOptions): Promise<string> {
  const chunks = await bundlePage(fileURLToPath(new URL(entry, import.meta.url)), {
    minify: true,
    built: true,
    ...options,
  });
  const files = Object.fromEntries(chunks.map(({ fileName, code }) => [`/${fileName}`, code]));
  const page = '<canvas></canvas><script>window.exported = import("./main.js")</script>';
  const tab = await openTab(await serve({ ...files, '/index.html': page }));
  try {
    await tab.page.evaluate('exported.then((page) => page.drawn)');
    const urls = await tab.page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
    );
    const bytes = urls.reduce((sum, url) => sum + (url in files ? gzipSync(files[url]).length : 0), 0);
    return (bytes / 1000).toFixed(1);
  } finally {
    await tab.close();
  }
}

async function downloadSize(): Promise<string> {
  const [plain, awaiting] = [await kilobytesOf('model-page.ts'), await kilobytesOf('model-page-awaiting.ts')];
  const grouped = await kilobytesOf('model-page-awaiting.ts', AS_THE_STARTER);
  return `${plain} kB gzipped for a page with a lit, animated glTF (goal: at most 120); with top-level await ${grouped} kB in the starter, and ${awaiting} kB with no settings`;
}

/** Figures that have no peer. */
export const SIZE_REPORTS: Record<string, () => Promise<string>> = {
  'entity-bytes': entityBytes,
  worlds: worldCost,
  download: downloadSize,
};
