import { join } from 'node:path';
import { createCoreApp, hashWorld, playReplay } from '@tickwork/core';
import { addActions, inputPlugin, readActions } from '@tickwork/input';
import { lacksBrowser, openTab } from '@tickwork/testing';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Controls } from './page.ts';

describe.skipIf(lacksBrowser())('input in a browser', () => {
  let tab, page, keyboard, mouse, devtools;
  const frame = (ticks) => tab.call('frame', ticks);
  const settle = async () => (await frame(4)).at(-1);
  const edges = (states) => states.map(({ pressed, released }) => pressed - released);
  /** Moves, wheel turns and touches reach the page with its next picture. */
  const painted = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const touch = async (type, ...points) => {
    await devtools.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    await painted();
  };

  beforeAll(async () => {
    tab = await openTab(join(import.meta.dirname, 'page.ts'));
    ({ page } = tab);
    ({ keyboard, mouse } = page);
    devtools = await page.context().newCDPSession(page);
  });
  beforeEach(() => tab.call('reset'));
  afterEach(() => {
    if (tab.errors.length > 0) throw new Error(tab.errors.splice(0).join('\n'));
  });
  afterAll(() => tab?.close());

  test('a tap in a frame with no tick, and a repeating key in a frame with two, are one press each', async () => {
    await keyboard.press('Space');
    expect(await frame(0)).toEqual([]);
    expect(edges((await frame(3)).map(({ jump }) => jump))).toEqual([1, -1, 0]);
    for (let repeat = 0; repeat < 3; repeat++) await keyboard.down('Space');
    expect(edges((await frame(2)).map(({ jump }) => jump))).toEqual([1, 0]);
    await keyboard.up('Space');
    expect(edges((await frame(2)).map(({ jump }) => jump))).toEqual([-1, 0]);
  });

  test('only bound keys and wheels are kept from the page', async () => {
    await mouse.move(300, 150);
    await keyboard.press('Space');
    for (const delta of [-120, -100, 300]) {
      await mouse.wheel(0, delta);
      await painted();
      expect((await frame(1))[0].zoom).toBe(Math.round(-delta / 100));
    }
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await keyboard.press('End');
    await page.waitForFunction(() => scrollY === document.documentElement.scrollHeight - innerHeight);
  });

  test('mouse motion of 10 and 8 px totals 18, and 10 px over two ticks totals 10', async () => {
    const motion = async (x, ticks) => {
      await mouse.move(x, 100);
      return (await frame(ticks)).map(({ pointer }) => pointer.dx);
    };
    await motion(200, 1);
    expect([await motion(210, 0), await motion(218, 1), await motion(228, 2)]).toEqual([[], [18], [10, 0]]);
  });

  test('a click is placed from 0 to 1 of the canvas, and one beside it is not seen', async () => {
    await mouse.click(50, 300);
    await mouse.click(200, 200);
    await mouse.move(400, 100);
    const pointers = (await frame(4)).map(({ pointer }) => pointer);
    expect(edges(pointers)).toEqual([1, -1, 0, 0]);
    expect(pointers).toMatchObject([{ x: 0.25, y: 0.75, aspect: 2, inside: true }, { x: 0.75, y: 0.25 }, {}, {}]);
  });

  test('a drag with two buttons is followed off the canvas', async () => {
    await mouse.move(300, 150);
    await mouse.down();
    await mouse.down({ button: 'middle' });
    await mouse.move(600, 350);
    expect(await settle()).toMatchObject({
      held: ['MouseLeft', 'MouseMiddle'],
      pointer: { x: 1.25, y: 1.5, inside: false },
    });
    await mouse.up();
    await mouse.up({ button: 'middle' });
    expect((await settle()).held).toEqual([]);
  });

  test.each(['#field', '#inner', '#note'])('typing in %s does not steer the game', async (selector) => {
    await keyboard.down('KeyD');
    expect((await settle()).move.x).toBe(1);
    await page.focus(selector);
    await keyboard.type('w a');
    expect((await frame(4)).flatMap(({ held }) => held)).toEqual([]);
    expect(await page.locator(selector).evaluate((field) => field.value ?? field.textContent)).toContain('w a');
    await keyboard.up('KeyD');
  });

  test('no key stays down when the window loses focus', async () => {
    await keyboard.down('KeyW');
    await keyboard.down('ShiftLeft');
    expect((await settle()).held).toEqual(['ShiftLeft', 'KeyW']);
    await page.evaluate(() => document.body.appendChild(document.createElement('iframe')).contentWindow.focus());
    expect((await settle()).held).toEqual([]);
    await keyboard.up('KeyW');
    await keyboard.up('ShiftLeft');
    await page.evaluate(() => window.focus());
  });

  test('no key stays down whose keyup Meta swallows', async () => {
    for (const key of ['KeyW', 'MetaLeft', 'KeyK']) await keyboard.down(key);
    const ticks = await frame(3);
    expect([ticks[0].held, ticks[2].held]).toEqual([['MetaLeft', 'KeyK', 'KeyW'], ['MetaLeft']]);
    await keyboard.up('MetaLeft');
    expect((await settle()).held).toEqual([]);
    for (const key of ['KeyW', 'KeyK']) await keyboard.up(key);
  });

  test('a modifier whose keyup the system swallows is let go at the next key', async () => {
    const send = (type, code, modifiers) => devtools.send('Input.dispatchKeyEvent', { type, code, modifiers });
    await send('keyDown', 'ShiftLeft', 8);
    expect((await settle()).held).toEqual(['ShiftLeft']);
    await send('keyDown', 'KeyW', 0);
    expect((await settle()).held).toEqual(['KeyW']);
    await send('keyUp', 'KeyW', 0);
  });

  test("Windows' AltGr does not press Ctrl, and a click lets go of it when its keyup is lost", async () => {
    const timestamp = Date.now() / 1000;
    const send = (code, key, modifiers) =>
      devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', code, key, modifiers, timestamp });
    await Promise.all([send('ControlLeft', 'Control', 2), send('AltRight', 'AltGraph', 3)]);
    expect((await frame(2)).map(({ held }) => held)).toEqual([['AltRight'], ['AltRight']]);
    await mouse.click(50, 300);
    expect((await settle()).held).toEqual([]);
  });

  test('a notch of a wheel on macOS is a click, and the same distance on a trackpad is not', async () => {
    await mouse.move(300, 150);
    const clicks = [];
    for (const delta of [-4.000244, -4, -4, 4.000244]) {
      await mouse.wheel(0, delta);
      await painted();
      clicks.push((await frame(1))[0].zoom);
    }
    expect(clicks).toEqual([1, 0, 0, -1]);
  });

  test('a world at rest hashes like a headless one, and what it records plays in Node', async () => {
    const app = await createCoreApp({ capacity: 64, ticksPerSecond: 50 });
    app.use(inputPlugin);
    addActions(app.world, Controls);
    app.step(4);
    await settle();
    expect(await tab.call('hash')).toBe(hashWorld(app.world));

    await tab.call('record');
    await keyboard.press('KeyW');
    await mouse.click(222, 111);
    await tab.call('setPad', 1, 0.4);
    const seen = await frame(3);
    playReplay(app, Uint8Array.from(await tab.call('stopRecording')));
    for (const { move, jump, fire, zoom } of seen) {
      app.step();
      expect(readActions(app.world, Controls)).toEqual({ move, jump, fire, zoom });
    }
    expect([seen[0].jump.pressed, hashWorld(app.world)]).toEqual([true, await tab.call('hash')]);
    app.dispose();
  });

  test('a scripted pad steers and jumps in real time', async () => {
    const seen = [];
    const until = (holds) =>
      expect
        .poll(async () => (seen.push(...(await tab.call('takeTicks'))), seen.some(holds)), { timeout: 30_000 })
        .toBe(true);
    await tab.call('start');
    await tab.call('setPad', 1, -1);
    await until(({ move, jump }) => move.x === -1 && jump.held && !jump.pressed);
    await tab.call('setPad', 0, 0.1);
    await until(({ move, jump }) => move.x === 0 && jump.released);
    expect(edges(seen.map(({ jump }) => jump)).filter(Boolean)).toEqual([1, -1]);
  });

  test('fingers are tracked, and the first is the pointer', async () => {
    await touch('touchStart', [200, 100]);
    await touch('touchStart', [200, 100], [400, 200]);
    await frame(1);
    await touch('touchMove', [300, 100], [400, 200]);
    expect(await frame(1)).toMatchObject([
      {
        pointer: { x: 0.5, dx: 100, held: true },
        touches: [
          { finger: 0, x: 0.5, y: 0.25 },
          { finger: 1, x: 0.75, y: 0.75 },
        ],
      },
    ]);
    await touch('touchEnd');
    expect(await frame(2)).toMatchObject([
      { pointer: { released: true }, touches: [{ released: true }, { released: true }] },
      { touches: [] },
    ]);
  });

  test('the touch stick steers, and springs back', async () => {
    await tab.call('addStick');
    const { x, y, width } = await page.locator('.tickwork-touch-stick').boundingBox();
    const [middleX, middleY] = [x + width / 2, y + width / 2];
    await touch('touchStart', [middleX, middleY]);
    await touch('touchMove', [middleX + 90, middleY - 120]);
    expect(await settle()).toMatchObject({ move: { x: expect.closeTo(0.6, 4), y: expect.closeTo(0.8, 4) }, held: [] });
    const picture = await tab.screenshot(process.env.TOUCH_STICK_PICTURE);
    expect(picture.at(middleX + 28, middleY - 37)[0]).toBeGreaterThan(picture.at(middleX - 28, middleY + 37)[0] + 100);
    await touch('touchEnd');
    expect((await settle()).move).toEqual({ x: 0, y: 0 });
  });

  describe('the touch stick with buttons', () => {
    const [STICK, PUSHED, JUMP, FIRE] = [
      [92, 388],
      [192, 388],
      [572, 412],
      [572, 320],
    ];
    const holdBoth = async () => {
      await touch('touchStart', STICK);
      await touch('touchMove', PUSHED);
      await touch('touchStart', PUSHED, JUMP);
      expect(await settle()).toMatchObject({ move: { x: 1 }, jump: { held: true }, fire: { held: false } });
    };
    const AT_REST = { move: { x: 0, y: 0 }, jump: { held: false } };
    beforeEach(async () => {
      await tab.call('addStick');
      await tab.call('addButton', 'jump', { label: '<b>Jump' });
      await tab.call('addButton', 'fire');
    });

    test('steers, jumps and looks with three fingers, whatever the action is bound to', async () => {
      await tab.call('bindJump', []);
      await holdBoth();
      await touch('touchStart', PUSHED, JUMP, [300, 100]);
      await touch('touchMove', PUSHED, JUMP, [330, 100]);
      expect(await frame(1)).toMatchObject([
        { move: { x: 1 }, jump: { held: true }, pointer: { dx: 30 }, touches: [{ finger: 0 }] },
      ]);
      await tab.screenshot(process.env.TOUCH_BUTTON_PICTURE);
      await touch('touchEnd');
      expect(await settle()).toMatchObject(AT_REST);
      expect(await page.getByRole('button').allTextContents()).toEqual(['<b>Jump', 'fire']);
    });

    test('loses no tap that is shorter than a tick, and a removed button lets go', async () => {
      await touch('touchStart', FIRE);
      await touch('touchEnd');
      expect(edges((await frame(3)).map(({ fire }) => fire))).toEqual([1, -1, 0]);
      await holdBoth();
      await tab.call('removeButtons');
      expect(await settle()).toMatchObject({ move: { x: 1 }, jump: { held: false } });
      await touch('touchEnd');
    });

    test('lets go when the system cancels the touches', async () => {
      await holdBoth();
      await touch('touchCancel');
      expect(await settle()).toMatchObject(AT_REST);
    });

    test('lets go when the phone is turned, and keeps clear of its notch and home bar', async () => {
      const turn = (type, angle, width, height) =>
        devtools.send('Emulation.setDeviceMetricsOverride', {
          width,
          height,
          deviceScaleFactor: 1,
          mobile: false,
          screenOrientation: { type, angle },
        });
      await holdBoth();
      await turn('landscapeSecondary', 270, 844, 390);
      await devtools.send('Emulation.setSafeAreaInsetsOverride', { insets: { left: 47, right: 47, bottom: 21 } });
      await expect.poll(settle, { timeout: 30_000 }).toMatchObject(AT_REST);
      await touch('touchEnd');
      const boxes = await page
        .locator('[class^=tickwork-touch]')
        .evaluateAll((all) => all.map((control) => control.getBoundingClientRect().toJSON()));
      await devtools.send('Emulation.setSafeAreaInsetsOverride', { insets: {} });
      await turn('landscapePrimary', 0, 640, 480);
      expect(boxes).toMatchObject([{ left: 75, bottom: 341 }, { right: 769, bottom: 341 }, { bottom: 249 }]);
    });
  });

  test('a thumb on a stick inside the attached element is not also the pointer', async () => {
    await page.evaluate(() => (note.style.cssText = 'position: absolute; inset: 280px 0 auto; height: 200px'));
    await tab.call('attachTo', '#note');
    await tab.call('addStick', '#note');
    await touch('touchStart', [140, 388]);
    expect(await settle()).toMatchObject({ move: { x: 1 }, held: [] });
    await touch('touchEnd');
  });

  // Chromium on Linux has no raw motion, and rejects the first request.
  test.each([{}, { unadjustedMovement: true }])('the pointer locks and unlocks, with %o', async (options) => {
    await mouse.click(200, 100);
    await settle();
    expect(await tab.call('call', 'lockPointer', options)).toBe(true);
    expect((await settle()).pointer).toMatchObject({ locked: true, x: 0.5, y: 0.5 });
    await tab.call('call', 'unlockPointer');
    await expect.poll(async () => (await settle()).pointer.locked, { timeout: 30_000 }).toBe(false);
  });

  test('a rebinding takes a real key, and localStorage keeps it', async () => {
    await tab.call('call', 'persistInputSettings');
    await tab.call('beginRebind');
    await touch('touchStart', [200, 100]);
    await touch('touchEnd');
    await keyboard.press('KeyJ');
    expect(await tab.call('finishRebind')).toBe('KeyJ');
    await tab.call('reset');
    await tab.call('call', 'persistInputSettings');
    expect(await tab.call('jumpKeys')).toEqual(['PadSouth', 'KeyJ']);
  });

  test('input moves to another canvas, and dispose leaves nothing behind', async () => {
    await tab.call('swapCanvas');
    await mouse.click(200, 100);
    await mouse.click(545, 100);
    expect((await frame(4)).filter(({ pointer }) => pointer.pressed)).toMatchObject([
      { pointer: { x: 0.25, aspect: 1 } },
    ]);

    const countListeners = async () => {
      const targets = ['window', 'document', 'first', 'second'].map(async (expression) => {
        const { objectId } = (await devtools.send('Runtime.evaluate', { expression })).result;
        const { listeners } = await devtools.send('DOMDebugger.getEventListeners', { objectId });
        return listeners.filter(({ type }) => /^(key|pointer(move|lock|leave)|wheel|blur|visib)/.test(type)).length;
      });
      return Promise.all(targets);
    };
    await tab.call('addStick');
    expect((await countListeners()).map(Boolean)).toEqual([true, true, false, true]);
    await tab.call('dispose');
    expect(await countListeners()).toEqual([0, 0, 0, 0]);
    expect(
      await page.evaluate(() => [second.style.touchAction, document.querySelector('.tickwork-touch-stick')]),
    ).toEqual(['', null]);
  });
});
