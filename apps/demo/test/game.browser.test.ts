import { lacksBrowser } from '@tickwork/testing';
import { boxMesh, createModel, encodeModel } from 'tickwork';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openPage, picturePath, startSite } from './site.ts';

const [WIDTH, HEIGHT] = [480, 300];

const isCoral = ([red, green, blue]) => red > 130 && green < red * 0.5 && blue < red * 0.45;
const isBlue = ([red, green, blue]) => blue > 110 && red < blue * 0.6 && green < blue * 0.85;
const isMagenta = ([red, green, blue]) => red > 200 && green < 60 && blue > 200;

/** How many pixels within four of a point pass a test. */
function countNear(picture, { x, y }, accepts) {
  const offsets = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
  return offsets
    .flatMap((dx) => offsets.map((dy) => picture.at(Math.round(x + dx), Math.round(y + dy))))
    .filter(accepts).length;
}

describe.skipIf(lacksBrowser())('the game in a browser', () => {
  let site;
  let tab;
  const game = () => tab.call('describeGame');
  const click = (name) => tab.page.getByRole('button', { name, exact: true }).click();
  const hash = () => tab.run(({ world }, { hashWorld }) => hashWorld(world));

  beforeAll(async () => {
    site = await startSite();
    tab = await openPage(site, '', { width: WIDTH, height: HEIGHT });
    await tab.run(({ world }, { setDisplay }) => setDisplay(world, { msaa: false, shadows: false }));
  });
  afterEach(async () => {
    await tab.run((app, { inspectorPlugin }) => app.use(inspectorPlugin).close());
    await tab.call('runFrames', 1);
    await tab.call('setGamepad', {});
    await tab.call('step', 1);
    await click('Restart');
    if (await tab.page.isVisible('dialog')) await click('Start again');
  });
  afterAll(async () => {
    await tab?.close();
    await site?.close();
  });

  test('a gamepad runs the hero to a cog, and the picture and the HUD follow', async () => {
    await tab.run(({ world }, { setDisplay }) => setDisplay(world, { shadows: true }));
    const [start] = (await game()).heroes;
    const first = await tab.picture('game-start');
    await tab.run(({ world }, { setDisplay }) => setDisplay(world, { shadows: false }));
    expect(countNear(first, start.onScreen, isCoral)).toBeGreaterThan(15);

    await tab.call('setGamepad', { axes: [0.54, -0.84] });
    await tab.call('step', 90);
    await tab.call('setGamepad', { axes: [-1, 0], held: [0] });
    await tab.call('step', 20);
    const {
      heroes: [hero],
      quest,
    } = await game();
    expect(hero.position[2]).toBeLessThan(start.position[2] - 5);
    expect(hero.state).toBe('airborne');
    expect(quest.cogs).toBe(1);
    const second = await tab.picture('game-moved');
    expect(Math.hypot(hero.onScreen.x - start.onScreen.x, hero.onScreen.y - start.onScreen.y)).toBeGreaterThan(20);
    expect(countNear(second, hero.onScreen, isCoral)).toBeGreaterThan(15);
    expect(countNear(second, start.onScreen, isCoral)).toBeLessThan(5);
    expect(await tab.page.locator('.cogs .found').count()).toBe(1);
    await expect
      .poll(() => tab.page.textContent('.stats'))
      .toMatch(/tick[\d.]+ msframe[\d.]+ msdraw calls[1-9]\d*entities\d,\d{3}/);
  });

  test('a click picks what is under it, and changes nothing', async () => {
    const before = await hash();
    const [{ onScreen }] = (await game()).heroes;
    await tab.page.mouse.click(onScreen.x, onScreen.y);
    expect(await tab.page.textContent('.notice')).toMatch(/^Tick: entity \d+, 6\.\d m away$/);
    expect(await hash()).toBe(before);
  });

  test('so does a click on one of the thousands of leaves', async () => {
    await tab.call('step', 30);
    const leaf = await tab.run(({ world }, { findByName, getChildren, getName, getWorldPosition, worldToScreen }) => {
      const isClear = ({ x, y, depth }) =>
        depth > 1 && y < innerHeight / 2 && document.elementFromPoint(x, y)?.matches('canvas');
      return getChildren(world, findByName(world, 'Leaves'))
        .map((entity) => ({ name: getName(world, entity), ...worldToScreen(world, getWorldPosition(world, entity)) }))
        .filter(isClear)
        .sort((a, b) => a.depth - b.depth)[0];
    });
    await tab.page.mouse.click(leaf.x, leaf.y);
    expect(await tab.page.textContent('.notice')).toContain(`${leaf.name}:`);
  });

  test('a dropped model is added, and a bad file gets one line and leaves the world alone', async () => {
    const magenta = createModel({ mesh: boxMesh({ size: 100 }), material: { color: [1, 0, 1], unlit: true } });
    const { bytes } = await encodeModel(magenta, 'glb');
    const before = await hash();
    await tab.call('drop', '<b>cut.glb', [...bytes.subarray(0, 200)]);
    expect(await tab.page.textContent('[role=alert]')).toMatch(/^<b>cut\.glb[^\n]+$/);
    expect(await hash()).toBe(before);

    await tab.call('drop', 'box.glb', [...bytes]);
    expect(await tab.page.textContent('[role=status]')).toBe('Added box.glb: 12 triangles.');
    await tab.run(({ world }, { despawn, findByName }) => despawn(world, findByName(world, 'Leaves')));
    await tab.call('step', 1);
    const middle = await tab.run(({ world }, { findByName, getWorldBounds, volume, worldToScreen }) =>
      worldToScreen(world, volume.center(getWorldBounds(world, findByName(world, 'box.glb')))),
    );
    expect(countNear(await tab.picture('game-drop'), middle, isMagenta)).toBeGreaterThan(70);
  });

  test('two players share the screen and the keyboard', async () => {
    await click('Two players');
    await tab.call('runFrames', 1);
    await tab.call('step', 10);
    const before = (await game()).heroes;
    await tab.page.keyboard.down('ArrowRight');
    await tab.call('step', 20);
    await tab.page.keyboard.up('ArrowRight');
    const [left, right] = (await game()).heroes;
    expect(left.position).toEqual(before[0].position);
    expect(right.position[0]).toBeGreaterThan(before[1].position[0] + 1);
    const picture = await tab.picture('game-split');
    expect([left.onScreen.x < WIDTH / 2, right.onScreen.x > WIDTH / 2]).toEqual([true, true]);
    expect(countNear(picture, left.onScreen, isCoral)).toBeGreaterThan(15);
    expect(countNear(picture, right.onScreen, isBlue)).toBeGreaterThan(15);
    await click('Two players');
  });

  test('the buttons save, load and rewind, and a loss is shown', async () => {
    await tab.call('hideCanvas');
    await tab.call('setGamepad', { axes: [0, 1] });
    await tab.call('step', 20);
    await click('Save');
    const saved = await hash();
    await tab.call('runFrames', 260);
    expect(await tab.page.textContent('.ending:visible h1')).toBe('Clockwork does not swim');
    await tab.call('setGamepad', {});
    await click('Rewind');
    await tab.call('runFrames', 65);
    expect((await game()).quest.outcome).toBe('playing');
    expect(await tab.page.isVisible('.ending')).toBe(false);
    await click('Load');
    expect(await tab.page.textContent('.notice')).toBe('Loaded.');
    expect(await hash()).toBe(saved);
  });

  test('each footstep is heard once', async () => {
    await tab.page.evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      window.heard = [];
      AudioBufferSourceNode.prototype.start = function (...args) {
        heard.push(this.buffer.duration);
        start.apply(this, args);
      };
    });
    await tab.page.keyboard.down('KeyW');
    await tab.call('runFrames', 60);
    await tab.page.keyboard.up('KeyW');
    const steps = await tab.page.evaluate(() => heard.filter((seconds) => seconds < 0.1).length);
    expect(steps).toBeGreaterThanOrEqual(3);
    expect(steps).toBeLessThanOrEqual(5);
  });

  test('the inspector opens on its key', async () => {
    await tab.page.keyboard.press('Backquote');
    await tab.page.getByRole('searchbox').fill('Clock tower');
    const rows = tab.page.getByRole('treeitem');
    await expect
      .poll(async () => (await tab.call('runFrames', 5), rows.allTextContents()))
      .toEqual([expect.stringContaining('Clock tower')]);
  });

  test('none of that has logged an error', () => {
    expect(tab.errors).toEqual([]);
  });

  test('without WebGPU the page says so', async () => {
    const bare = await openPage(site, '', { before: () => void delete Navigator.prototype.gpu });
    onTestFinished(() => bare.close());
    expect(await bare.page.textContent('[role=alert]:visible')).toMatch(/WebGPU/);
    expect(await bare.page.locator('.quest, .stats').count()).toBe(0);
    await bare.screenshot(picturePath('no-webgpu'));
  });
});
