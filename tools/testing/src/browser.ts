import { existsSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';
import { usualPlaces } from '../../../packages/cli/src/chrome/find-chrome.ts';
import { lacks } from './data.ts';
import { UNPACKED_CHROMIUM } from './debian-chromium.ts';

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

const NO_BROWSER = 'No Chrome or Chromium was found; set CHROME_PATH to one.';

/** `CHROME_PATH`; or else an installed browser; or else one that `npm test` has fetched. */
export function findBrowser(): string | undefined {
  const { platform, env } = process;
  const places = env.CHROME_PATH
    ? [env.CHROME_PATH]
    : [...usualPlaces(platform, env), UNPACKED_CHROMIUM, chromium.executablePath()];
  return places.find((path) => existsSync(path));
}

/** For `describe.skipIf(lacksBrowser())`. */
export function lacksBrowser(): boolean {
  return lacks(findBrowser() !== undefined, NO_BROWSER);
}

export function browserPath(): string {
  const path = findBrowser();
  if (!path) throw new Error(NO_BROWSER);
  return path;
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: browserPath(), args: FLAGS });
}
