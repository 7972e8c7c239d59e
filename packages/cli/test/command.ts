// Runs the built command as a user does. `npm test` builds it first.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';

export const DIST = fileURLToPath(new URL('../../../dist', import.meta.url));

export const boxScript = (options = '') =>
  `import { boxMesh, createModel } from 'tickwork';\nexport default createModel({ mesh: boxMesh(), ${options} });\n`;

/** A folder outside the checkout, for the length of one test. */
export function createFolder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), 'cli-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  const folder = {
    path,
    at: (name) => join(path, name),
    write(name, contents) {
      mkdirSync(dirname(folder.at(name)), { recursive: true });
      writeFileSync(folder.at(name), contents);
    },
    start(args, env = {}) {
      const child = spawn(process.execPath, [join(DIST, 'cli/bin.js'), ...args], {
        cwd: path,
        env: { ...process.env, ...env },
      });
      const output = { stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr'])
        child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
      const done = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
      onTestFinished(() => (child.kill(), done));
      return { child, output, done };
    },
    run: (args, env) => folder.start(args, env).done,
    async view(...args) {
      const { child, output } = folder.start(['view', ...args, '--no-open', '--port', '0']);
      await vi.waitFor(() => expect(output.stdout, output.stderr).toContain('http'), 30_000);
      return { url: /http\S+/.exec(output.stdout)[0], output, close: async () => void child.kill() };
    },
  };
  for (const [name, contents] of Object.entries(files)) folder.write(name, contents);
  return folder;
}

/** One line on stderr, and nothing on stdout. */
export function expectFailure({ code, stdout, stderr }, message, expectedCode = 1) {
  expect(stderr).toMatch(message);
  expect({ code, stdout, lines: stderr.split('\n').length - 1 }).toEqual({ code: expectedCode, stdout: '', lines: 1 });
}
