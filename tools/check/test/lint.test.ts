import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../build/workspace.ts';

const REFUSED = {
  'packages/core/src/upward.ts': "export { Transform } from '@tickwork/scene';",
  'packages/core/src/lazy.ts': "export const load = (): unknown => import('@tickwork/render');",
  'packages/core/src/sneaky.ts': "export * from '../../scene/src/index.ts';",
  'packages/scene/src/whole.ts': "export * from 'tickwork';",
  'apps/demo/src/private.ts': "export * from '@tickwork/core';",
  'apps/demo/src/unlisted.ts': "export * from 'tickwork/core';",
  'packages/scene/src/plugin.ts': "export * from 'tickwork/plugin';",
  'packages/physics/src/inside.ts': "export { engineOf } from '@tickwork/core';",
  'packages/audio/src/inside.ts': "export type { Mesh } from '@tickwork/mesh/public';",
  'packages/inspector/src/inside.ts': "export const load = (): unknown => import('@tickwork/plugin');",
  'packages/physics/src/matrix.ts': "import { mat4 } from 'tickwork';\nexport const a = mat4.rotationY(1);",
  'packages/scene/src/sine.ts': 'export const a = Math.sin(1);',
  'packages/animation/src/power.ts': 'export const a = 2 ** 0.5;',
  'packages/collision/src/hidden.ts': 'export const { hypot } = Math;',
  'packages/model/src/matrix.ts': "import { mat4 as m } from '@tickwork/math';\nexport const a = m.rotationY(1);",
};
const ALLOWED = {
  'packages/physics/src/public.ts': "export * from 'tickwork';\nexport * from 'tickwork/plugin';",
  'apps/demo/src/public.ts': "export * from 'tickwork';\nexport * from 'tickwork/plugin';",
  'packages/scene/src/downward.ts': "export * from '@tickwork/core';\nexport const a = Math.sqrt(2);",
  'packages/render/src/sine.ts': 'export const a = Math.sin(1);',
};

it('the linter refuses imports against the layers, and inexact math in tick code', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tickwork-lint-'));
  try {
    for (const name of ['.oxlintrc.json', 'package.json', 'tools/check'])
      cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    for (const [name, text] of Object.entries({ ...REFUSED, ...ALLOWED })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const linter = join(ROOT, 'node_modules/oxlint/bin/oxlint');
    const { status, stdout } = spawnSync(process.execPath, [linter, '--format=json', 'packages', 'apps'], {
      cwd: folder,
      encoding: 'utf8',
    });
    const ours = JSON.parse(stdout).diagnostics.filter(({ code }) => code.startsWith('tickwork'));
    expect(ours.map(({ filename }) => filename).sort()).toEqual(Object.keys(REFUSED).sort());
    expect(status).toBe(1);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
