import { configureAxis, feedControl, getAxisSettings, listDevices, readActions, readAxis } from '@tickwork/input';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createHeadless, createRig, makePad, makeRawPad, press, Solo } from './rig.ts';

const close = (...numbers) => numbers.map((number) => expect.closeTo(number, 6));
const readings = (world, axis) => ['raw', 'normalized', 'value', 'throttle'].map((as) => readAxis(world, axis, { as }));

test.each([
  [{ deadZone: 0.2 }, 0.6, [0.6, 0.6, 0.5, 0.875]],
  [{ deadZone: 0.2 }, -0.1, [-0.1, -0.1, 0, 0.4375]],
  [{ deadZone: 0.2 }, -0.85, [-0.85, -0.85, -0.8125, 0]],
  [{ deadZone: 0.2 }, 0.85, [0.85, 0.85, 0.8125, 1]],
  [{ deadZone: 0.2, invert: true }, 0.6, [0.6, -0.6, -0.5, 0.125]],
  [{ deadZone: 0, min: -0.5, center: 0.1, max: 0.9 }, -0.2, [-0.2, -0.5, -0.5, 0.25]],
  [{ deadZone: 0, max: 0.8 }, 0.9, [0.9, 1, 1, 1]],
  [{}, NaN, [0, 0, 0, 0]],
])(
  'with %o, %d reads raw, normalised, through the dead zone and as a throttle: %j',
  async (settings, raw, expected) => {
    const { app, world, pads, listPads } = await createRig([makeRawPad(0)]);
    configureAxis(world, listPads()[0], 'Axis3', settings);
    pads[0].axes[3] = raw;
    app.step();
    expect(readings(world, 'Axis3')).toEqual(close(...expected));
  },
);

test('mouse motion is normalised by its divider, 1000 by default', async () => {
  const { app, world } = await createHeadless();
  const move = (pixels) => {
    feedControl(world, 'MouseY', pixels);
    app.step();
    return readings(world, 'MouseY').slice(0, 3);
  };
  expect(move(-250)).toEqual([-250, -0.25, -0.25]);
  configureAxis(world, listDevices(world)[1], 'MouseY', { divider: 100 });
  expect(move(50)).toEqual([50, 0.5, 0.5]);
  expect(move(250)).toEqual([250, 1, 1]);
});

test('a radial dead zone keeps the direction, and rescales the distance', async () => {
  const { app, world, pads, listPads } = await createRig([makePad(0)]);
  configureAxis(world, listPads()[0], 'LeftStickY', { radialDeadZone: 0.25 });
  expect(getAxisSettings(world, listPads()[0], 'LeftStickX').radialDeadZone).toBe(0.25);
  const lane = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 1000);
  fc.assert(
    fc.property(lane, lane, (x, y) => {
      Object.assign(pads[0].axes, [x, y]);
      app.step();
      const length = Math.min(1, Math.max(0, (Math.hypot(x, y) - 0.25) / 0.75));
      const angle = Math.atan2(-y, x);
      const { move } = readActions(world, Solo);
      expect([move.x, move.y]).toEqual(close(length * Math.cos(angle), length * Math.sin(angle)));
    }),
    { seed: 2 },
  );
});

test("a stick's own dead zone takes the place of the default radial one, until it is reset", async () => {
  const { app, world, pads, listPads } = await createRig([makePad(0)]);
  const [pad] = listPads();
  const defaults = getAxisSettings(world, pad, 'LeftStickX');
  expect(defaults).toMatchObject({ deadZone: 0, radialDeadZone: 0.15 });
  configureAxis(world, pad, 'LeftStickX', { deadZone: 0.2 });
  Object.assign(pads[0].axes, [0.6, 0.1]);
  app.step();
  expect([readAxis(world, 'LeftStickX'), readAxis(world, 'LeftStickY')]).toEqual(close(0.5, 0));
  configureAxis(world, pad, 'LeftStickX', null);
  expect(getAxisSettings(world, pad, 'LeftStickX')).toEqual(defaults);
});

test('a standard trigger goes from 0 to 1', async () => {
  const { app, world, pads } = await createRig([makePad(0)]);
  const seen = [0.03, 0.5, 0.97, 0].map((value) => {
    press(pads[0], 7, value);
    app.step();
    return readAxis(world, 'RightTrigger', { as: 'throttle' });
  });
  expect(seen).toEqual(close(0, 0.5, 1, 0));
});

test.each([
  ['LeftStickX', { deadZone: 1 }, 'configureAxis: LeftStickX: deadZone must be from 0 to below 1, not 1.'],
  ['LeftStickX', { divider: 0.5 }, 'divider must be at least 1, not 0.5.'],
  ['LeftStickX', { invert: true, deadzone: 0.1 }, 'there is no setting "deadzone"'],
  ['LeftStickX', { center: 1 }, 'min, center and max must rise'],
  ['LeftTrigger', { radialDeadZone: 0.1 }, 'LeftTrigger is on no stick'],
  ['Axis7', {}, 'Wireless Controller has no axis "Axis7". It has: LeftStickX'],
])('%s refuses %o, and changes nothing', async (axis, settings, message) => {
  const { world, listPads } = await createRig([makePad(0)]);
  const before = getAxisSettings(world, listPads()[0], 'LeftStickX');
  expect(() => configureAxis(world, listPads()[0], axis, settings)).toThrow(message);
  expect(getAxisSettings(world, listPads()[0], 'LeftStickX')).toEqual(before);
});
