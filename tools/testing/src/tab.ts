import type { Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { inFirefox, launchBrowser } from './browser.ts';
import { printValidationErrors } from './firefox.ts';
import { serveModule, type Server } from './server.ts';

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, top row first. */
  readonly pixels: Uint8Array;
  at(x: number, y: number): number[];
}

export interface Tab {
  readonly page: Page;
  /** Uncaught exceptions, console errors, WebGPU validation messages and warnings of unknown options. */
  readonly errors: string[];
  /** Calls an export of the tab's module. */
  call<Result = unknown>(name: string, ...args: unknown[]): Promise<Result>;
  /** What the tab shows. With a path, it is saved there too. */
  screenshot(path?: string): Promise<Picture>;
  close(): Promise<void>;
}

export interface TabOptions {
  width?: number;
  height?: number;
  /** Gives the page a touch screen. */
  hasTouch?: boolean;
  /** Runs in the page before its own scripts. */
  before?: () => void;
  /** `false` opens Chromium even when the tests run in Firefox. */
  firefox?: boolean;
}

export function readPicture(png: Uint8Array): Picture {
  const { width, height, data: pixels } = PNG.sync.read(Buffer.from(png));
  return { width, height, pixels, at: (x, y) => [...pixels.subarray((y * width + x) * 4, (y * width + x + 1) * 4)] };
}

/** Opens a TypeScript module, or a server's page, in a new browser. Closing the tab closes the server. */
export async function openTab(
  site: string | Server,
  { width = 640, height = 480, hasTouch, before, firefox = inFirefox }: TabOptions = {},
): Promise<Tab> {
  const server = typeof site === 'string' ? await serveModule(site) : site;
  const browser = await launchBrowser(firefox);
  const page = await browser.newPage({ viewport: { width, height }, hasTouch });
  const errors: string[] = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    const isFault =
      message.type() === 'warning' &&
      /While (calling|validating|encoding)|WGSL|\[Invalid |there is no option/.test(message.text());
    if (message.type() === 'error' || isFault) errors.push(message.text());
  });
  if (firefox) await page.addInitScript(printValidationErrors);
  if (before) await page.addInitScript(before);
  await page.goto(server.url);
  return {
    page,
    errors,
    call: (name, ...args) =>
      page.evaluate(async ([key, values]) => (await Reflect.get(window, 'exported'))[key](...values), [
        name,
        args,
      ] as const),
    screenshot: async (path) => readPicture(await page.screenshot({ path })),
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
