import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openTab, readPicture } from '@tickwork/testing';
import { createLogger, createServer } from 'vite';

const ROOT = join(import.meta.dirname, '..');
const CACHE = join(ROOT, '../../.cache/demo');
/** What Vite says before the first page is served, if it is made to start afresh or the machine is slow. */
const STARTING = /Forced re-optimization|(scanning|bundling) dependencies/;

/** The server of `npm start`, as on its first run: with nothing optimised yet. `log` gets all that it would print. */
export async function startSite() {
  const log: string[] = [];
  const record = (line: string) => void (STARTING.test(line) || log.push(line));
  const vite = await createServer({
    root: ROOT,
    cacheDir: join(CACHE, 'vite'),
    optimizeDeps: { force: true },
    customLogger: { ...createLogger(), info: record, warn: record, warnOnce: record, error: record },
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await vite.listen();
  return { url: vite.resolvedUrls!.local[0], log, close: () => vite.close() };
}

/** A software GPU cannot keep up with a real loop, so the page gets no frames but those that a test asks for. */
function stopFrames() {
  window.requestAnimationFrame = () => 0;
}

/** Every picture that a test takes is left here, to be looked at. */
export function picturePath(name: string) {
  mkdirSync(join(CACHE, 'pictures'), { recursive: true });
  return join(CACHE, 'pictures', `${name}.png`);
}

/** Opens a page of the site. `call` reaches the exports of probe.ts, and `run` gives a function the app and the engine. */
export async function openPage(
  site,
  path: string,
  { width = 640, height = 400, hasTouch = false, before = stopFrames } = {},
) {
  const tab = await openTab({ url: site.url + path, close: async () => {} }, { width, height, hasTouch, before });
  const probe = () => tab.page.evaluate(`void (window.exported = import('/test/probe.ts'))`);
  await probe();
  return {
    ...tab,
    probe,
    /** Loads a page of the site afresh, and waits until it has started. */
    async visit(other: string) {
      await tab.page.goto('about:blank');
      await tab.page.goto(site.url + other);
      await probe();
      await tab.call('step', 0);
    },
    run: (work) => tab.page.evaluate(`exported.then((probe) => probe.run(${work}))`),
    async picture(name: string) {
      const png = Uint8Array.from(await tab.call('picture'));
      writeFileSync(picturePath(name), png);
      return readPicture(png);
    },
  };
}

/** The part of a picture that is strongly coloured. The sky, the haze and the floors are all pale. */
export function vividShare({ width, height, pixels }) {
  let vivid = 0;
  for (let at = 0; at < pixels.length; at += 4) {
    const color = pixels.subarray(at, at + 3);
    if (Math.max(...color) - Math.min(...color) > 0.5 * Math.max(...color)) vivid++;
  }
  return vivid / (width * height);
}
