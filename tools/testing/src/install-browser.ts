// Fetches a browser if the machine has none. A failure is left for the tests, which skip or, with CI=true, fail.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../../build/workspace.ts';
import { findChromium, inFirefox } from './browser.ts';
import { DEBIAN_CHROMIUM, DEBIAN_FIREFOX, isDebian, unpack } from './debian-browsers.ts';
import { findFirefox } from './firefox.ts';

function downloadWithPlaywright(): void {
  const cli = join(ROOT, 'node_modules/playwright-core/cli.js');
  execFileSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' });
}

function installChromium(): void {
  if (process.env.CHROME_PATH || findChromium()) return;
  console.error('No Chrome or Chromium was found, so one is being downloaded.');
  if (isDebian()) unpack(DEBIAN_CHROMIUM);
  else downloadWithPlaywright();
}

function installFirefox(): void {
  if (process.env.FIREFOX_PATH || findFirefox() || !isDebian()) return;
  console.error("No Firefox was found, so Debian's is being downloaded.");
  unpack(DEBIAN_FIREFOX);
}

try {
  if (inFirefox) installFirefox();
  else installChromium();
} catch (error) {
  console.error(`The browser could not be installed: ${(error as Error).message}`);
}
