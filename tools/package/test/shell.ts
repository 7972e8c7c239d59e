// Runs commands as a user would: outside the checkout, with none of its tools or settings.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Server } from '@tickwork/testing';
import { ROOT } from '../../build/workspace.ts';

const INHERITED =
  /^(npm_(?!config_(registry|cache|userconfig))|VITEST|NODE_(ENV|PATH)$|(CI|TEST|DEV|PROD|MODE|SSR|BASE_URL)$)/;
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_prefer_offline: 'true',
};

function start(command: string, cwd: string) {
  const detached = process.platform !== 'win32';
  const child = spawn(command, { cwd, env: ENV, shell: true, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  const started = { child, output: '', closed: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (started.output += text));
  return started;
}

/** Resolves to all that the command printed, or rejects with it. */
export async function run(command: string, cwd: string): Promise<string> {
  const started = start(command, cwd);
  const [status] = await started.closed;
  if (status !== 0) throw new Error(`"${command}" failed in ${cwd}:\n${started.output}`);
  return started.output;
}

/** Starts a command that serves on localhost, and waits for it to print its address. */
export async function runServer(command: string, cwd: string): Promise<Server & { output(): string }> {
  const started = start(command, cwd);
  const url = await new Promise<string>((resolve, reject) => {
    started.child.stdout.on('data', () => {
      const address = /http:\/\/localhost:\d+\//.exec(started.output);
      if (address) resolve(address[0]);
    });
    void started.closed.then(() => reject(new Error(`"${command}" ended in ${cwd}:\n${started.output}`)));
  });
  return {
    url,
    output: () => started.output,
    async close() {
      const { pid } = started.child;
      if (process.platform === 'win32') execFileSync('taskkill', ['/t', '/f', '/pid', String(pid)]);
      else process.kill(-pid!);
      await started.closed;
    },
  };
}

/** Makes what a fresh clone would be if the working tree were committed. */
export async function cloneWorkingTree(folder: string): Promise<void> {
  const listed = execFileSync('git', ['ls-files', '-zco', '--exclude-standard'], { cwd: ROOT, encoding: 'utf8' });
  for (const file of listed.split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  const settings = '-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false';
  await run(`git init -q && git add . && git ${settings} commit -qm Test`, folder);
}

export function editFile(path: string, from: string, to: string): void {
  const text = readFileSync(path, 'utf8');
  if (!text.includes(from)) throw new Error(`${path} does not hold "${from}".`);
  writeFileSync(path, text.replace(from, to));
}
