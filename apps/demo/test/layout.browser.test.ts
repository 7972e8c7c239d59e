import { lacksBrowser } from '@tickwork/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openPage, startSite } from './site.ts';

const UPRIGHT = { width: 390, height: 844 };
const SIDEWAYS = { width: 844, height: 390 };
const SCREENS = [
  UPRIGHT,
  SIDEWAYS,
  { width: 1920, height: 1080 },
  { ...UPRIGHT, insets: { top: 47, bottom: 34 } },
  { ...SIDEWAYS, insets: { left: 47, right: 47, bottom: 21 } },
];

describe.skipIf(lacksBrowser()).each([
  { hands: 'touch', hasTouch: true, target: 44 },
  { hands: 'a keyboard', hasTouch: false, target: 16 },
])('every page, with $hands alone', ({ hasTouch, target }) => {
  let site;
  let tab;
  let devtools;
  const press = (name) => tab.page.getByRole('button', { name, exact: true })[hasTouch ? 'tap' : 'click']();

  async function useScreen({ width, height, insets = {} }) {
    await tab.page.setViewportSize({ width, height });
    await devtools.send('Emulation.setSafeAreaInsetsOverride', { insets });
  }

  async function expectToFit(state) {
    for (const screen of SCREENS.filter(({ insets }) => hasTouch || !insets)) {
      await useScreen(screen);
      const faults = await tab.call('findLayoutFaults', target, screen.insets);
      expect.soft(faults, `${state} at ${JSON.stringify(screen)}`).toEqual([]);
    }
    await useScreen(UPRIGHT);
  }

  /** The stops of Tab after the site's links, up to where the focus leaves the page. Each must show that it has it. */
  async function expectTabStops(expected) {
    const links = await tab.page.locator('.site a').allTextContents();
    const stops = [];
    await tab.page.locator('.site a').first().focus();
    for (let count = 0; count < 60; count++) {
      await tab.page.keyboard.press('Tab');
      const { name, isMarked } = await tab.call('describeFocus');
      if (name === '' || name === links[0]) break;
      stops.push(isMarked ? name : `${name}, unmarked`);
    }
    expect(stops).toEqual([...links.slice(1), ...expected]);
  }

  beforeAll(async () => {
    site = await startSite();
    tab = await openPage(site, '', { ...UPRIGHT, hasTouch });
    devtools = await tab.page.context().newCDPSession(tab.page);
  });
  afterAll(async () => {
    await tab?.close();
    await site?.close();
  });

  test('the game', async () => {
    await tab.call('setGamepad', {});
    await tab.call('runFramesUnseen', 2);
    const shown = hasTouch ? ['.tickwork-touch-stick', '.tickwork-touch-button'] : ['.hints'];
    for (const part of ['.quest p', ...shown]) expect(await tab.page.isVisible(part), part).toBe(true);
    expect(await tab.page.locator('kbd:visible').count()).toBe(hasTouch ? 0 : 9);
    await expectToFit('at the start');
    if (!hasTouch) await expectTabStops(['Rewind', 'Save', 'Load', 'Two players', 'Restart', 'Mute', 'Menu']);

    await press('Two players');
    await tab.call('runFramesUnseen', 1);
    await expectToFit('with two players and a notice');
    await press('Menu');
    await expectToFit('the menu');
    await press('Resume');

    await tab.call('setGamepad', { axes: [0, 1] });
    await tab.call('step', 10);
    await press('Restart');
    await expectToFit('a question');
    await press('Keep playing');
    await tab.call('step', 260);
    await tab.call('runFramesUnseen', 1);
    expect(await tab.page.isVisible('.ending')).toBe(true);
    await expectToFit('a loss');
  });

  test('the gallery, where a late example that is opened by its link is titled and in view', async () => {
    await useScreen(SIDEWAYS);
    await tab.visit('gallery.html#inspector');
    expect(await tab.page.title()).toMatch(/^Inspector · /);
    expect(await tab.page.textContent('h1')).toBe('Inspector');
    expect(await tab.call('isInView', 'main [aria-current]')).toBe(true);
    await useScreen(UPRIGHT);
    await expect.poll(() => tab.call('isInView', 'main [aria-current]'), { timeout: 60_000 }).toBe(true);
    await expectToFit('the inspector example');
    await press('Next example');
    await tab.page.waitForSelector('h1:text-is("A first system")');
    await tab.call('follow', '#character');
    expect(await tab.page.locator('figure [class^=tickwork-touch]').count()).toBe(hasTouch ? 2 : 0);
    await expectToFit('an example with controls');
    const examples = await tab.page.locator('main nav a').allTextContents();
    if (!hasTouch) await expectTabStops([...examples, 'Previous example', 'Next example', 'Source', 'import …']);
  });

  test.each([
    ['trees', ['Mesh', 'Volumes', 'Build', 'Triangles in a leaf', 'Level']],
    ['crowd', []],
  ])('the %s page', async (name, controls) => {
    await tab.visit(`${name}.html`);
    await expectToFit(name);
    expect(await tab.page.textContent('.about')).toMatch(hasTouch ? /pinch/ : /arrow keys/);
    if (hasTouch) return;
    await expectTabStops([expect.stringMatching(/^The scene/), ...controls]);
    const cameraPlace = async () => {
      await tab.call('runFramesUnseen', 1);
      return tab.run(({ world }, { Camera, getPosition, query }) => [...getPosition(world, query(world, [Camera])[0])]);
    };
    const before = await cameraPlace();
    await tab.page.press('canvas', 'ArrowUp');
    expect((await cameraPlace())[1]).toBeGreaterThan(before[1]);
  });

  test('none of that has logged an error', () => {
    expect(tab.errors).toEqual([]);
  });
});
