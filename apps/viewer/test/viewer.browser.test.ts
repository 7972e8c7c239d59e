import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  dataPath,
  emulateDevice,
  findLayoutFaults,
  lacksBrowser,
  lacksData,
  openTab,
  readPicture,
  SCREENS,
} from '@tickwork/testing';
import { boxScript, createFolder } from '../../../packages/cli/test/command.ts';

const WINDOW = { width: 240, height: 180, background: 'black' };
const FRONT = { name: 'Front', position: [0, 0, 6], target: [0, 0, 0], fov: 45 };
const [RED, GREEN, BLUE, BLACK] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 255],
];

const unlit = (color) => `material: { unlit: true, color: [${color}] }`;
const configure = (config) => JSON.stringify({ window: WINDOW, origin: { show: 'none' }, ...config });

async function openViewer(folder, ...args) {
  const tab = await openTab(await folder.view(...args), { width: 640, height: 600 });
  onTestFinished(async () => {
    const errors = [...tab.errors];
    await tab.close();
    expect(errors).toEqual([]);
  });
  const { page } = tab;
  await page.waitForSelector('#counts dd');
  const look = async () => readPicture(await page.screenshot({ clip: await page.locator('canvas').boundingBox() }));
  const input = await page.context().newCDPSession(page);
  return {
    page,
    async drop(...files) {
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await input.send('Input.dispatchDragEvent', { type, x: 190, y: 300, data });
    },
    /** Waits until what is on the screen passes a check. */
    sees: (check) => vi.waitFor(async () => check(await look()), 30_000),
    reads: (selector, text) => vi.waitFor(async () => expect(await page.textContent(selector)).toMatch(text), 30_000),
  };
}

function count({ pixels }, accepts) {
  let total = 0;
  for (let at = 0; at < pixels.length; at += 4) total += Number(accepts(pixels[at], pixels[at + 1], pixels[at + 2]));
  return total;
}
const isLit = (...channels) => channels.some(Boolean);

