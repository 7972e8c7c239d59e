import { lacksBrowser } from '@tickwork/testing';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openPage, picturePath, startSite } from './site.ts';

const SIZES = [
  [390, 844],
  [844, 390],
  [1920, 1080],
];

describe.skipIf(lacksBrowser())('the input page', () => {
  let site, tab, page, devtools;
  const frames = () => tab.call('runFrames', 3);
  const group = (name) => page.getByRole('group', { name, exact: true });
  const stored = () => page.evaluate(() => ({ ...localStorage }));
  const dotX = async () => (await page.locator('.dot').boundingBox()).x;

  async function reload({ settings = undefined, size: [width, height] = [1200, 900], touch = false } = {}) {
    await page.evaluate(
      (text) => (text ? localStorage.setItem('tickwork.input', text) : localStorage.clear()),
      settings,
    );
    await page.setViewportSize({ width, height });
    await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: touch, maxTouchPoints: 5 });
    await page.reload();
    await tab.probe();
    await frames();
  }

  async function bind(name, key) {
    await group(name).getByRole('button').click();
    await page.keyboard.press(key);
    await frames();
  }

  beforeAll(async () => {
    site = await startSite();
    tab = await openPage(site, 'devices.html');
    ({ page } = tab);
    devtools = await page.context().newCDPSession(page);
  });
  afterEach(() => {
    if (tab.errors.length > 0) throw new Error(tab.errors.splice(0).join('\n'));
  });
  afterAll(async () => {
    await tab?.close();
    await site?.close();
  });

  test('inverts MouseX, in its reading and in the motion that the game turns its camera by', async () => {
    await reload();
    const { x, y } = await page.locator('.pad').boundingBox();
    const moveRight = async () => {
      await page.mouse.move(x + 100, y + 100);
      await frames();
      const before = await dotX();
      await page.mouse.move(x + 120, y + 100);
      await frames();
      return [Math.round((await dotX()) - before), ...(await group('MouseX').locator('output').allTextContents())];
    };
    expect(await moveRight()).toEqual([20, 'raw 20', 'value 0.020']);
    await group('MouseX').getByLabel('invert').check();
    expect(await moveRight()).toEqual([-20, 'raw 20', 'value -0.020']);
  });

  test('warns at both places of a key that is bound twice, until it is not', async () => {
    await reload();
    const warnings = () => page.locator('.warning:not(:empty)').allTextContents();
    expect(await warnings()).toEqual([]);
    await bind('jump press', 'KeyW');
    expect(await warnings()).toEqual(['KeyW is also bound to jump.', 'KeyW is also bound to move up.']);
    await tab.screenshot(picturePath('devices-conflict'));
    await group('jump').getByRole('button', { name: 'Default' }).click();
    await frames();
    expect(await warnings()).toEqual([]);
  });

  test('says that the settings are unreadable, and a reset keeps their text and stores changes again', async () => {
    const damaged = '{"format":"<b>tickwork';
    await reload({ settings: damaged, size: SIZES[0] });
    await bind('jump press', 'KeyJ');
    expect(await page.getByRole('alert').textContent()).toMatch(/cannot be read.*Changes are not stored/);
    await page.getByRole('button', { name: 'Reset all settings' }).scrollIntoViewIfNeeded();
    await tab.screenshot(picturePath('devices-unreadable'));
    await page.getByRole('button', { name: 'Reset all settings' }).click();
    await bind('jump press', 'KeyK');
    expect(await page.getByRole('alert').textContent()).toMatch(/^The unreadable settings are kept/);
    expect(await stored()).toEqual({
      'tickwork.input': expect.stringContaining('KeyK'),
      'tickwork.input.unreadable': damaged,
    });
  });

  test('works with the keyboard alone, and a reset can be undone', async () => {
    await reload();
    const tabTo = async (control) => {
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press('Tab');
        if (await control.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error('Tab does not reach it.');
    };
    const [invert, walk] = [group('MouseY').getByLabel('invert'), group('walk press').getByRole('button')];
    await tabTo(invert);
    await page.keyboard.press('Space');
    await tab.call('setGamepad', {});
    await frames();
    expect(await invert.evaluate((element) => element === document.activeElement)).toBe(true);
    await tabTo(group('LeftStickX').getByLabel('dead zone'));
    await page.keyboard.press('ArrowRight');
    await tabTo(walk);
    for (const key of ['Enter', 'Escape', 'Space', 'Enter']) await page.keyboard.press(key);
    const shown = async () => {
      await frames();
      const deadZone = await group('LeftStickY').getByLabel('dead zone').inputValue();
      return [await invert.isChecked(), deadZone, await walk.textContent()];
    };
    expect(await shown()).toEqual([true, '0.16', 'Enter']);

    await tabTo(page.getByRole('button', { name: 'Reset all settings' }));
    await page.keyboard.press('Enter');
    expect(await shown()).toEqual([false, '0.15', 'ShiftLeft']);
    await page.keyboard.press('Enter');
    expect(await shown()).toEqual([true, '0.16', 'Enter']);
    expect((await stored())['tickwork.input']).toContain('Enter');
  });

  test.each(SIZES)('fits %d×%d, and works with touch alone', async (...size) => {
    await reload({ size, touch: true });
    await tab.call('setGamepad', { axes: [0.6, 0], held: [0, 12] });
    await frames();
    const touch = (type, ...points) =>
      devtools.send('Input.dispatchTouchEvent', { type, touchPoints: points.map((point, id) => ({ ...point, id })) });
    const middleOf = async (control) => {
      await control.evaluate((element) => element.scrollIntoView({ block: 'nearest' }));
      const { x, y, width, height } = await control.boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    };
    const tap = async (control) => {
      await touch('touchStart', await middleOf(control));
      await touch('touchEnd');
    };
    const until = (read) => expect.poll(async () => (await frames(), read()), { timeout: 30_000 });

    const misfits = await page.locator('main :is(button, label, output, kbd, .card)').evaluateAll((all) =>
      all
        .filter((element) => {
          const { left, right, height } = element.getBoundingClientRect();
          const isSmall = element.matches('button, label') && height < 44;
          return left < 0 || right > innerWidth || isSmall || element.scrollWidth > element.clientWidth + 1;
        })
        .map((element) => element.textContent),
    );
    expect(misfits).toEqual([]);
    await tab.screenshot(picturePath(`devices-${size.join('x')}`));

    await tab.call('setGamepad', {});
    const stick = await middleOf(page.locator('.tickwork-touch-stick'));
    const jump = await middleOf(page.locator('.tickwork-touch-button'));
    await touch('touchStart', { ...stick, x: stick.x + 45 }, jump);
    const actions = async () => [
      await group('move').getByTitle('x').textContent(),
      await group('jump').locator('.on').count(),
    ];
    await until(actions).toEqual(['x 1.00', 1]);
    await touch('touchEnd');

    const binding = group('jump press').getByRole('button');
    await tap(binding);
    await until(() => binding.textContent()).toContain('To cancel');
    await tap(binding);
    await until(() => binding.textContent()).toContain('Space');
  });
});
