import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bundlePage } from '../../../tools/build/bundle.ts';

const PARTS = {
  physics: /packages\/physics\//,
  rapier: /@dimforge/,
  audio: /packages\/audio\//,
  inspector: /packages\/inspector\/src\/plugin/,
  panel: /packages\/inspector\/src\/(?!plugin)/,
};

/** Which parts a game with these plugins loads at once, and which are anywhere in its build. */
async function partsOf(...plugins: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'tickwork-'));
  const entry = join(folder, 'game.ts');
  const uses = plugins.map((plugin) => `await app.use(${plugin});`).join('\n');
  writeFileSync(
    entry,
    `import { ${['createApp', ...plugins]} } from 'tickwork';\nconst app = await createApp();\n${uses}`,
  );
  const chunks = await bundlePage(entry).finally(() => rmSync(folder, { recursive: true }));
  const first = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of first) for (const chunk of chunks) if (imports.includes(chunk.fileName)) first.add(chunk);
  const within = (some: typeof chunks) => {
    const files = some.flatMap(({ modules }) =>
      Object.entries(modules).filter(([, { renderedLength }]) => renderedLength > 0),
    );
    return Object.entries(PARTS).flatMap(([part, path]) =>
      files.some(([id]) => path.test(id.replaceAll('\\', '/'))) ? [part] : [],
    );
  };
  return { first: within([...first]), built: within(chunks) };
}

it('leaves every plugin out of a game that uses none', async () => {
  expect(await partsOf()).toEqual({ first: [], built: [] });
});

it.each([
  ['physicsPlugin', ['physics'], ['physics', 'rapier']],
  ['audioPlugin', ['audio'], ['audio']],
  ['inspectorPlugin', ['inspector'], ['inspector', 'panel']],
])('takes only its own for %s, and the heavy part later', async (plugin, first, built) => {
  expect(await partsOf(plugin)).toEqual({ first, built });
});
