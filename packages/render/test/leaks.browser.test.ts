import { lacksBrowser } from '@tickwork/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { useTab } from './harness.ts';

/** Keeps its own account of what each device holds, apart from the renderer's statistics. */
function watchDevices() {
  const live = new Map();
  for (const name of ['createBuffer', 'createTexture']) {
    const create = GPUDevice.prototype[name];
    GPUDevice.prototype[name] = function (descriptor) {
      const made = create.call(this, descriptor);
      live.set(made, this);
      return made;
    };
  }
  for (const { prototype } of [GPUBuffer, GPUTexture, GPUDevice]) {
    const { destroy } = prototype;
    prototype.destroy = function () {
      for (const [made, device] of live) if (made === this || device === this) live.delete(made);
      destroy.call(this);
    };
  }
  window.listLive = () => [...live.keys()].map((made) => `${made.label} ${made.size ?? made.width}`).sort();
}

describe.skipIf(lacksBrowser())('GPU memory', () => {
  const { run, tab } = useTab();
  beforeAll(() => tab().page.evaluate(watchDevices));

  test('does not grow while assets are made and released over and over', async () => {
    const rounds = await run(async (t) => {
      const { world } = t;
      t.setDisplay(world, { msaa: false });
      t.flatCamera();
      const texture = () => t.createTexture(t.image(4, 4, () => [9, 99, 199, 255]));
      const all = [];
      for (let round = 0; round < 12; round++) {
        const bytes = t.encodePng(t.image(8, 8, () => [round, 0, 0, 255]));
        const output = t.createRenderTexture(8 + round, 8);
        const made = [
          t.card([1, 1, 1], [0, 0, 0], 2, { colorMap: texture() }),
          t.card([1, 1, 1], [2, 0, 0], 2, { colorMap: t.createTexture({ name: 'png', mimeType: 'image/png', bytes }) }),
          t.spawnSprite(world, texture()),
          t.spawnText(world, `Round ${round}`),
          t.spawnCamera(world, { output }),
        ];
        t.resize(32 + round, 32);
        const { stats } = await t.shot();
        const busy = listLive().length;
        for (const entity of made) t.despawn(world, entity);
        t.releaseUnusedAssets(world);
        t.resize(32, 32);
        const idle = await t.shot();
        all.push({ drawn: stats.instances, busy, live: listLive(), bytes: idle.stats.gpuBytes });
      }
      return all;
    });
    for (const { drawn, busy, live, bytes } of rounds) {
      expect(drawn).toBe(4);
      expect(busy).toBeGreaterThan(live.length + 8);
      expect([live, bytes]).toEqual([rounds[0].live, rounds[0].bytes]);
    }
  });

  test('is all freed by dispose, at whatever point it comes, and the app can then be collected', async () => {
    const { before, after } = await run(async (t) => {
      await t.whenDrawn(t.app);
      const before = listLive();
      window.disposed = [];
      for (let round = 0; round < 12; round++) {
        const canvas = document.body.appendChild(document.createElement('canvas'));
        const app = await t.createApp({ capacity: 100, memory: 8 << 20, display: { background: 'red', msaa: false } });
        const attached = t.attachCanvas(app, canvas);
        if (round % 4 > 0) await attached;
        t.spawnText(app.world, 'Bye');
        if (round % 4 > 1) app.start();
        if (round === 3) await t.whenDrawn(app);
        else app.frame(0);
        app.dispose();
        await attached;
        // The canvas stays on the page, as it does when a game is restarted.
        disposed.push(new WeakRef(app.world));
      }
      return { before, after: listLive() };
    });
    expect(after).toEqual(before);
    const kept = async () => {
      await tab().page.requestGC();
      return tab().page.evaluate(() => disposed.filter((world) => world.deref()).length);
    };
    await expect.poll(kept, { timeout: 30_000 }).toBe(0);
  });
});
