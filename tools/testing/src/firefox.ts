import { existsSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { firefox, type Browser } from 'playwright-core';
import { DEBIAN_FIREFOX, VULKAN_DRIVERS } from './debian-browsers.ts';

export const NO_FIREFOX = 'No Firefox was found; set FIREFOX_PATH to one.';

const PREFERENCES = {
  'dom.webgpu.enabled': true,
  'gfx.webgpu.ignore-blocklist': true,
  // The rest keeps the browser from calling home.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
};

/** `FIREFOX_PATH`; or else an installed Firefox; or else one that `npm run test:firefox` has fetched. */
export function findFirefox(): string | undefined {
  const { FIREFOX_PATH, PATH = '' } = process.env;
  const usual = [
    ...PATH.split(delimiter).flatMap((folder) => [join(folder, 'firefox'), join(folder, 'firefox-esr')]),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    DEBIAN_FIREFOX.launcher,
  ];
  return (FIREFOX_PATH ? [FIREFOX_PATH] : usual).find((path) => existsSync(path));
}

/** The file that describes lavapipe, Mesa's software GPU. Without one, Firefox takes the machine's own GPU. */
function findLavapipe(): string | undefined {
  return [dirname(DEBIAN_FIREFOX.launcher), '/']
    .map((root) => join(root, VULKAN_DRIVERS))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).flatMap((name) => (name.startsWith('lvp_') ? join(folder, name) : [])))[0];
}

/** Drives an ordinary Firefox over WebDriver BiDi. From 1.65 on, Playwright sends it a command that Firefox ESR 153 lacks. */
export function launchFirefox(): Promise<Browser> {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error(NO_FIREFOX);
  const env = { VK_ICD_FILENAMES: findLavapipe(), ...process.env };
  return firefox.launch({ channel: 'moz-firefox', executablePath, env, firefoxUserPrefs: PREFERENCES });
}

/** Runs in a page. Firefox does not pass WebGPU's validation messages on to a test, so this prints them as errors. */
export function printValidationErrors(): void {
  if (!('gpu' in navigator)) return;
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (this: GPUAdapter, descriptor?: GPUDeviceDescriptor) {
    const device = await requestDevice.call(this, descriptor);
    device.addEventListener('uncapturederror', (event) => console.error(`WebGPU: ${event.error.message}`));
    return device;
  };
}
