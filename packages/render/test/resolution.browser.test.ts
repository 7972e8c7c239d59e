import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, difference, expectNear, GREEN, RED, type Shot, useTab } from './harness.ts';

/** Left, top, right and bottom of what is bright in the blue channel, in pixels. */
function brightBox(shot: Shot) {
  const [xs, ys] = [[], []] as number[][];
  shot.count((_r, _g, b, x, y) => b > 170 && xs.push(x) + ys.push(y) > 0);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

describe.skipIf(lacksBrowser())('resolution and frame time', () => {
  const { run } = useTab();

  test("the device's pixel ratio is capped at 2, unless the game says otherwise", async () => {
    const widths = await run(async (t) => {
      const own = Object.getOwnPropertyDescriptor(window, 'devicePixelRatio')!;
      const all = [];
      for (const [value, settings] of [
        [1.5, {}],
        [3, {}],
        [3, { maxPixelRatio: Infinity }],
        [3, { maxPixelRatio: 1, pixelRatio: 2.5 }],
      ]) {
        Object.defineProperty(window, 'devicePixelRatio', { value, configurable: true });
        t.setDisplay(t.world, settings);
        all.push((await t.shot()).width);
      }
      Object.defineProperty(window, 'devicePixelRatio', own);
      return all;
    });
    expect(widths).toEqual([96, 128, 192, 160]);
  });

  test('a render scale leaves viewports, picking, text, lines and screenshots where they were', async () => {
    const results = await run(async (t) => {
      t.resize(126, 64);
      const cameras = [t.flatCamera(), t.flatCamera({ position: [50, 0, 10] })];
      t.splitScreen(t.world, cameras);
      t.card([1, 0, 0], [0, 0, 0], 20);
      const card = t.card([0, 1, 0], [48, -2, 0], 4);
      const text = t.spawnText(t.world, 'HH', { size: 24, style: 'bold', pivot: [0, 0] });
      t.pinToScreen(t.world, text, [0.1, 0]);
      const all = [];
      for (const renderScale of [1, 0.5, 0.35]) {
        t.setDisplay(t.world, { pixelRatio: 2, renderScale });
        const shot = await t.shot();
        t.drawLine(t.world, [51, 4, 0], [51, -4, 0], { color: [1, 0, 0], width: 6 });
        const lined = await t.shot();
        t.frame();
        t.frame();
        const { origin, direction } = t.pointerRay(t.world, 80, 50);
        all.push({ renderScale, shot, lined, isPicked: t.raycast(t.world, origin, direction)?.entity === card });
      }
      return all;
    });
    for (const { renderScale, shot, lined, isPicked } of results) {
      expect([shot.width, shot.height, shot.stats.renderScale, isPicked]).toEqual([252, 128, renderScale, true]);
      expect([shot.at(125, 100), shot.at(126, 100), shot.at(160, 100), shot.at(230, 100)]).toEqual([
        RED,
        GREEN,
        GREEN,
        BLACK,
      ]);
      // Text is laid out on whole pixels of the smaller picture.
      expectNear(brightBox(shot), brightBox(results[0].shot), 1.5 / renderScale);
      expectNear([lined.count((r, _g, _b, x, y) => r > 187 && y === 100 && x > 126)], [12], 1);
    }
  });

  test('the targets take 56 bytes a pixel, or 79 with bloom; a quarter at half the scale', async () => {
    const bytes = await run(async (t) => {
      const all = [];
      for (const settings of [{}, { bloom: 1 }, { bloom: 0, renderScale: 0.5 }, { renderScale: 1, msaa: false }]) {
        t.setDisplay(t.world, settings);
        t.resize(128, 128);
        const small = (await t.shot()).stats.gpuBytes;
        t.resize(256, 128);
        all.push(Math.round(((await t.shot()).stats.gpuBytes - small) / 128 ** 2));
      }
      return all;
    });
    expect(bytes).toEqual([56, 79, 14, 12]);
  });

  test("an automatic scale follows the game's frames, and a screenshot is drawn in full", async () => {
    const { scales, shot } = await run(async (t) => {
      // A GPU with no timestamps, and a main thread that is never busy: only the intervals below count.
      const { requestDevice } = GPUAdapter.prototype;
      GPUAdapter.prototype.requestDevice = function () {
        return requestDevice.call(this);
      };
      const display = { renderScale: 'auto', minRenderScale: 0.25, background: 'red', msaa: false, shadows: false };
      const app = await t.createApp({ canvas: new OffscreenCanvas(16, 16), display });
      GPUAdapter.prototype.requestDevice = requestDevice;
      app.addSystem('frame', () => void (app.stats.frameTime = 1));
      app.frame(0);
      await t.whenDrawn(app);
      let now = 0;
      const play = (frames: number, cost: number) => {
        for (let frame = 0; frame < frames; frame++)
          app.frame((now += Math.max(1000 / 60, cost * t.getRenderStats(app.world).renderScale ** 2)));
        return t.getRenderStats(app.world).renderScale;
      };
      const all = [play(40, 5), play(80, 100)];
      const full = await t.shot(0, app);
      all.push(play(1, 100));
      app.dispose();
      return { scales: all, shot: full };
    });
    expect(scales[0]).toBe(1);
    expectNear([scales[1], scales[2]], [0.35, 0.35], 0.06);
    expect(shot.stats.renderScale).toBe(1);
  });

  test('GPU time is measured when asked for, within the time that the frame took, and changes no pixel', async () => {
    const { off, on, offAgain, elapsed } = await run(async (t) => {
      t.setDisplay(t.world, { background: 'sky' });
      t.resize(256, 256);
      t.flatCamera();
      t.card([1, 0, 0]);
      const first = await t.shot();
      t.setDisplay(t.world, { measureGpuTime: true });
      const start = performance.now();
      const second = await t.shot();
      const milliseconds = performance.now() - start;
      t.setDisplay(t.world, { measureGpuTime: false });
      return { off: first, on: second, offAgain: await t.shot(), elapsed: milliseconds };
    });
    expect([off.stats.gpuTime, offAgain.stats.gpuTime]).toEqual([undefined, undefined]);
    expect(on.stats.gpuTime).toBeGreaterThan(0);
    expect(on.stats.gpuTime).toBeLessThan(elapsed);
    expect(difference(off, on)).toBe(0);
  });

  test('GPU time is undefined on a GPU with no timestamp queries', async () => {
    const { stats } = await run(async (t) => {
      const { requestDevice } = GPUAdapter.prototype;
      GPUAdapter.prototype.requestDevice = function () {
        return requestDevice.call(this);
      };
      const display = { measureGpuTime: true, background: 'red' };
      const app = await t.createApp({ canvas: new OffscreenCanvas(8, 8), display });
      GPUAdapter.prototype.requestDevice = requestDevice;
      return t.shot(1, app).finally(app.dispose);
    });
    expect(stats.frames).toBeGreaterThan(0);
    expect(stats.gpuTime).toBeUndefined();
  });
});
