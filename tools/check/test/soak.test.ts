import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../../build/workspace.ts';

test('spawning, loading, releasing and disposing leak nothing', () => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--expose-gc', '--import', 'tsx', 'tools/check/soak.ts', '6000', '30'],
    { cwd: ROOT, encoding: 'utf8', env: { ...process.env, TSX_TSCONFIG_PATH: 'tools/bench/tsconfig.run.json' } },
  );
  expect(stdout.match(/: ok /g), stdout + stderr).toHaveLength(4);
  expect(status).toBe(0);
});
