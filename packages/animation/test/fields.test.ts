import { expect, it } from 'vitest';
import {
  addAnimator,
  blend,
  buildClip,
  columns,
  createApp,
  createClip,
  createKeyframes,
  defineComponent,
  despawn,
  f32,
  f64,
  findMissingTargets,
  getWorldPosition,
  play,
  removePlayback,
  setFieldKey,
  setName,
  setParent,
  spawn,
  Transform,
  u8,
} from 'tickwork';
import { expectClose } from './fixtures.ts';

const Glow = defineComponent('Glow', { power: f64(2), tint: f32([1, 1, 1]), level: u8() });

const power = (name, from, to, easings?) =>
  createClip(name, [], { fields: [{ component: Glow, field: 'power', times: [0, 1], values: [from, to], easings }] });

async function start(...clips) {
  const app = await createApp({ capacity: 20, ticksPerSecond: 4 });
  const { world } = app;
  const [root, lamp] = [spawn(world, Transform, Glow), spawn(world, Glow)];
  setParent(world, lamp, root);
  setName(world, lamp, 'lamp');
  addAnimator(world, root, { clips });
  const glow = columns(world, Glow);
  const trace = (ticks, read = () => glow.power[root]) => Array.from({ length: ticks }, () => (app.step(), read()));
  return { app, world, root, lamp, glow, trace };
}

it.each([
  ['linear', [4, 8, 12, 16]],
  ['step', [0, 0, 0, 16]],
  ['quad-in', [1, 4, 9, 16]],
  ['quad-out', [7, 12, 15, 16]],
  ['cubic-in-out', [1, 8, 15, 16]],
])('a field follows its track: %s', async (easing, expected) => {
  const { world, root, trace } = await start(power('Rise', 0, 16, easing));
  play(world, root, 'Rise', { loop: 'clamp' });
  expect(trace(4)).toEqual(expected);
});

it('vectors, whole numbers and transforms of named entities can be keyed', async () => {
  const keys = createKeyframes('Flash');
  const target = 'lamp';
  for (const [time, tint, level, x] of [
    [1, [4, 0, 8], 403, 4],
    [0, [0, 0, 0], 0, 0],
  ]) {
    setFieldKey(keys, Glow, 'tint', time, tint, { target });
    setFieldKey(keys, Glow, 'level', time, level, { target });
    setFieldKey(keys, Transform, 'x', time, x);
  }
  const { world, root, lamp, glow, trace } = await start(buildClip(keys));
  play(world, root, 'Flash');
  expect(trace(3, () => glow.level[lamp])).toEqual([101, 202, 255]);
  expectClose(
    [...glow.tint.subarray(lamp * 3, lamp * 3 + 3), getWorldPosition(world, lamp)[0], glow.tint[root * 3]],
    [3, 0, 6, 3, 1],
  );
  despawn(world, lamp);
  expect(spawn(world, Glow)).toBe(lamp);
  expect(trace(2, () => glow.level[lamp])).toEqual([0, 0]);
});

it('fields blend, fade, layer and add like poses, and go back to what they were', async () => {
  const { world, root, glow, trace } = await start(
    power('Ten', 10, 10),
    power('Twenty', 20, 20),
    power('Rise', 100, 104),
  );
  glow.power[root] = 6;
  play(world, root, 'Ten', { fade: 0.5 });
  expect(trace(2)).toEqual([8, 10]);
  play(world, root, 'Twenty', { fade: 0.5 });
  expect(trace(2)).toEqual([15, 20]);
  blend(world, root, { Ten: 3, Twenty: 1 });
  play(world, root, 'Twenty', { layer: 1, weight: 0.5 });
  play(world, root, 'Rise', { layer: 1, additive: true });
  expect(trace(2)).toEqual([17.25, 18.25]);
  removePlayback(world, root, { fade: 0.5 });
  expect(trace(2)[1]).toBe(6);
  glow.power[root] = 1;
  expect(trace(1)).toEqual([1]);
});

it('a switch between ticks does not show the rest value, but the end of the animator does', async () => {
  const { app, world, glow } = await start();
  const [director, spot] = [spawn(world), spawn(world, Transform, Glow)];
  const steady = (value) =>
    createClip('Steady', [], {
      fields: [{ target: 'spot', component: Glow, field: 'power', times: [0], values: [value] }],
    });
  addAnimator(world, director, { targets: { spot } });
  play(world, director, steady(10));
  app.step();
  play(world, director, steady(20));
  expect(glow.power[spot]).toBe(10);
  play(world, director, steady(30), { layer: 1 });
  despawn(world, director);
  expect(glow.power[spot]).toBe(2);
});

it('what a field track lacks is named', async () => {
  const { world, root } = await start();
  const clip = (...fields) =>
    createClip('Odd', [], {
      fields: fields.map((field) => ({ component: 'Glow', field: 'power', times: [0], values: [1], ...field })),
    });
  expect(findMissingTargets(world, root, clip({}, { target: 'torch' }, { component: 'Heat' }))).toEqual([
    'Glow.power of "torch"',
    'Heat.power',
  ]);
  expect(() => play(world, root, clip({ field: 'size' }))).toThrow(
    'Glow.size: there is no such field. Glow has: power, tint, level.',
  );
  expect(() => play(world, root, clip({ field: 'tint', index: 3 }))).toThrow('it has 3 number(s)');
  expect(() => play(world, root, clip({ component: 'Transform', field: 'parent' }))).toThrow('only plain numbers');
  expect(() => play(world, root, clip({ component: 'Heat' }))).toThrow(
    'has nothing that clip "Odd" animates (Heat.power)',
  );
});
