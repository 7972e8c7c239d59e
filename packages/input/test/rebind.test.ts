import { feedControl, getBindings, readActions, rebind } from '@tickwork/input';
import { expect, test } from 'vitest';
import { count, createHeadless, createRig, makePad, makeRawPad, Party, press, Solo } from './rig.ts';

test('the next key replaces the keys, leaves the pad, and does not fire until pressed again', async () => {
  const { app, world, watch } = await createHeadless();
  const jumps = watch(() => readActions(world, Solo).jump);
  feedControl(world, 'Enter', true);
  const binding = rebind(world, Solo, 'jump');
  app.step(2);
  feedControl(world, 'KeyJ', true);
  expect(await binding).toBe('KeyJ');
  expect(getBindings(world, Solo, 'jump')).toEqual({ press: ['PadSouth', 'KeyJ'] });
  for (const down of [true, false, true]) {
    expect(count(jumps, 'held')).toBe(0);
    feedControl(world, 'KeyJ', down);
    app.step(2);
  }
  expect(count(jumps, 'pressed')).toBe(1);
});

test('a wheel can be added to one way of an axis', async () => {
  const { world } = await createHeadless();
  const binding = rebind(world, Solo, 'gas', { part: 'positive', add: true });
  feedControl(world, 'Wheel', -1);
  await binding;
  expect(getBindings(world, Solo, 'gas')).toEqual({ negative: [], positive: ['RightTrigger', 'Wheel-'] });
});

test("it hears only the player's own devices, and a pad that its first press reveals", async () => {
  const { world, pads, frame } = await createRig([makePad(0)]);
  const binding = rebind(world, Party, 'jump', { player: 1 });
  press(pads[0], 1);
  feedControl(world, 'KeyJ', true);
  frame(0);
  pads[1] = makePad(1);
  press(pads[1], 3);
  expect(await binding).toBe('PadNorth');
  expect([0, 1].map((player) => getBindings(world, Party, 'jump', player).press)).toEqual([
    ['Space', 'PadSouth'],
    ['Space', 'PadNorth'],
  ]);
});

test.each([
  ['a stick', [0.02, -0.3, -0.8], 'Axis2-'],
  ['a pedal that rests at −1', [-1, -0.7, 0, 0.9], 'Axis2:throttle'],
  ['a pedal that rests at 1', [1, 0.7, -0.9], 'Axis2:reversed'],
  ['a trigger that reads 0 until touched', [0, -0.95, -0.4, 0.8], 'Axis2:throttle'],
  ['a d-pad that reports as an axis', [0, -1, -1, 0], 'Axis2-'],
])('%s is recognised', async (_, [rest, ...motion], source) => {
  const pad = makeRawPad(0);
  Object.assign(pad.axes, { 1: -1, 2: rest });
  const { world, frame } = await createRig([pad]);
  const binding = rebind(world, Solo, 'gas', { part: 'positive' });
  for (const reading of motion) {
    pad.axes[2] = reading;
    frame(1);
  }
  expect(await binding).toBe(`${source}@045e-028e#0`);
});

test('a numbered control is bound on its own device alone', async () => {
  const { app, world, pads } = await createRig([makeRawPad(0), makeRawPad(1)]);
  const binding = rebind(world, Solo, 'jump');
  press(pads[1], 4);
  await binding;
  press(pads[1], 4, 0);
  press(pads[0], 4);
  app.step(4);
  expect(readActions(world, Solo).jump.held).toBe(false);
  press(pads[1], 4);
  app.step();
  expect(readActions(world, Solo).jump.held).toBe(true);
});

test('Escape, a signal, another rebinding and dispose each cancel it', async () => {
  const { app, world } = await createHeadless();
  const stop = new AbortController();
  const results = [rebind(world, Solo, 'jump')];
  feedControl(world, 'Escape', true);
  results.push(rebind(world, Solo, 'jump'), rebind(world, Solo, 'jump', { signal: stop.signal }));
  stop.abort();
  expect(await Promise.all(results)).toEqual([null, null, null]);
  feedControl(world, 'Space', true);
  app.step();
  expect(readActions(world, Solo).jump.pressed).toBe(true);
  await expect(rebind(world, Solo, 'move')).rejects.toThrow('This action has: left, right, down, up.');
  const last = rebind(world, Solo, 'jump');
  app.dispose();
  expect(await last).toBe(null);
});
