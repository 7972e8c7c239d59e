import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { difference, useTab } from './harness.ts';

describe.skipIf(lacksBrowser())('GPU time', () => {
  const { run } = useTab();

  test('is measured when asked for, within the time that the frame took, and changes no pixel', async () => {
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

  test('is undefined on a GPU with no timestamp queries', async () => {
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
