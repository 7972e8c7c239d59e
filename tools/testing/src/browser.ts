import { existsSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';
import { usualPlaces } from '../../../packages/cli/src/chrome/find-chrome.ts';
import { lacks } from './data.ts';
import { DEBIAN_CHROMIUM } from './debian-browsers.ts';
import { findFirefox, launchFirefox, NO_FIREFOX } from './firefox.ts';

/** Whether `TICKWORK_BROWSER=firefox` has put Firefox in the place of Chromium, as `npm run test:firefox` does. */
export const inFirefox: boolean = process.env.TICKWORK_BROWSER === 'firefox';

/** WebGPU in software, so that tests need no GPU; and none of the browser's own traffic. */
const FLAGS = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const NO_CHROMIUM = 'No Chrome or Chromium was found; set CHROME_PATH to one.';

/** `CHROME_PATH`; or else an installed browser; or else one that `npm test` has fetched. */
export function findChromium(): string | undefined {
  const { platform, env } = process;
  const places = env.CHROME_PATH
    ? [env.CHROME_PATH]
    : [...usualPlaces(platform, env), DEBIAN_CHROMIUM.launcher, chromium.executablePath()];
  return places.find((path) => existsSync(path));
}

/** For `describe.skipIf(lacksBrowser())`. */
export function lacksBrowser(): boolean {
  if (inFirefox) return lacks(findFirefox() !== undefined, NO_FIREFOX);
  return lacks(findChromium() !== undefined, NO_CHROMIUM);
}

export function browserPath(): string {
  const path = findChromium();
  if (!path) throw new Error(NO_CHROMIUM);
  return path;
}

export function launchBrowser(isFirefox: boolean = inFirefox): Promise<Browser> {
  return isFirefox ? launchFirefox() : chromium.launch({ executablePath: browserPath(), args: FLAGS });
}
