import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, expectNear, GREEN, useTab } from './harness.ts';

describe.skipIf(lacksBrowser())('steered cameras', () => {
  const { run, tab } = useTab();

  /** Runs frames in the page, and gives where the one camera is. */
  const cameraAfter = (frames: number) =>
    tab().page.evaluate((count) => {
      const { t, camera } = Reflect.get(window, 'steered');
      for (let frame = 0; frame < count; frame++) t.frame(20);
      return [...t.getDrawnPosition(t.world, camera)] as number[];
    }, frames);

  test('an orbit camera frames the scene, and is dragged, slid and zoomed while the game is paused', async () => {
    const framed = await run(async (t) => {
      t.resize(200, 200);
      t.card([0, 1, 0], [10, 0, 0], 4);
      await t.shot();
      const orbit = t.orbitCamera(t.app, { yaw: 0, pitch: 0 });
      const shot = await t.shot(0);
      Object.assign(orbit, { distance: 10 });
      t.app.clock.paused = true;
      Object.assign(window, { steered: { t, camera: orbit.camera } });
      return shot;
    });
    expect([framed.at(20, 20), framed.at(180, 180), framed.at(5, 100)]).toEqual([GREEN, GREEN, BLACK]);
    const { mouse } = tab().page;
    const drag = async (right: number, down: number, button: 'left' | 'right') => {
      await mouse.move(100, 100);
      await mouse.down({ button });
      await mouse.move(100 + right, 100 + down, { steps: 2 });
      await mouse.up({ button });
    };
    await drag(-50, 0, 'left');
    expectNear(await cameraAfter(1), [20, 0, 0], 1e-3);
    await drag(0, 50, 'right');
    expectNear(await cameraAfter(1), [20, 5 * Math.tan(Math.PI / 8), 0], 1e-3);
    await mouse.wheel(0, 660);
    await expect.poll(async () => Math.round((await cameraAfter(1))[0])).toBe(30);
    // Six notches of a Mac's mouse take it back. They are scripted, as Firefox's driver sends only whole pixels.
    const notch = { deltaY: -4.000244140625, clientX: 100, clientY: 100 };
    for (let count = 0; count < 6; count++)
      await tab().page.evaluate(
        (init) => document.querySelector('canvas').dispatchEvent(new WheelEvent('wheel', init)),
        notch,
      );
    await expect.poll(async () => Math.round((await cameraAfter(1))[0])).toBe(20);
  });

  test('a fly camera looks with the pointer and moves with the keys', async () => {
    await run(async (t) => {
      t.resize(200, 200);
      await t.shot();
      const { camera } = t.flyCamera(t.app, { camera: t.spawnCamera(t.world), speed: 10 });
      Object.assign(window, { steered: { t, camera } });
      t.frame(20);
    });
    const { mouse, keyboard } = tab().page;
    await keyboard.down('w');
    expectNear(await cameraAfter(5), [0, 0, -1], 0.05);
    await mouse.move(20, 100);
    await mouse.down();
    await mouse.move(177, 100);
    await mouse.up();
    expectNear(await cameraAfter(5), [1, 0, -1], 0.05);
    await keyboard.up('w');
    expectNear(await cameraAfter(5), [1, 0, -1], 0.05);
  });
});
