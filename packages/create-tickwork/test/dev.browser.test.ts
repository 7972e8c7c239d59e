// The starter under a real Vite dev server, on the built package. `npm test` builds it first.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { emulateDevice, findLayoutFaults, lacksBrowser, openTab, SCREENS } from '@tickwork/testing';
import { createServer } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../../tools/build/workspace.ts';
import { readTemplate, writeProject } from '../src/template.js';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}.0.1.txt`, import.meta.url), 'utf8');
const TEMPLATE = readTemplate({ name: 'game', run: 'npm run', docs: 'docs' });
const POLL = { timeout: 60_000 };

/** Lists the apps that the page makes, and draws few pixels, as the GPU is a software one. */
const watched = (main: string) =>
  main.replace(
    /createApp\(\{(.*)\}\);/,
    'createApp({$1, display: { pixelRatio: 0.2, shadows: false, msaa: false } });\n(window.apps ??= []).push(app);',
  ) + 'app.firstTick = app.world.time.tick;';

async function startGame(changes: Record<string, string> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'starter-')));
  const files = { ...TEMPLATE, ...changes };
  writeProject(root, { ...files, 'src/main.ts': watched(files['src/main.ts']) });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/tickwork'), 'junction');
  const vite = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0 },
    // As an installed package is, where a linked one is not.
    optimizeDeps: { include: ['tickwork'] },
  });
  await vite.listen();
  const tab = await openTab(
    { url: vite.resolvedUrls!.local[0], close: () => vite.close() },
    { width: 480, height: 320 },
  );
  onTestFinished(async () => {
    await tab.close();
    rmSync(root, { recursive: true });
  });
  const { page } = tab;
  return {
    page,
    banner: page.locator('[data-tickwork=error]'),
    shows: (text: string) => page.getByText(text).first().waitFor(),
    /** Saves a file of the template with one change, or with none. */
    save(name: string, from = '', to = '') {
      expect(TEMPLATE[name]).toContain(from);
      writeFileSync(join(root, name), TEMPLATE[name].replace(from, to));
    },
    /** The state of each app that the page has made, oldest first. */
    apps: () =>
      page.evaluate(() =>
        window.apps.map((app) => {
          try {
            app.use(() => {});
            return app.running ? 'running' : 'stopped';
          } catch {
            return 'disposed';
          }
        }),
      ),
  };
}

describe.skipIf(lacksBrowser())('the starter on the dev server', () => {
  const COINS = 'src/coins.ts';
  const RELEASED = { 'src/main.ts': fixture('main.ts'), 'index.html': fixture('index.html') };

  it.each([
    ['today', {}, 'disposed'],
    // Its main.ts has no way to reach an app whose set-up has failed. That app never starts.
    ['release 0.1', RELEASED, 'stopped'],
  ])('as %s writes it, shows each kind of error and then goes on with the same world', async (_, files, halfMade) => {
    const { page, banner, shows, save, apps } = await startGame(files);
    const expectBanner = (text: RegExp) => expect.poll(() => banner.allInnerTexts().then(String), POLL).toMatch(text);
    await shows('Score 0');

    // The tick has emitted the overlap, and despawned the coin, by the time that it fails.
    save(COINS, 'resource(world, Score).coins += 1;', "throw new Error('<b>oops</b>');");
    await expect.poll(apps, POLL).toEqual(['disposed', 'running']);
    await page.keyboard.down('KeyD');
    await expectBanner(/System "collect" failed.*<b>oops<\/b>\s+in collect, src\/coins\.ts/);
    await page.keyboard.up('KeyD');
    const failedTick = Number(/at tick (\d+)/.exec(await banner.innerText())![1]);
    save(COINS);
    await expect.poll(() => page.evaluate('window.apps[2]?.firstTick'), POLL).toBe(failedTick);
    await page.keyboard.down('KeyD');
    await shows('Score 1 · 4 to go');
    await page.keyboard.up('KeyD');
    expect([await banner.count(), await apps()]).toEqual([0, ['disposed', 'disposed', 'running']]);

    save(COINS, 'const ring =', "throw new Error('no ring');\n$&");
    await expectBanner(/no ring/);
    save(COINS, 'const ring =', 'const ring = =');
    await page.locator('vite-error-overlay').waitFor({ state: 'attached' });
    save(COINS, 'const ring =', "app.addSystem('startup', () => app.world.nothing());\n$&");
    await expectBanner(/stage "startup"/);
    await banner.getByLabel('Close').press('Enter');
    expect(await banner.isVisible()).toBe(false);
    save('src/hud.ts', '${left} to go', '${left} left');
    await expectBanner(/stage "startup"/);
    await banner.waitFor();
    save(COINS);
    await shows('Score 1 · 4 left');
    expect(await page.locator('[data-tickwork=error], vite-error-overlay').count()).toBe(0);
    expect(await apps()).toEqual([...Array(3).fill('disposed'), halfMade, 'disposed', 'disposed', 'running']);
  });

  it('shows an error on its first load, fits each screen, and is played by touch alone', async () => {
    const player = TEMPLATE['src/player.ts'].replace(
      'const isWalking',
      'window.hasLanded = grounded[entity] === 1;\nwindow.highest = Math.max(window.highest ?? 0, columns(world, Transform).y[entity]);\n$&',
    );
    const broken = TEMPLATE[COINS].replace('  despawn,', '  despawn, despwan,').concat('despwan();');
    const { page, banner, shows, save } = await startGame({ [COINS]: broken, 'src/player.ts': player });
    expect(await banner.innerText()).toContain('despwan');
    const device = await emulateDevice(page);
    await device.become(SCREENS[0]);
    expect(await findLayoutFaults(page, '[data-tickwork=error] > button', 40)).toEqual([]);
    save(COINS);
    await shows('Score 0');

    const middleOf = async (selector: string) => {
      const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
      return { x: x + width / 2, y: y + height / 2 };
    };
    const [stick, jump] = [await middleOf('.tickwork-touch-stick'), await middleOf('.tickwork-touch-button')];
    await expect.poll(() => page.evaluate('window.hasLanded'), POLL).toBe(true);
    await device.touch(jump);
    await expect.poll(() => page.evaluate('window.highest'), POLL).toBeGreaterThan(1);
    await device.touch();
    await expect.poll(() => page.evaluate('window.hasLanded'), POLL).toBe(true);
    await device.touch(stick);
    await device.touch({ ...stick, x: stick.x + 50 });
    await shows('Score 1');
    await device.touch();

    for (const screen of SCREENS) {
      await device.become(screen);
      expect(await findLayoutFaults(page, 'p, [class^=tickwork-touch]'), `${screen.width}`).toEqual([]);
    }
  });
});
