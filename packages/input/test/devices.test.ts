import { countEntities } from '@tickwork/core';
import {
  assignDevice,
  configureAxis,
  formatDevice,
  getAxisSettings,
  hasGamepad,
  listButtons,
  listDevices,
  readActions,
  readAxis,
  readDevice,
} from '@tickwork/input';
import { expect, test, vi } from 'vitest';
import { createRig, makePad, makeRawPad, press, Solo } from './rig.ts';

test('controls are sorted into axes, buttons, hats and wheels, and a device with none is left out', async () => {
  const { world } = await createRig([makePad(0, { buttons: 0, axes: 0 }), null, makePad(2, { buttons: 18, axes: 5 })]);
  const [keyboard, mouse, pad, ...others] = listDevices(world);
  expect(keyboard).toMatchObject({ kind: 'keyboard', axes: [], buttons: expect.arrayContaining(['KeyZ', 'F24']) });
  expect(mouse).toMatchObject({ kind: 'mouse', axes: ['MouseX', 'MouseY'], wheels: ['Wheel', 'WheelX'], hats: [] });
  expect(pad).toMatchObject({ name: 'Wireless Controller', kind: 'gamepad', players: [0], hats: ['Dpad'], wheels: [] });
  expect(pad.axes.join(' ')).toBe('LeftStickX LeftStickY RightStickX RightStickY Axis4 LeftTrigger RightTrigger');
  expect(pad.buttons.slice(-3)).toEqual(['RightStickClick', 'PadHome', 'Button17']);
  expect(others).toEqual([]);
});

test('a pad that comes back at another index keeps its settings and player, and nothing is spawned', async () => {
  const { app, world, pads, listPads } = await createRig([makePad(0, { id: 'xinput' }), makePad(1)]);
  const [, pad] = listPads();
  configureAxis(world, pad, 'LeftStickY', { invert: true });
  pads.length = 0;
  app.step(3);
  expect([pad.connected, listPads(), hasGamepad(world)]).toEqual([false, [], false]);
  pads[0] = makePad(0);
  app.step();
  expect(listPads()[0]).toBe(pad);
  expect([pad.players, getAxisSettings(world, pad, 'LeftStickY').invert, countEntities(world)]).toEqual([[1], true, 0]);
});

test('of two identical pads, the one that stays keeps its order', async () => {
  const { app, pads, listPads } = await createRig([makePad(0), makePad(1)]);
  pads[0] = null;
  app.step();
  expect(listPads()).toMatchObject([{ order: 1, players: [1] }]);
  pads[0] = makePad(0);
  app.step();
  expect(listPads()).toMatchObject([
    { order: 0, players: [0] },
    { order: 1, players: [1] },
  ]);
});

test("another pad stands in for one that has gone, until it is back or the player's choice says otherwise", async () => {
  const { app, world, pads, listPads } = await createRig([makePad(0)]);
  pads[0] = makePad(0, { id: 'xinput' });
  app.step();
  expect(listPads()).toMatchObject([{ name: 'Xbox Controller', players: [0] }]);
  pads[1] = makePad(1);
  app.step();
  expect(listPads().map(({ players }) => players)).toEqual([[0], [1]]);
  assignDevice(world, listPads()[1], 0);
  pads[1] = null;
  app.step();
  pads[1] = makePad(1);
  app.step();
  expect(listPads().map(({ players }) => players)).toEqual([[0], [0]]);
});

test('a ninth pad drives actions, and gets a port when one is free', async () => {
  const { app, world, pads } = await createRig(Array.from({ length: 9 }, (_, index) => makePad(index)));
  press(pads[8], 0);
  app.step();
  expect([readActions(world, Solo).jump.held, listButtons(world)]).toEqual([true, []]);
  pads[0] = null;
  app.step();
  expect(listButtons(world)).toEqual(['PadSouth']);
});

test('a device with more controls than fit keeps those that do', async () => {
  const pad = makeRawPad(0, { buttons: 200, axes: 30 });
  for (const button of [127, 128, 199]) press(pad, button);
  pad.axes.fill(0.5);
  const { world } = await createRig([pad]);
  expect([listButtons(world), readAxis(world, 'Axis15', { as: 'raw' })]).toEqual([['Button127'], 0.5]);
});

test('pads go when input is detached, or the browser forbids them', async () => {
  const { app, world, detach } = await createRig([makePad(0)]);
  const spy = vi.spyOn(navigator, 'getGamepads').mockImplementationOnce(() => {
    throw new DOMException('Disallowed by permissions policy', 'SecurityError');
  });
  const hasPad = () => (app.step(), hasGamepad(world));
  expect([hasPad(), hasPad()]).toEqual([false, true]);
  detach();
  expect([hasPad(), spy.mock.calls.length]).toEqual([false, 2]);
});

test('a report is live while the game is paused', async () => {
  const { app, world, pads, frame, listPads } = await createRig([makePad(0)]);
  app.clock.paused = true;
  for (const button of [1, 12, 15]) press(pads[0], button);
  pads[0].axes[2] = -0.575;
  frame(1);
  expect(readDevice(world, listPads()[0]).hats).toEqual([
    { name: 'Dpad', up: true, down: false, left: false, right: true, centered: false },
  ]);
  expect(formatDevice(world, listPads()[0]).split('\n')).toEqual([
    'Wireless Controller (gamepad, 054c-09cc#0, player 0)',
    '  LeftStickX     0.000  (raw 0.000)',
    '  LeftStickY     0.000  (raw 0.000)',
    '  RightStickX   -0.500  (raw -0.575)',
    '  RightStickY    0.000  (raw 0.000)',
    '  LeftTrigger    0.000  (raw 0.000)',
    '  RightTrigger   0.000  (raw 0.000)',
    '  Dpad          up right',
    '  13 buttons    PadEast',
  ]);
});
