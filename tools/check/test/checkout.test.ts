import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { subset } from 'semver';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../build/workspace.ts';

const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));

it.each([
  ['.', '.'],
  ['packages/create-tickwork', 'packages/create-tickwork/template'],
])('%s admits no version of Node that a dependency refuses', (folder, project) => {
  const { dependencies, devDependencies } = manifestOf(project);
  const needed = Object.keys({ ...dependencies, ...devDependencies }).map((name) =>
    name === 'tickwork' ? '.' : `node_modules/${name}`,
  );
  const admitted = manifestOf(folder).engines.node;
  expect(needed.filter((path) => !subset(admitted, manifestOf(path).engines?.node ?? '*'))).toEqual([]);
});

it('is checked out with the same bytes under the settings of Git for Windows', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tickwork-checkout-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const git = (...args) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' });
  git('-c', 'core.autocrlf=true', '-c', 'core.eol=crlf', 'checkout-index', '--all', `--prefix=${folder}/windows/`);
  git('-c', 'core.autocrlf=false', '-c', 'core.eol=lf', 'checkout-index', '--all', `--prefix=${folder}/linux/`);
  const read = (system, file) => readFileSync(join(folder, system, file));
  const files = git('ls-files', '-z').split('\0').filter(Boolean);
  expect(files.length).toBeGreaterThan(500);
  expect(files.filter((file) => !read('windows', file).equals(read('linux', file)))).toEqual([]);
});
