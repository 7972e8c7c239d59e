import {
  configureAxis,
  feedControl,
  getAxisSettings,
  hasGamepad,
  listButtons,
  readActions,
  readAxis,
  readButton,
  readHat,
  readPointer,
  rebind,
  setBindings,
} from '@tickwork/input';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { count, createHeadless, createRig, makePad, makeRawPad, Party, press, Solo } from './rig.ts';

const UP = { held: false, pressed: false, released: false };
const PRESSED = { held: true, pressed: true, released: false };
const HELD = { held: true, pressed: false, released: false };
const RELEASED = { held: false, pressed: false, released: true };

describe('no press is lost or doubled', () => {
  test('a tap inside a frame with no tick', async () => {
    const { world, frame, watch } = await createHeadless();
    const keys = watch(() => readButton(world, 'Space'));
    const jumps = watch(() => readActions(world, Solo).jump);
    feedControl(world, 'Space', true);
    feedControl(world, 'Space', false);
    [0, 1, 1, 1].forEach(frame);
    expect(keys).toEqual([PRESSED, RELEASED, UP]);
    expect(jumps).toEqual(keys);
  });

  test('a press in a frame with two ticks', async () => {
    const { world, frame, watch } = await createHeadless();
    const jumps = watch(() => readActions(world, Solo).jump);
    feedControl(world, 'Space', true);
    frame(2);
    feedControl(world, 'Space', false);
    frame(2);
    expect(jumps).toEqual([PRESSED, HELD, RELEASED, UP]);
  });

  test('a pad button that is down only in a frame with no tick', async () => {
    const { world, frame, watch, pads } = await createRig([makePad(0)]);
    const jumps = watch(() => readActions(world, Solo).jump);
    press(pads[0], 0);
    frame(0);
    press(pads[0], 0, 0);
    frame(3);
    expect(jumps).toEqual([PRESSED, RELEASED, UP]);
  });

  test('for any pattern of taps and frames', async () => {
    const { world, frame, watch } = await createHeadless();
    const jumps = watch(() => readActions(world, Solo).jump);
    const frames = fc.array(fc.record({ changes: fc.nat(2), ticks: fc.nat(3) }), { maxLength: 7 });
    fc.assert(
      fc.property(frames, (script) => {
        jumps.length = 0;
        let made = 0;
        for (const { changes, ticks } of script) {
          for (let change = 0; change < changes; change++) feedControl(world, 'Space', ++made % 2);
          frame(ticks);
        }
        feedControl(world, 'Space', false);
        [8, 8].forEach(frame);
        expect([count(jumps, 'pressed'), count(jumps, 'released')]).toEqual([Math.ceil(made / 2), Math.ceil(made / 2)]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

test('mouse motion adds up over frames with no tick, and is not repeated in a frame with two', async () => {
  const { world, frame, watch } = await createHeadless();
  const motion = watch(() => readPointer(world).dx);
  feedControl(world, 'MouseX', 10);
  frame(0);
  feedControl(world, 'MouseX', 8);
  frame(1);
  feedControl(world, 'MouseX', 10);
  frame(2);
  expect(motion).toEqual([18, 10, 0]);
});

describe('what happens while no tick runs', () => {
  const mash = (world) => {
    for (let change = 0; change < 200; change++) feedControl(world, 'Space', change % 2 === 0);
    feedControl(world, 'MouseX', 500);
    feedControl(world, 'Wheel', 9);
    feedControl(world, 'KeyW', true);
  };
  const look = (world) => ({ ...readActions(world, Solo), dx: readPointer(world).dx });
  const onlyHeld = { move: { x: 0, y: 1 }, jump: UP, zoom: 0, gas: 0, dx: 0 };

  test('a pause leaves only what is still held, and the first tap after it counts', async () => {
    const { app, world, frame, watch } = await createHeadless();
    const seen = watch(look);
    app.clock.paused = true;
    mash(world);
    frame(1);
    app.clock.paused = false;
    feedControl(world, 'PadSouth', true);
    feedControl(world, 'PadSouth', false);
    frame(3);
    expect(seen).toEqual([{ ...onlyHeld, jump: PRESSED }, { ...onlyHeld, jump: RELEASED }, onlyHeld]);
  });

  test('so does a stop', async () => {
    const { app, world, watch } = await createHeadless();
    const seen = watch(look);
    mash(world);
    app.start();
    app.step(2);
    app.stop();
    expect(seen).toEqual([onlyHeld, onlyHeld]);
  });

  test('stepping by hand sees up to eight taps, even while paused', async () => {
    const { app, world, watch } = await createHeadless();
    const jumps = watch(() => readActions(world, Solo).jump);
    app.clock.paused = true;
    mash(world);
    app.step(40);
    expect([count(jumps, 'pressed'), count(jumps, 'released')]).toEqual([8, 8]);
  });
});

test('when pads [A, B] become [null, B], A lets go and B keeps its player', async () => {
  const { app, world, pads } = await createRig([makePad(0), makePad(1, { id: 'xinput' })]);
  for (const pad of pads) {
    press(pad, 0);
    pad.axes[0] = 1;
  }
  app.step();
  pads[0] = null;
  app.step();
  expect(readActions(world, Party, 0)).toMatchObject({ jump: RELEASED, move: { x: 0 } });
  expect(readButton(world, 'PadSouth', { player: 0 })).toEqual(RELEASED);
  expect(readAxis(world, 'LeftStickX', { player: 0 })).toBe(0);
  expect(readActions(world, Party, 1)).toMatchObject({ jump: HELD, move: { x: 1 } });
  expect([0, 1].map((player) => hasGamepad(world, { player }))).toEqual([false, true]);
  app.step();
  expect(readButton(world, 'PadSouth', { player: 0 })).toEqual(UP);
});

test('the same id at indices 0 and 1 is two players, with separate settings', async () => {
  const { app, world, pads, listPads } = await createRig([makePad(0), makePad(1)]);
  const [first, second] = listPads();
  expect([first, second]).toMatchObject([
    { key: '054c-09cc#0', players: [0] },
    { key: '054c-09cc#1', players: [1] },
  ]);
  configureAxis(world, second, 'LeftStickX', { invert: true });
  pads[0].axes[0] = pads[1].axes[0] = 1;
  app.step();
  expect([0, 1].map((player) => readActions(world, Party, player).move.x)).toEqual([1, -1]);
  expect(getAxisSettings(world, first, 'LeftStickX').invert).toBe(false);
});

test('one pad with 17 buttons and 4 axes in one browser, and 11 and 8 in another', async () => {
  const mapped = await createRig([makePad(0, { id: 'Xbox 360 pad (STANDARD GAMEPAD Vendor: 045e Product: 028e)' })]);
  press(mapped.pads[0], 0);
  mapped.app.step();
  expect(listButtons(mapped.world)).toEqual(['PadSouth']);

  const { app, world, pads, listPads } = await createRig([makeRawPad(0)]);
  expect(listPads()[0].id).toBe(mapped.listPads()[0].id);
  expect([listPads()[0].buttons.length, listPads()[0].axes.length]).toEqual([11, 8]);
  press(pads[0], 0);
  app.step();
  expect(listButtons(world)).toEqual(['Button0']);
  expect(readActions(world, Solo).jump).toEqual(UP);

  const binding = rebind(world, Solo, 'jump');
  press(pads[0], 3);
  expect(await binding).toBe('Button3@045e-028e#0');
  for (const value of [0, 1]) {
    press(pads[0], 3, value);
    app.step(2);
  }
  expect(readActions(world, Solo).jump.held).toBe(true);
});

describe('a hat that comes as an axis', () => {
  const directions = (world) =>
    Object.entries(readHat(world, 'Hat0'))
      .flatMap(([way, on]) => (on ? way : []))
      .join(' ');

  test.each([3.28571, 1.28571, 0])('%d on axis 9 is centred', async (reading) => {
    const pad = makeRawPad(0, { axes: 10 });
    pad.axes[9] = reading;
    const { world, listPads } = await createRig([pad]);
    expect(directions(world)).toBe('centered');
    expect(readAxis(world, 'Axis9', { as: 'raw' })).toBe(0);
    expect(listPads()[0].hats).toEqual(['Hat0']);
    expect(listPads()[0].axes).not.toContain('Axis9');
  });

  test('reads eight directions, clockwise from up', async () => {
    const { app, world, pads } = await createRig([makeRawPad(0, { axes: 10 })]);
    const seen = [0, 1, 2, 3, 4, 5, 6, 7].map((step) => {
      pads[0].axes[9] = Number(((2 * step) / 7 - 1).toFixed(5));
      app.step();
      return directions(world);
    });
    expect(seen).toEqual(['up', 'up right', 'right', 'down right', 'down', 'down left', 'left', 'up left']);
    expect(readActions(world, Solo).move).toEqual({ x: Math.fround(-Math.SQRT1_2), y: Math.fround(Math.SQRT1_2) });
  });

  test('is not seen in a slider that starts at −1', async () => {
    const pad = makeRawPad(0, { axes: 10 });
    pad.axes[9] = -1;
    const { world } = await createRig([pad]);
    expect([directions(world), readAxis(world, 'Axis9')]).toEqual(['centered', -1]);
  });

  test('is found on another axis, and a true axis 9 stays one', async () => {
    const { app, world, pads, listPads } = await createRig([makeRawPad(0, { axes: 10 })]);
    Object.assign(pads[0].axes, { 5: 1.28571, 9: 0.5 });
    app.step();
    pads[0].axes[5] = -1;
    app.step();
    expect(listPads()[0].hats).toEqual(['Hat0']);
    expect([directions(world), readAxis(world, 'Axis9', { as: 'raw' })]).toEqual(['up', 0.5]);
  });
});

test('a trigger axis that reads 0 until touched, and then rests at −1, is 0 in both states', async () => {
  const { app, world, pads } = await createRig([makeRawPad(0)]);
  setBindings(world, Solo, 'gas', { positive: 'Axis5:throttle' });
  setBindings(world, Solo, 'zoom', { positive: 'Axis4:reversed' });
  const seen = [0, -1, 0, 1, -1].map((reading) => {
    pads[0].axes[5] = reading;
    pads[0].axes[4] = -reading;
    app.step();
    const { gas, zoom } = readActions(world, Solo);
    expect([readAxis(world, 'Axis5', { as: 'throttle' }), zoom]).toEqual([gas, gas]);
    return gas;
  });
  expect(seen).toEqual([0, 0, 0.5, 1, 0]);
});
