// Runs the long game of the determinism tests in Firefox and in Node, and compares the hashes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { serve } from '@tickwork/testing';
import { bundlePage } from '../build/bundle.ts';
import { ROOT } from '../build/workspace.ts';

const TICKS = 10_000;
const TIME_LIMIT_MS = 300_000;

const PAGE = `<script type="module">
  const run = import('./main.js').then(({ runLongGame }) => runLongGame(${TICKS}, { rollbacks: true }));
  dump('RESULT ' + (await run.then(({ hash }) => hash, String)) + '\\n');
</script>`;

/** `dump` prints to standard output. The rest keeps the browser from calling home. */
const PREFERENCES = {
  'browser.dom.window.dump.enabled': true,
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
};

function findFirefox(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'firefox'), join(folder, 'firefox-esr')]);
  const usual = ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'];
  const found = [process.env.FIREFOX_PATH ?? [...onPath, ...usual]].flat().find((path) => existsSync(path));
  if (!found) throw new Error('No Firefox was found. Install it, or set FIREFOX_PATH.');
  return found;
}

async function hashInFirefox(folder: string): Promise<string> {
  const path = findFirefox();
  const server = await serve(folder);
  const preferences = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});`);
  writeFileSync(join(folder, 'user.js'), preferences.join('\n'));
  const args = ['--headless', '--no-remote', '--profile', folder, server.url];
  const firefox = spawn(path, args, { stdio: ['ignore', 'pipe', 'ignore'], timeout: TIME_LIMIT_MS });
  const exited = once(firefox, 'exit');
  try {
    for await (const line of createInterface(firefox.stdout))
      if (line.startsWith('RESULT ')) return line.slice('RESULT '.length);
    throw new Error('Firefox ended without a result.');
  } finally {
    firefox.kill();
    await Promise.all([exited, server.close()]);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'tickwork-firefox-'));
try {
  for (const { fileName, code } of await bundlePage(join(ROOT, 'packages/runtime/test/long-game.ts')))
    writeFileSync(join(folder, fileName), code);
  writeFileSync(join(folder, 'index.html'), PAGE);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const inFirefox = await hashInFirefox(folder);
  const { runLongGame } = await import(pathToFileURL(join(folder, 'main.js')).href);
  const { hash: inNode } = await runLongGame(TICKS);
  console.log(`Firefox: ${inFirefox}\nNode:    ${inNode}`);
  if (inFirefox !== inNode) throw new Error('The hashes differ.');
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, maxRetries: 5 });
}
