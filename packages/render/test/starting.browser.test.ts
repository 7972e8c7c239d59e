import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, GREEN, RED, useTab } from './harness.ts';

describe.skipIf(lacksBrowser())('the first picture', () => {
  const { run, tab } = useTab();

  test('whenDrawn runs the start-up and frame systems, with no tick and no time passed', async () => {
    const { seen, shot, tick } = await run(async (t) => {
      const app = await t.createApp({
        canvas: new OffscreenCanvas(64, 64),
        display: { background: 'black', shadows: false },
      });
      const material = t.unlit([1, 0, 0]);
      const steps = new Set();
      let card;
      app.addSystem('startup', (world) => {
        t.spawnCamera(world, { position: [0, 0, 10], height: 8 });
        card = t.spawnMesh(world, t.square(), material);
      });
      app.addSystem('frame', (world) => {
        steps.add(world.time.frameStep);
        material.color = [0, 1, 0];
        t.setPosition(world, card, [2, 0, 0]);
      });
      await t.whenDrawn(app);
      const result = { seen: [...steps], shot: await t.shot(0, app), tick: app.world.time.tick };
      app.dispose();
      return result;
    });
    expect([seen, tick]).toEqual([[0], 0]);
    expect([shot.flat(2, 0), shot.flat(0, 0)]).toEqual([GREEN, BLACK]);
  });

  test("a frame system's lines show once; it can take a screenshot; and what it throws rejects", async () => {
    const { shot, asked, runs, message } = await run(async (t) => {
      t.flatCamera();
      let [x, count] = [-2, 0];
      let picture;
      const line = () => t.drawLine(t.world, [x, -4, 0], [x, 4, 0], { color: [1, 0, 0], width: 4 });
      const ask = () => void (++count < 5 && (picture = t.shot(0)));
      const fail = () => t.setTint(t.world, 0, null);
      t.app.addSystem('frame', line);
      t.frame(17);
      x = 2;
      const moved = await t.shot();
      t.app.addSystem('frame', ask);
      t.frame(17);
      const result = { shot: moved, asked: await picture, runs: count };
      [line, ask].forEach(t.app.removeSystem);
      t.app.addSystem('frame', fail, { name: 'fail' });
      const refusal = await t.whenDrawn(t.app).catch((error) => error.message);
      t.app.removeSystem(fail);
      return { ...result, message: refusal };
    });
    expect([shot.flat(-2, 0), shot.flat(2, 0), asked.flat(2, 0), runs]).toEqual([BLACK, RED, RED, 1]);
    expect(message).toMatch(/^System "fail" failed in stage "frame"/);
  });

  test('without WebGPU the page says so by the canvas, and createApp rejects with the same words', async () => {
    const { message, shown, taken } = await run(async (t) => {
      const canvas = document.body.appendChild(document.createElement('canvas'));
      Object.defineProperty(navigator, 'gpu', { value: undefined, configurable: true });
      const refusal = await t.createApp({ canvas }).catch((error) => error.message);
      Reflect.deleteProperty(navigator, 'gpu');
      const alert = document.querySelector<HTMLElement>('[role=alert]')!;
      const text = alert.checkVisibility() && alert.textContent;
      [alert, canvas].forEach((element) => element.remove());
      canvas.getContext('2d');
      return {
        message: refusal,
        shown: text,
        taken: await t.attachCanvas(t.app, canvas).catch((error) => error.message),
      };
    });
    expect(message).toMatch(/^This page draws with WebGPU, which is not available here\. .*(Chrome|Edge)/);
    expect(shown).toBe(message);
    expect(taken).toMatch(/already has a 2D or WebGL context/);
  });

  test('the message is given once, however many canvases fail and even if nothing catches it; and goes when one works', async () => {
    // Firefox prints an unhandled rejection even if the page has prevented that. See what this browser does.
    await run(async () => {
      const script = Object.assign(document.createElement('script'), { text: 'Promise.reject(new Error("plain"))' });
      const report = new Promise((resolve) =>
        addEventListener('unhandledrejection', (event) => resolve(event.preventDefault()), { once: true }),
      );
      document.head.append(script);
      await report;
    });
    const { counts, error, prevented } = await run(async (t) => {
      const canvases = [0, 1].map(() => document.body.appendChild(document.createElement('canvas')));
      const count = () => document.querySelectorAll('[role=alert]').length;
      navigator.gpu.requestAdapter = async () => null;
      const [first, second] = await Promise.all(
        canvases.map((canvas) => t.createApp({ canvas }).catch((cause) => cause)),
      );
      Reflect.deleteProperty(navigator.gpu, 'requestAdapter');
      // As an await at the top of a module reports it, and as a promise does.
      const script = Object.assign(document.createElement('script'), { type: 'module' });
      script.text = 'Promise.reject(failures[0]); throw await failures[1];';
      window.failures = [first, second];
      const reports = ['error', 'unhandledrejection'].map(
        (type) => new Promise((resolve) => addEventListener(type, (event) => resolve(event.defaultPrevented))),
      );
      document.head.append(script);
      const silenced = await Promise.all(reports);
      const all = [count()];
      (await t.createApp({ canvas: canvases[0] })).dispose();
      canvases.forEach((canvas) => canvas.remove());
      return {
        counts: [...all, count()],
        error: [first instanceof t.WebGpuUnavailableError, first.shown],
        prevented: silenced,
      };
    });
    expect({ counts, error, prevented }).toEqual({ counts: [1, 0], error: [true, true], prevented: [true, true] });
    const printed = tab()
      .errors.splice(0)
      .map((message) => message.split(':')[0]);
    expect(printed).toEqual(printed[0] === 'Error' ? ['Error', 'WebGpuUnavailableError'] : []);
  });
});
