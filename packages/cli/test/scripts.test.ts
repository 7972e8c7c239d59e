import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxScript, createFolder, DIST, expectFailure } from './command.ts';

test('a script can use TypeScript, local files, packages and files beside its own modules', async () => {
  const { run } = createFolder({
    'models/main.ts': `
      import { boxMesh, type Mesh } from 'tickwork';
      import wide from 'common-package';
      import { tall } from 'module-package';
      import { deep } from './parts/deep';
      import { factor } from './parts/factor.js';
      import old from './old.cjs';
      import data from './data.json' with { type: 'json' };
      enum Size { Small = 1 }
      console.log('building');
      export default async (): Promise<Mesh> => boxMesh({ width: wide * factor * Size.Small, height: tall * old, depth: deep + data.more });`,
    'models/parts/deep.ts': `
      import { readFile } from 'node:fs/promises';
      export const deep: number = Number(await readFile(new URL('depth.txt', import.meta.url), 'utf8'));`,
    'models/parts/depth.txt': '5',
    'models/parts/factor.ts': 'export const factor: number = 2;',
    'models/old.cjs': `module.exports = require('node:path').basename('a/3') * require('common-package');`,
    'models/data.json': '{ "more": 1 }',
    'node_modules/common-package/index.js': `module.exports = Number(require('fs').existsSync(__dirname + '/index.js'));`,
    'node_modules/module-package/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
    'node_modules/module-package/main.js': 'export const tall = 4;',
  });
  const { stdout, stderr } = await run(['info', 'models/main.ts', '--json']);
  expect(stderr).toBe('building\n');
  expect(JSON.parse(stdout).bounds.max).toEqual([1, 6, 3]);
});

test('a script converts, even if it leaves a timer running, and names cannot command the terminal', async () => {
  const clips = `name: 'a', clips: [createClip('Red\\x1b[31m\\nline', [{ target: 'a', property: 'scale', times: [1], values: [1, 1, 1] }])]`;
  const { run } = createFolder({
    'box.js': `import { createClip } from 'tickwork';\n${boxScript(clips)}setInterval(() => {}, 1000);`,
  });
  expect(await run(['convert', 'box.js', 'box.zip'])).toMatchObject({ code: 0, stdout: 'Wrote box.zip\n' });
  expect((await run(['info', 'box.zip'])).stdout).toContain('0: Red [31m line (1 s)');
});

test.each([
  ['export default 1 +;', /^a\.ts:1:19: Unexpected ";"/],
  [`import './lib/broken.ts';`, /^lib.broken\.ts:2:7: /],
  [`\nimport 'no-such-package';`, /^a\.ts:2:8: Could not resolve "no-such-package"/],
  [
    `import { lathMesh } from 'tickwork';\nexport default lathMesh();`,
    /^a\.ts:1:10: No matching export in "tickwork" for import "lathMesh"; did you mean "latheMesh"/,
  ],
  [
    `import { boxMesh } from 'tickwork';\ntype A = 1;\nexport default () => boxMesh({ slices: -1 });`,
    /^a\.ts:3:22: boxMesh/,
  ],
  [`export { default } from './lib/throws.ts';`, /^lib.throws\.ts:3:7: first second/],
  [`throw 'plain text';`, /^a\.ts: plain text/],
  ['export const model = 1;', /^a\.ts: the default export must be a model/],
  ['export default () => new Promise(() => {});', /^a\.ts: the script ended before it had built a model/],
  ['process.exit(0);', /^a\.ts: the script ended before/],
])('a faulty script is placed: %s', async (source, message) => {
  const { run } = createFolder({
    'a.ts': source,
    'lib/broken.ts': 'const here = import.meta.url;\nlet = = 1;',
    'lib/throws.ts': `interface A {}\nexport default import.meta.url;\nthrow new Error('first\\nsecond');`,
  });
  expectFailure(await run(['info', 'a.ts', '--json']), message);
});

test.each(readdirSync(join(DIST, 'examples')).filter((name) => name !== 'landscape.ts'))(
  'the example %s builds',
  async (name) => {
    const { stdout, stderr } = await createFolder().run(['info', join(DIST, 'examples', name), '--json']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ triangles: expect.toSatisfy((count) => count > 500), warnings: [] });
  },
);
