import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lacksBrowser } from '@tickwork/testing';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openPage, picturePath, startSite, vividShare } from './site.ts';

const FOLDER = join(import.meta.dirname, '../src/examples');
const EXAMPLES = readdirSync(FOLDER).flatMap((file) => (file.endsWith('.ts') ? [file.slice(0, -3)] : []));

describe.skipIf(lacksBrowser())('the demo site', () => {
  let site;
  beforeAll(async () => void (site = await startSite()));
  afterAll(() => site?.close());

  describe('gallery', () => {
    let tab;
    beforeAll(async () => void (tab = await openPage(site, 'gallery.html', { width: 960, height: 360 })));
    afterAll(() => tab?.close());

    test.each(EXAMPLES)('%s draws beside its source', async (name) => {
      await tab.call('follow', `#${name}`);
      await tab.call('step', 70);
      const picture = await tab.picture(name);
      expect(await tab.page.locator('[role=alert]').allTextContents()).toEqual([]);
      expect(tab.errors.splice(0)).toEqual([]);
      expect(vividShare(picture)).toBeGreaterThan(0.003);
      const shown = (await tab.page.textContent('pre')).replace('import …', '');
      expect(shown).toBe(readFileSync(join(FOLDER, `${name}.ts`), 'utf8'));
    });
  });

  test('the crowd is 5,000 characters in 5,000 poses and one draw', async () => {
    const tab = await openPage(site, 'crowd.html', { width: 320, height: 200 });
    onTestFinished(() => tab.close());
    const poses = await tab.run(({ world }, { Animator, columns, query, setDisplay }) => {
      setDisplay(world, { shadows: false, msaa: false });
      const all = query(world, [Animator]).map((entity) => columns(world, Animator).pose.get(entity).join());
      return [all.length, new Set(all).size];
    });
    expect(poses).toEqual([5000, 5000]);
    const crowded = vividShare(await tab.picture('crowd'));
    // The other two are the ground and the tower.
    expect(await tab.run(({ world }, { getRenderStats }) => getRenderStats(world).drawCalls)).toBe(3);
    await tab.run(({ world }, { Animator, despawn, query }) => {
      for (const entity of query(world, [Animator])) despawn(world, entity);
    });
    expect(crowded - vividShare(await tab.picture('crowd-gone'))).toBeGreaterThan(0.1);
    expect(tab.errors).toEqual([]);
  });

  test('the tree page draws each kind of volume', async () => {
    const tab = await openPage(site, 'trees.html', { width: 480, height: 360 });
    onTestFinished(() => tab.close());
    const pictures = new Set();
    for (const kind of ['aabb', 'obb', 'sphere']) {
      await tab.page.getByLabel('Volumes').selectOption(kind);
      const { pixels } = await tab.picture(`trees-${kind}`);
      const lines = pixels.filter((red, at) => at % 4 === 0 && red < 120 && pixels[at + 1] > 160).length;
      expect(lines).toBeGreaterThan(1000);
      pictures.add(lines);
    }
    expect(pictures.size).toBe(3);
    expect(await tab.page.textContent('.about')).toMatch(/Level 3 of \d+ has \d+ volumes/);
    expect(tab.errors).toEqual([]);
  });

  test('the input page shows a gamepad live, calibrates it, and rebinds an action for the game', async () => {
    const tab = await openPage(site, 'devices.html', { width: 1200, height: 1000 });
    onTestFinished(() => tab.close());
    const { page } = tab;
    const press = async (controls) => {
      await tab.call('setGamepad', controls);
      await tab.call('runFrames', 2);
    };
    const card = page.locator('.card', { hasText: 'Scripted pad' }).last();
    const stick = card.locator('.row', { hasText: 'LeftStickX' });
    await press({ axes: [0.6, 0], held: [0] });
    expect(await stick.locator('output').allTextContents()).toEqual(['raw 0.60', 'value 0.53']);
    expect(await card.locator('kbd.on').allTextContents()).toEqual(['PadSouth', '·']);
    await tab.screenshot(picturePath('devices'));

    // A worn stick rests at 0.2 and reaches only 0.6.
    await press({ axes: [0.2, 0] });
    await card.getByRole('button', { name: 'Calibrate' }).click();
    for (const x of [-0.7, 0.6]) await press({ axes: [x, 0] });
    await card.getByRole('button', { name: 'Move each axis' }).click();
    await press({ axes: [0.6, 0] });
    expect(await stick.getByTitle('value').textContent()).toBe('value 1.00');
    await press({ axes: [0.2, 0] });
    expect(await stick.getByTitle('value').textContent()).toBe('value 0.00');

    await page.getByRole('button', { name: /^Space/ }).click();
    await tab.call('runFrames', 2);
    await page.keyboard.press('KeyJ');
    await tab.call('runFrames', 2);
    await tab.call('runFrames', 1);
    expect(await page.getByRole('button', { name: 'KeyJ' }).textContent()).not.toContain('Space');

    await page.getByRole('link', { name: 'Game' }).click();
    await page.waitForSelector('.toolbar');
    await tab.probe();
    await tab.call('hideCanvas');
    await tab.call('runFrames', 10);
    await page.keyboard.down('KeyJ');
    await tab.call('step', 10);
    expect((await tab.call('describeGame')).heroes[0].state).toBe('airborne');
    expect(tab.errors).toEqual([]);
  });

  test('the server has had nothing to say', () => {
    expect(site.log).toEqual([]);
  });
});
