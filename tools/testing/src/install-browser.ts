// Fetches a browser if the machine has none. A failure is left for the tests, which skip or, with CI=true, fail.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../../build/workspace.ts';
import { findBrowser } from './browser.ts';
import { isDebian, unpackDebianChromium } from './debian-chromium.ts';

function downloadWithPlaywright(): void {
  const cli = join(ROOT, 'node_modules/playwright-core/cli.js');
  execFileSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' });
}

if (!process.env.CHROME_PATH && !findBrowser()) {
  console.error('No Chrome or Chromium was found, so one is being downloaded.');
  try {
    if (isDebian()) unpackDebianChromium();
    else downloadWithPlaywright();
  } catch (error) {
    console.error(`The browser could not be installed: ${(error as Error).message}`);
  }
}
