// The game page as a new player meets it. Nothing here is drawn.
import { lacksBrowser } from '@tickwork/testing';
import { boxMesh, createModel, encodeModel } from 'tickwork';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openPage, startSite } from './site.ts';

const JUMP_ON_J = JSON.stringify({
  format: 'tickwork-input',
  version: 1,
  devices: [],
  bindings: [{ map: 'Controls', player: 0, action: 'jump', part: 'press', sources: ['PadSouth', 'Button0', 'KeyJ'] }],
});

describe.skipIf(lacksBrowser())('playing', () => {
  let site, tab, page, devtools;
  const game = () => tab.call('describeGame');
  const frames = (count) => tab.call('runFramesUnseen', count);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const tick = () => tab.run(({ world }) => world.time.tick);
  const notice = (text) => page.locator('.notice', { hasText: text }).waitFor({ state: 'attached' });

  async function hold(key, count) {
    await page.keyboard.down(key);
    await frames(count);
    await page.keyboard.up(key);
    await frames(2);
  }

  async function pushPad(controls, count = 2) {
    await tab.call('setGamepad', controls);
    await frames(count);
  }

  /** Puts fingers on the parts of the page, each so many pixels above its middle. */
  async function touch(...fingers) {
    const touchPoints = [];
    for (const [selector, above] of fingers) {
      const { x, y, width, height } = await page.locator(selector).boundingBox();
      touchPoints.push({ id: touchPoints.length, x: x + width / 2, y: y + height / 2 - above });
    }
    await devtools.send('Input.dispatchTouchEvent', {
      type: fingers.length > 0 ? 'touchStart' : 'touchEnd',
      touchPoints,
    });
  }

  beforeAll(async () => {
    site = await startSite();
    tab = await openPage(site, '', { width: 390, height: 844, hasTouch: true });
    ({ page } = tab);
    devtools = await page.context().newCDPSession(page);
    await frames(2);
  });
  const expectNoErrors = () => expect(tab.errors.splice(0)).toEqual([]);
  afterEach(async () => {
    await page.evaluate(() => void (navigator.getGamepads = () => []));
    if (await page.isVisible('dialog')) await page.keyboard.press('Escape');
    if ((await game()).heroes.length > 1) await button('Two players').tap();
    await button('Restart').tap();
    if (await page.isVisible('dialog')) await button('Start again').tap();
    await frames(5);
    expectNoErrors();
  });
  afterAll(async () => {
    await tab?.close();
    await site?.close();
  });

  test('two thumbs run and jump at once', async () => {
    const [before] = (await game()).heroes;
    await touch(['.tickwork-touch-stick', 50]);
    await frames(20);
    await touch(['.tickwork-touch-stick', 50], ['.tickwork-touch-button', 0]);
    await frames(10);
    await touch();
    const [after] = (await game()).heroes;
    expect(after.position[2]).toBeLessThan(before.position[2] - 1);
    expect(after.state).toBe('airborne');
  });

  test('Backspace in a run asks first, and holds the game still meanwhile', async () => {
    await hold('KeyW', 10);
    await hold('Backspace', 2);
    expect(await page.getByRole('alertdialog').textContent()).toMatch(/^Start again\?/);
    const askedAt = await tick();
    await frames(5);
    expect(await tick()).toBe(askedAt);
    // The safe answer has the focus, and the press is not a jump.
    await page.keyboard.press('Space');
    await frames(6);
    expect(await game()).toMatchObject({ quest: { started: true }, heroes: [{ state: 'afoot' }] });
    expect(await tick()).toBeGreaterThan(askedAt);

    await hold('Backspace', 2);
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
    expect((await game()).quest.started).toBe(false);
  });

  test('a gamepad can answer the question that its Start button asks', async () => {
    await pushPad({ axes: [0, -1] }, 10);
    for (const held of [[9], [], [1], []]) await pushPad({ held });
    expect([await page.isVisible('dialog'), (await game()).quest.started]).toEqual([false, true]);
    for (const held of [[9], [], [15], [0], []]) await pushPad({ held });
    expect([await page.isVisible('dialog'), (await game()).quest.started]).toEqual([false, false]);
  });

  test('loading, following a link and reloading ask too', async () => {
    await button('Save').tap();
    await notice('Saved');
    await hold('KeyW', 20);
    await tab.call('step', 200);
    const isUnloadHeldUp = () => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
    expect(await isUnloadHeldUp()).toBe(true);
    await page.getByRole('link', { name: 'Crowd' }).tap();
    await button('Keep playing').tap();
    await button('Load').tap();
    expect((await game()).quest.started).toBe(true);
    await button('Load it').tap();
    await notice('Loaded.');
    expect([(await game()).quest.started, await isUnloadHeldUp()]).toEqual([false, false]);
  });

  test('a focused button takes Space from the game until the player plays on, and Escape opens and closes the menu', async () => {
    await button('Mute').focus();
    await hold('Space', 5);
    expect([await button('Mute').getAttribute('aria-pressed'), (await game()).heroes[0].state]).toEqual([
      'true',
      'afoot',
    ]);
    await hold('KeyW', 1);
    await hold('Space', 5);
    expect([await button('Mute').getAttribute('aria-pressed'), (await game()).heroes[0].state]).toEqual([
      'true',
      'airborne',
    ]);

    await button('Mute').focus();
    await page.keyboard.press('Escape');
    expect(await tab.call('describeFocus')).toEqual({ name: 'Resume', isMarked: true });
    await page.keyboard.press('Escape');
    expect(await page.isVisible('dialog')).toBe(false);
    expect((await tab.call('describeFocus')).name).toBe('Mute');
  });

  test('a lost game is not saved, and "Go back" undoes it after any wait', async () => {
    await page.keyboard.down('KeyS');
    await tab.call('step', 260);
    await page.keyboard.up('KeyS');
    await tab.call('step', 9 * 60);
    await frames(1);
    await button('Save').tap();
    await notice('A lost game is not saved');
    await button('Go back').tap();
    await frames(65);
    expect([(await game()).quest.outcome, await page.isVisible('.ending')]).toEqual(['playing', false]);
  });

  test('save, add a model, save, reload and load; then save into full storage', async () => {
    const { bytes } = await encodeModel(createModel({ mesh: boxMesh() }), 'glb');
    await button('Save').tap();
    await notice('Saved');
    await button('Menu').tap();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Add a model').tap()]);
    await chooser.setFiles({ name: 'box.glb', mimeType: 'model/gltf-binary', buffer: Buffer.from(bytes) });
    await notice('Added box.glb');
    await button('Save').tap();
    await notice('Saved the whole island');
    await tab.visit('');
    await button('Load').tap();
    await notice('Loaded.');
    expect(await tab.run(({ world }, { findByName }) => findByName(world, 'box.glb'))).toBeGreaterThan(0);

    await button('Restart').tap();
    await page.evaluate(() => {
      localStorage.clear();
      for (let size = 1 << 22; size > 1000; size >>= 1) {
        try {
          localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
        } catch {}
      }
    });
    await button('Save').tap();
    expect(await page.textContent('[role=alert]')).toMatch(/^Not saved: this browser's storage is full\./);
    await page.evaluate(() => localStorage.clear());
  });

  test('with a rebound key and two players, the key, touch and an unmapped pad all work', async () => {
    await page.evaluate((settings) => {
      localStorage.setItem('tickwork.input', settings);
      dispatchEvent(new Event('storage'));
    }, JUMP_ON_J);
    const states = async () => (await game()).heroes.map(({ state }) => state);
    const land = () => pushPad({ mapping: '' }, 70);
    await pushPad({ mapping: '' });
    await button('Two players').tap();
    await land();
    await hold('KeyJ', 5);
    expect(await states()).toEqual(['airborne', 'afoot']);
    expect(await page.textContent('.hints p')).toContain('Jjump');
    await land();
    await page.tap('.tickwork-touch-button');
    await frames(7);
    expect(await states()).toEqual(['airborne', 'afoot']);
    await land();
    await pushPad({ mapping: '', held: [0] }, 7);
    expect(await states()).toEqual(['afoot', 'airborne']);
    await land();

    await button('Menu').tap();
    await button('Player 1').tap();
    await button('Resume').tap();
    await pushPad({ mapping: '', held: [0] }, 7);
    expect(await states()).toEqual(['airborne', 'afoot']);
    expect(await page.evaluate(() => localStorage.getItem('tickwork.input'))).toBe(JUMP_ON_J);
  });
});
