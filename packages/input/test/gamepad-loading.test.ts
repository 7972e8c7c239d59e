// A canvas, unlike `attachInput`, leaves the code that reads pads to be loaded when there is one.
import { listenToElement, prepareGamepads, readActions } from '@tickwork/input';
import { expect, test, vi } from 'vitest';
import { count, createRig, makePad, press, Solo } from './rig.ts';

test('the tap that shows a pad counts, though it ends before the code has come', async () => {
  const { app, pads, watch, listPads } = await createRig([], undefined, listenToElement);
  const jumps = watch((world) => ({ ...readActions(world, Solo).jump }));
  pads.push(makePad(0));
  press(pads[0], 0);
  app.step();
  press(pads[0], 0, 0);
  expect(listPads()).toEqual([]);
  await vi.waitUntil(() => listPads().length === 1);
  app.step(3);
  expect([count(jumps, 'pressed'), count(jumps, 'released')]).toEqual([1, 1]);
});

test('a pad that is there from the start is read by the first tick', async () => {
  const pad = makePad(0);
  press(pad, 0);
  const { app, world, element } = await createRig([pad], undefined, () => {});
  await prepareGamepads(world);
  listenToElement(world, element);
  app.step();
  expect(readActions(world, Solo).jump.pressed).toBe(true);
});