describe.skipIf(lacksBrowser())('the viewer', () => {
  test('reloads on save, shows an error over the last good model, and saves screenshots', async () => {
    const config = configure({ cameras: [FRONT], screenshots: 'shots' });
    const folder = createFolder({ 'box.ts': boxScript(unlit([1, 0, 0])), 'mine.json': config });
    const { page, sees, reads } = await openViewer(folder, 'box.ts', '--config', 'mine.json');
    await sees(({ at }) => expect([at(120, 90), at(90, 90)]).toEqual([RED, BLACK]));
    await reads('#counts', /Triangles12Vertices24/);

    folder.write('box.ts', 'const a = 1;\nexport default <b>+;');
    await reads('#faults', /box\.ts:2:20: Unexpected ";"export default <b>\+;/);
    expect(await page.textContent('#faults mark')).toBe(';');
    await sees(({ at }) => expect(at(120, 90)).toEqual(RED));

    await page.mouse.move(190, 300);
    await page.mouse.wheel(0, -600);
    await sees(({ at }) => expect(at(90, 90)).toEqual(RED));
    folder.write('box.ts', boxScript(unlit([0, 1, 0])));
    await sees(({ at }) => expect(at(90, 90), 'the zoom is kept').toEqual(GREEN));
    expect(await page.isHidden('#faults')).toBe(true);

    await page.keyboard.press('s');
    await reads('#notice', /box-001\.png/);
    expect(readdirSync(folder.at('shots'))).toEqual(['box-001.png']);
    const shot = readPicture(readFileSync(folder.at('shots/box-001.png')));
    expect([shot.width, shot.height, shot.at(120, 90), shot.at(0, 0)]).toEqual([240, 180, GREEN, BLACK]);

    folder.write('mine.json', '{ "origin": 3 }');
    await reads('#faults', /mine\.json: origin: expected an object/);
    folder.write('box.ts', boxScript());
    const lamp = { position: [0, 0, 1], color: '#00f' };
    folder.write(
      'mine.json',
      configure({ window: { ...WINDOW, title: 'Mine' }, cameras: [FRONT], lights: [lamp], skyLight: 0 }),
    );
    await sees(({ at }) => expect(at(120, 90).map((channel) => channel > 120)).toEqual([false, false, true, true]));
    expect(await page.title()).toBe('Mine');
  });

  test('plays and scrubs clips, switches colorations, orbits and frames, with names as text', async () => {
    const name = '<img src=x>&amp;';
    const clip = `createClip('${name}', [{ target: 'box', property: 'position', times: [0, 4], values: [0, 0, 0, 2, 0, 0] }])`;
    const eye = `{ name: 'eye', camera: { height: 0.5 }, position: [0, 0, 3] }`;
    const options = `name: 'box', ${unlit([1, 0, 0])}, colorations: { '${name}': { color: [0, 0, 1] } }, clips: [${clip}], children: [${eye}]`;
    const script = `import { createClip } from 'tickwork';\n${boxScript(options)}`;
    const folder = createFolder({
      'in/box.js': script,
      'in/tickwork-viewer.json': configure({ cameras: [{ ...FRONT, name }] }),
    });
    const { page, sees, reads } = await openViewer(folder, 'in/box.js');
    await reads('#clock', /^(?!0\.00).* \/ 4\.00 s/);
    for (const list of ['clip', 'coloration', 'camera']) await reads(`#${list}`, name);
    expect(await page.locator('img').count()).toBe(0);

    await page.fill('#time', '4');
    await sees(({ at }) => expect([at(120, 90), at(195, 90)]).toEqual([BLACK, RED]));
    await page.selectOption('#coloration', { index: 1 });
    await sees(({ at }) => expect(at(195, 90)).toEqual(BLUE));

    // Half the canvas's height is half a turn.
    await page.mouse.move(140, 280);
    await page.mouse.down();
    await page.mouse.move(230, 280);
    await page.mouse.up();
    await sees(({ at }) => expect([at(45, 90), at(195, 90)]).toEqual([BLUE, BLACK]));
    await page.selectOption('#clip', 'Rest pose');
    await sees(({ at }) => expect([at(45, 90), at(120, 90)]).toEqual([BLACK, BLUE]));
    await page.keyboard.press('f');
    await sees((picture) => expect(count(picture, isLit)).toBeGreaterThan(8000));
    await page.selectOption('#camera', 'In the model: eye');
    await sees(({ at }) => expect([at(0, 0), at(239, 179)]).toEqual([BLUE, BLUE]));
  });

  test('shows wireframe, normals, bounds, aura, the grid and the marker', async () => {
    const folder = createFolder({ 'box.ts': boxScript(unlit([1, 0, 0])), 'tickwork-viewer.json': configure({}) });
    const { page, sees } = await openViewer(folder, 'box.ts');
    const isBlue = (red, green, blue) => blue > 100 && blue > red;
    const checks = {
      w: (picture) => count(picture, (red, green) => red > 200 && green === 0) === 0 && count(picture, isLit) > 500,
      n: (picture) => count(picture, isBlue) > 5,
      b: (picture) => count(picture, (red, green, blue) => red > 200 && green > 180 && blue < 130) > 200,
      a: (picture) => count(picture, isBlue) > 300,
    };
    for (const [key, shows] of Object.entries(checks)) {
      await sees((picture) => expect([picture.at(120, 90), shows(picture)], `before ${key}`).toEqual([RED, false]));
      await page.keyboard.press(key);
      await sees((picture) => expect(shows(picture), key).toBe(true));
      await page.keyboard.press(key);
    }

    // From this corner +Y points up the screen, +X down to the right, and +Z down to the left.
    const corner = { position: [20, 20, 20], target: [0, 0, 0] };
    folder.write(
      'tickwork-viewer.json',
      configure({ cameras: [corner], origin: { show: 'grid', spacing: 10, size: 10 } }),
    );
    const brightness = ({ at }, sign) =>
      [
        [26, 15],
        [0, -30],
        [-26, 15],
      ].map(([right, down], channel) => {
        const near = [-2, -1, 0, 1].map((step) => at(120 + sign * right + step, 90 + sign * down));
        return Math.max(...near.map((pixel) => pixel[channel] - Math.max(...pixel.slice(0, 3).toSpliced(channel, 1))));
      });
    await sees((picture) => {
      const [positive, negative] = [brightness(picture, 1), brightness(picture, -1)];
      for (const axis of [0, 1, 2])
        expect(negative[axis] > 30 && positive[axis] > negative[axis] * 1.5, `${positive} ${negative}`).toBe(true);
    });
    await page.keyboard.press('g');
    await sees((picture) =>
      expect([Math.min(...brightness(picture, 1)) > 100, brightness(picture, -1)]).toEqual([true, [0, 0, 0]]),
    );
  });

  const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
  const SLIDING = `import { createClip } from 'tickwork';\nconsole.warn('Mind the <b>gap</b>');\n${boxScript(
    `name: 'box', ${unlit([1, 0, 0])}, clips: [createClip('Slide', [{ target: 'box', property: 'position', times: [0, 4], values: [0, 0, 0, 0.01, 0, 0] }])]`,
  )}`;

  test('gives each error a banner that closes, and keeps the model through an empty save', async () => {
    const files = { 'box.ts': boxScript(unlit([1, 0, 0])), 'notes.txt': 'hello', 'flat.obj': TRIANGLE };
    const folder = createFolder({ ...files, 'tickwork-viewer.json': configure({}) });
    folder.write('package.json', '{ "type": "commonjs" }');
    const { page, sees, reads, drop } = await openViewer(folder, 'box.ts');
    // Playwright takes a moment to start catching the dialog, so this comes well before the key that opens it.
    page.on('filechooser', (chooser) => chooser.setFiles(folder.at('flat.obj')));
    await drop(folder.at('notes.txt'));
    await reads('#faults', /^notes\.txt/);
    await page.getByLabel('Close').click();
    expect(await page.isHidden('#faults')).toBe(true);
    await drop(folder.at('notes.txt'));
    await reads('#faults', /^notes\.txt/);
    folder.write('box.ts', '');
    await reads('#faults', /^box\.ts: there is nothing to show.*notes\.txt/);
    await page.keyboard.press('Escape');
    await reads('#faults', /^notes\.txt/);
    await page.keyboard.press('Escape');
    await sees(({ at }) => expect(at(120, 90)).toEqual(RED));

    await page.keyboard.press('o');
    await reads('#counts', /^Triangles1V/);
    folder.write('box.ts', 'export default 1 +;');
    await reads('#faults', /^box\.ts:1:19/);
    folder.write('box.ts', files['box.ts']);
    await reads('#counts', /^Triangles12V/);
    expect(await page.isHidden('#faults')).toBe(true);
  });

  test('plays or pauses on Space after a click, and is worked by the keyboard alone', async () => {
    const folder = createFolder({ 'box.ts': SLIDING, 'tickwork-viewer.json': configure({ cameras: [FRONT] }) });
    const { page, sees } = await openViewer(folder, 'box.ts');
    const { keyboard } = page;
    const state = async () => [await page.textContent('#play'), await page.isChecked('#skeleton')];
    await sees(({ at }) => expect([at(120, 90), at(90, 90)]).toEqual([RED, BLACK]));
    for (let press = 0; press < 4; press++) await keyboard.press('+');
    await sees(({ at }) => expect(at(90, 90)).toEqual(RED));
    for (let press = 0; press < 7; press++) await keyboard.press('Shift+ArrowRight');
    await sees(({ at }) => expect([at(70, 90), at(120, 90)]).toEqual([RED, BLACK]));
    for (let press = 0; press < 24; press++) await keyboard.press('ArrowLeft');
    await sees(({ at }) => expect([at(70, 90), at(170, 90)]).toEqual([BLACK, RED]));

    for (const control of ['#skeleton', '#frame', '#time', '#play', 'text=Bounds']) {
      await page.click(control);
      const [label] = await state();
      await keyboard.press('Space');
      expect(await state(), control).toEqual([label === 'Play' ? 'Pause' : 'Play', true]);
    }
    const [label] = await state();
    for (let press = 0; press < 30 && !(await page.$('#skeleton:focus')); press++) await keyboard.press('Tab');
    await keyboard.press('Space');
    expect(await state()).toEqual([label, false]);
  });

  test('fits a phone and a desktop with warnings in sight, and is worked by touch alone', async () => {
    const folder = createFolder({ 'box.ts': SLIDING, 'notes.txt': 'hello' });
    const { page, reads, drop } = await openViewer(folder, 'box.ts');
    const device = await emulateDevice(page);
    await reads('#warnings', 'Mind the <b>gap</b>');
    await page.click('#play');
    await drop(folder.at('notes.txt'));
    await reads('#faults', 'notes.txt');
    for (const screen of SCREENS) {
      await device.become(screen);
      expect(await findLayoutFaults(page, 'canvas, #timeline, aside', 40)).toEqual([]);
      expect(await findLayoutFaults(page, '#faults, #timeline > *, h1, #open, #warnings li')).toEqual([]);
      expect(await findLayoutFaults(page, '#faults button, #play, #clip, #open', screen.touch ? 40 : 0)).toEqual([]);
      expect((await page.locator('#time').boundingBox()).width).toBeGreaterThan(80);
    }
    await device.become(SCREENS[0]);
    await device.tap('#faults button');
    await page.waitForSelector('#faults', { state: 'hidden' });
    await device.tap('text=Wireframe');
    await page.waitForSelector('#wireframe:checked');
    await device.tap('#screenshot');
    await reads('#notice', /box-001\.png/);
  });

  test.skipIf(lacksData())('opens dropped files and folders, and keeps the model if a drop is bad', async () => {
    const folder = createFolder({ 'tickwork-viewer.json': configure({}), 'notes.txt': 'hello' });
    const { page, sees, reads, drop } = await openViewer(folder, dataPath('gltf/Duck/glTF-Draco/Duck.gltf'));
    await sees((picture) =>
      expect(count(picture, (red, green, blue) => green > 150 && blue < 60)).toBeGreaterThan(2000),
    );

    await drop(dataPath('gltf/Fox/glTF'));
    await reads('#counts', /Triangles576/);
    expect(await page.isHidden('#warning-section')).toBe(true);
    await drop(folder.at('notes.txt'));
    await reads('#faults', /notes\.txt: this is not a glTF/);
    await reads('#name', 'Fox.gltf');
    await drop(dataPath('obj/spider/spider.mtl'), dataPath('obj/spider/spider.obj'));
    await reads('#counts', /Triangles1,368/);
    await reads('#warnings', /\.jpg/);
  });
});
