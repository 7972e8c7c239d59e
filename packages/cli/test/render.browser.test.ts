import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { browserPath, dataPath, lacksBrowser, lacksData, readPicture } from '@tickwork/testing';
import { boxScript, createFolder, expectFailure } from './command.ts';

/** Renders with a temporary folder of its own, which must be left empty. */
async function render(folder, ...args) {
  mkdirSync(folder.at('tmp'), { recursive: true });
  const result = await folder.run(['render', '-o', 'out.png', ...args], {
    CHROME_PATH: browserPath(),
    TMPDIR: folder.at('tmp'),
  });
  expect(result.code, result.stderr).toBe(0);
  expect(readdirSync(folder.at('tmp'))).toEqual([]);
  return readPicture(readFileSync(folder.at('out.png')));
}

/** The box round the pixels that differ from the top left one. */
function coverage({ width, height, at }) {
  const box = { left: width, right: 0, top: height, bottom: 0 };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (String(at(x, y)) === String(at(0, 0))) continue;
      Object.assign(box, {
        left: Math.min(box.left, x),
        right: Math.max(box.right, x + 1),
        top: Math.min(box.top, y),
        bottom: y + 1,
      });
    }
  }
  return box;
}

function expectFramed(picture) {
  const { left, right, top, bottom } = coverage(picture);
  const fill = Math.max((right - left) / picture.width, (bottom - top) / picture.height);
  expect(fill).toBeGreaterThan(0.8);
  expect(fill).toBeLessThan(0.92);
  expect(Math.abs(left + right - picture.width)).toBeLessThanOrEqual(3);
  expect(Math.abs(top + bottom - picture.height)).toBeLessThanOrEqual(3);
}

describe.skipIf(lacksBrowser())('render', () => {
  test('the camera, target, field of view, coloration and background are as asked', async () => {
    const look = `material: { unlit: true }, colorations: { Red: { color: [1, 0, 0] } }`;
    const folder = createFolder({ 'box.ts': boxScript(`position: [-1, 1, 0], ${look}`) });
    const flags = '--size 201x120 --camera -2,0,-4.5 --target=-2,0,0 --fov 90 --coloration Red --background #1a2b3c';
    const picture = await render(folder, 'box.ts', ...flags.split(' '));
    expect([picture.width, picture.height, picture.at(0, 0)]).toEqual([201, 120, [0x1a, 0x2b, 0x3c, 255]]);
    // From behind, +X is to the left. A metre is 15 pixels on the near face, and 12 on the far one.
    expect(coverage(picture)).toEqual({ left: 78, right: 95, top: 37, bottom: 54 });
    expect(picture.at(85, 45)).toEqual([255, 0, 0, 255]);
  });

  test.each([
    ['scale: 1e-5', '64x200'],
    ['scale: [4e6, 1e5, 2e6], position: [1e7, 0, 0]', '240x200'],
  ])('a box with %s is lit and framed at %s', async (options, size) => {
    const picture = await render(
      createFolder({ 'box.ts': boxScript(options) }),
      'box.ts',
      '--size',
      size,
      '--background',
      'transparent',
    );
    expectFramed(picture);
    expect(picture.at(0, 0)[3]).toBe(0);
    expect(Math.min(...picture.at(picture.width / 2, 100))).toBeGreaterThan(120);
  });

  test.skipIf(lacksData())('a model with side files is textured, and framed in its pose', async () => {
    const fox = [dataPath('gltf/Fox/glTF/Fox.gltf'), '--size', '200x150', '--clip', 'Run', '--time', '0.4'];
    const picture = await render(createFolder(), ...fox);
    expectFramed(picture);
    const [red, green, blue] = picture.at(100, 60);
    expect(red > green * 1.2 && green > blue * 1.5, `${[red, green, blue]} is orange`).toBe(true);
  });

  test.each([
    ['137, 80', /warning: .*"torn" is left out/],
    ['137, 80, 78, 71, 13, 10, 26, 10, 1', /warning: Texture "torn" cannot be drawn/],
  ])('a texture of the bytes %s is a warning', async (bytes, warning) => {
    const image = `{ name: 'torn', mimeType: 'image/png', bytes: Uint8Array.of(${bytes}) }`;
    const script = `import { createTexture } from 'tickwork';\n${boxScript(`material: { colorMap: createTexture(${image}) }`)}`;
    const args = ['render', 'box.ts', '-o', 'out.png', '--size', '8x8'];
    const result = await createFolder({ 'box.ts': script }).run(args, { CHROME_PATH: browserPath() });
    expect(result).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(warning),
    });
  });

  test('a background that is no colour leaves the old picture', async () => {
    const folder = createFolder({ 'box.ts': boxScript(), 'out.png': 'old' });
    const result = await folder.run(['render', 'box.ts', '-o', 'out.png', '--background', 'bleu'], {
      CHROME_PATH: browserPath(),
    });
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--background must be a CSS colour, not "bleu"'),
    });
    expect(readFileSync(folder.at('out.png'), 'utf8')).toBe('old');
  });
});

describe.skipIf(process.platform === 'win32')('with a browser that does not work', () => {
  function start(script, ...args) {
    const folder = createFolder({ 'a.obj': 'v 0 0 0\n', chrome: `#!/bin/sh\n${script}\n`, 'tmp/keep': '' });
    chmodSync(folder.at('chrome'), 0o755);
    return {
      folder,
      ...folder.start(['render', 'a.obj', '-o', 'a.png', ...args], {
        CHROME_PATH: './chrome',
        TMPDIR: folder.at('tmp'),
      }),
    };
  }

  test('it says when there is none, or why it quit', async () => {
    const { folder, done } = start('echo "libnss3.so is missing" >&2; exit 127');
    expectFailure(await done, /quit with code 127 .*libnss3\.so is missing/);
    expectFailure(
      await folder.run(['render', 'a.obj', '-o', 'a.png'], { CHROME_PATH: 'gone' }),
      /CHROME_PATH is "gone"/,
    );
  });

  test('it says when the program cannot be run', async () => {
    const folder = createFolder({ 'a.obj': 'v 0 0 0\n', chrome: '' });
    const result = await folder.run(['render', 'a.obj', '-o', 'a.png'], { CHROME_PATH: './chrome' });
    expectFailure(result, /Chrome could not be started: .*EACCES/);
  });

  test.each([
    ['1', undefined, /had not drawn it after 1 s/],
    ['60', 'SIGINT', /interrupted by SIGINT/],
  ])('one that hangs is ended, and its profile removed (%s s, %s)', async (seconds, signal, message) => {
    const { folder, child, done } = start('echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 100', '--timeout', seconds);
    await vi.waitUntil(() => existsSync(folder.at('pid')), 20_000);
    if (signal) child.kill(signal);
    expectFailure(await done, message);
    expect(() => process.kill(Number(readFileSync(folder.at('pid'), 'utf8')), 0)).toThrow('ESRCH');
    expect(readdirSync(folder.at('tmp'))).toEqual(['keep']);
  });
});
