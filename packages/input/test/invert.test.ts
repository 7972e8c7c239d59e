import { readFileSync } from 'node:fs';
import { createRollback, playReplay, recordReplay } from '@tickwork/core';
import {
  addActions,
  axisAction,
  configureAxis,
  defineActions,
  feedControl,
  listDevices,
  readActions,
  readAxis,
  readPointer,
} from '@tickwork/input';
import { expect, test } from 'vitest';
import { createHeadless } from './rig.ts';

const invert = (world, axis) =>
  configureAxis(
    world,
    listDevices(world).find(({ axes }) => axes.includes(axis)),
    axis,
    { invert: true },
  );

/** What an axis and an action on the source read, before and after the axis is inverted. */
async function readBothWays(axis, source, reading) {
  const { app, world } = await createHeadless();
  const map = defineActions('Probe', { probe: axisAction(source) });
  addActions(world, map);
  const read = () => {
    feedControl(world, axis, reading);
    app.step();
    return [readAxis(world, axis), readActions(world, map).probe];
  };
  const before = read();
  invert(world, axis);
  return [before, read()];
}

test.each(['MouseX', 'MouseY', 'LeftStickX', 'RightStickY', 'RightTrigger', 'Axis3', 'TouchStickX', 'Touch0Y'])(
  'inverting %s negates it, and an action that is bound to it',
  async (axis) => {
    const [before, after] = await readBothWays(axis, axis, 0.75);
    expect(Math.min(...before)).toBeGreaterThan(0);
    expect(after).toEqual(before.map((value) => -value));
  },
);

test.each([
  ['Axis3+', 1, 0],
  ['Axis3-', 0, 1],
  ['Axis3:throttle', 1, 0],
  ['Axis3:reversed', 0, 1],
  ['LeftTrigger:throttle', 1, 0],
])('%s, pushed all the way, reads %d, and inverted %d', async (source, ...expected) => {
  const readings = await readBothWays(/\w+/.exec(source)[0], source, 1);
  expect(readings.map(([, action]) => action)).toEqual(expected);
});

test("the pointer's motion is inverted too, axis by axis, and replays so without the setting", async () => {
  const { app, world, watch } = await createHeadless();
  const look = (world) => [readPointer(world).dx, readPointer(world).dy, readAxis(world, 'MouseX', { as: 'raw' })];
  const live = watch(look);
  const recorder = recordReplay(world);
  for (const axis of ['MouseX', 'MouseY']) {
    invert(world, axis);
    feedControl(world, 'MouseX', 2500);
    feedControl(world, 'MouseY', -3);
    app.step();
  }
  app.step();
  expect(live).toEqual([
    [-2500, -3, 2500],
    [-2500, 3, 2500],
    [0, 0, 0],
  ]);

  const other = await createHeadless();
  const replayed = other.watch(look);
  playReplay(other.app, recorder.stop());
  other.app.step(3);
  expect(replayed).toEqual(live);
});

test('motion that a correction feeds is not inverted', async () => {
  const { app, world, watch } = await createHeadless();
  const seen = watch(() => readPointer(world).dx);
  const rollback = createRollback(app);
  invert(world, 'MouseX');
  feedControl(world, 'MouseX', 5);
  app.step();
  rollback.resimulate(1, () => feedControl(world, 'MouseX', 7));
  expect(seen).toEqual([-5, 7]);
});

test("a replay from before the pointer's motion could be inverted plays as it did then", async () => {
  const { app, world, watch } = await createHeadless();
  const seen = watch(() => [readPointer(world).dx, readAxis(world, 'MouseX')]);
  const player = playReplay(app, readFileSync(new URL('fixtures/inverted-mouse-replay-v1.bin', import.meta.url)));
  app.step(3);
  expect(seen).toEqual([
    [10, expect.closeTo(-0.01)],
    [-4, expect.closeTo(0.004, 4)],
    [0, 0],
  ]);
  expect(player.divergedAt).toBe(null);
});
