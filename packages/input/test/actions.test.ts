import { columns } from '@tickwork/core';
import {
  addActions,
  assignDevice,
  axisAction,
  buttonAction,
  defineActions,
  feedActions,
  feedControl,
  feedPointer,
  getBindings,
  getInputEntities,
  hasGamepad,
  listButtons,
  listDevices,
  readActions,
  readButton,
  readPointer,
  readWheel,
  resetBindings,
  setBindings,
  unplugVirtualPads,
  vectorAction,
} from '@tickwork/input';
import { describe, expect, test } from 'vitest';
import { count, createHeadless, createRig, makePad, Party, press, Solo } from './rig.ts';

test('keys make a direction no longer than 1, and opposite keys cancel', async () => {
  const { app, world } = await createHeadless();
  const moves = ['KeyW', 'KeyD', 'KeyS'].map((key) => {
    feedControl(world, key, true);
    app.step();
    return readActions(world, Solo).move;
  });
  const diagonal = Math.fround(Math.SQRT1_2);
  expect(moves).toEqual([
    { x: 0, y: 1 },
    { x: diagonal, y: diagonal },
    { x: 1, y: 0 },
  ]);
  const [player] = getInputEntities(world).players;
  expect([...columns(world, Solo.component).move.subarray(player * 2, player * 2 + 2)]).toEqual([1, 0]);
});

test('a button with two sources is pressed once, and released with the last', async () => {
  const { app, world, watch } = await createHeadless();
  const jumps = watch(() => readActions(world, Solo).jump);
  for (const [name, down] of [
    ['Space', 1],
    ['PadSouth', 1],
    ['Space', 0],
    ['PadSouth', 0],
  ]) {
    feedControl(world, name, down);
    app.step();
  }
  expect(jumps.map(({ pressed, released }) => pressed - released)).toEqual([1, 0, 0, -1]);
});

test('an axis that trembles about half way presses a button once', async () => {
  const { app, world, watch } = await createHeadless();
  setBindings(world, Solo, 'jump', { press: 'RightStickX-' });
  const jumps = watch(() => readActions(world, Solo).jump);
  for (const value of [0.5, 0.6, 0.56, 0.6, 0.55, 0.2]) {
    feedControl(world, 'RightStickX', -value);
    app.step();
  }
  expect(jumps.map(({ held }) => +held)).toEqual([0, 1, 1, 1, 1, 0]);
});

test('a wheel gives whole, signed clicks, and keeps the fractions', async () => {
  const { app, world } = await createHeadless();
  const clicks = [3, -2, 0.6, 0.6, 0].map((turn) => {
    feedControl(world, 'Wheel', turn);
    app.step();
    expect(readActions(world, Solo).zoom).toBe(readWheel(world));
    return readWheel(world);
  });
  expect(clicks).toEqual([3, -2, 0, 1, 0]);
});

test('buttons are listed as held, pressed and released', async () => {
  const { app, world } = await createHeadless();
  for (const name of ['KeyA', 'Lang2']) feedControl(world, name, true);
  app.step();
  feedControl(world, 'KeyA', false);
  feedControl(world, 'Hat3Right', true, { player: 2 });
  app.step();
  expect(['held', 'pressed', 'released'].map((state) => listButtons(world, state))).toEqual([
    ['Lang2', 'Hat3Right'],
    ['Hat3Right'],
    ['KeyA'],
  ]);
  expect(listButtons(world, 'held', { player: 2 })).toEqual(['Hat3Right']);
});

test('each click is seen where it took place', async () => {
  const { app, world, watch } = await createHeadless();
  const pointers = watch(readPointer);
  for (const x of [0.25, 0.75]) {
    feedPointer(world, x, 0.5, 2);
    feedControl(world, 'MouseLeft', true);
    feedControl(world, 'MouseLeft', false);
  }
  feedPointer(world, 1.5, 0);
  app.step(5);
  expect(pointers.filter(({ pressed }) => pressed)).toMatchObject([{ x: 0.25, aspect: 2, inside: true }, { x: 0.75 }]);
  expect(pointers.at(-1)).toMatchObject({ x: 1.5, y: 0, aspect: 2, inside: false });
});

describe('players', () => {
  const jumpers = (world) => [0, 1, 2, 3].filter((player) => readActions(world, Party, player).jump.held);

  test('a map for one hears every pad, and a map for several only their own', async () => {
    const { app, world, pads, listPads } = await createRig([makePad(0), makePad(1)]);
    press(pads[1], 0);
    app.step();
    expect([readActions(world, Solo).jump.held, jumpers(world)]).toEqual([true, [1]]);
    assignDevice(world, listPads()[1], 3);
    app.step();
    expect(jumpers(world)).toEqual([3]);
    assignDevice(world, listPads()[1], []);
    app.step();
    expect([readActions(world, Solo).jump.held, readButton(world, 'PadSouth').held, jumpers(world)]).toEqual([
      false,
      false,
      [],
    ]);
  });

  test('two share a keyboard', async () => {
    const { app, world } = await createHeadless();
    assignDevice(world, listDevices(world)[0], [0, 1]);
    setBindings(world, Party, 'jump', { press: 'Enter' }, 1);
    feedControl(world, 'Enter', true);
    app.step();
    expect(jumpers(world)).toEqual([1]);
    resetBindings(world, Party, undefined, 1);
    expect(getBindings(world, Party, 'jump', 1)).toEqual({ press: ['Space', 'PadSouth'] });
  });

  test("virtual pads come and go, and take no real pad's player", async () => {
    const { app, world, listPads } = await createRig([makePad(0)]);
    for (const player of [0, 2]) feedControl(world, 'PadSouth', true, { player });
    app.step();
    expect([jumpers(world), listPads()[0].players]).toEqual([[0, 2], [0]]);
    unplugVirtualPads(world, { player: 2 });
    app.step();
    expect([jumpers(world), hasGamepad(world, { player: 2 })]).toEqual([[0], false]);
  });
});

describe('feedActions', () => {
  test('holds through every poll, over the devices, until it is handed back', async () => {
    const { app, world } = await createHeadless();
    for (const key of ['KeyW', 'KeyE']) feedControl(world, key, true);
    feedActions(world, Solo, { move: [0.5, 0] });
    app.step(3);
    expect(readActions(world, Solo)).toMatchObject({ move: { x: 0.5, y: 0 }, zoom: 1 });
    feedActions(world, Party, readActions(world, Solo), 3);
    feedActions(world, Solo, null);
    app.step();
    expect(readActions(world, Solo).move).toEqual({ x: 0, y: 1 });
    expect(readActions(world, Party, 3)).toMatchObject({ move: { x: 0.5, y: 0 }, zoom: 1 });
  });

  test('loses no tap between two ticks', async () => {
    const { app, world, watch } = await createHeadless();
    const jumps = watch(() => readActions(world, Party, 1).jump);
    for (const jump of [true, false, true, false]) feedActions(world, Party, { jump }, 1);
    app.step(6);
    expect([count(jumps, 'pressed'), count(jumps, 'released')]).toEqual([2, 2]);
  });

  test("from the game's own poll system, counts for that tick alone", async () => {
    const { app, world, watch } = await createHeadless();
    app.addSystem('poll', () => world.time.tick === 1 && feedActions(world, Solo, { jump: true }));
    const jumps = watch(() => readActions(world, Solo).jump.held);
    app.step(3);
    expect(jumps).toEqual([false, true, false]);
  });

  test('writes nothing if any value is bad', async () => {
    const { app, world } = await createHeadless();
    expect(() => feedActions(world, Solo, { jump: true, move: [NaN, 0] })).toThrow('Solo.move takes a finite number');
    app.step();
    expect(readActions(world, Solo).jump.held).toBe(false);
  });
});

test.each([
  [() => buttonAction('w'), 'buttonAction: there is no control "w". Did you mean "KeyW"?'],
  [() => buttonAction('Space+'), '"Space+" needs an axis'],
  [() => axisAction('MouseX:throttle'), '"MouseX:throttle" needs an axis of a pad.'],
  [() => axisAction({ up: 'KeyW' }), 'there is no part "up". This action has: negative, positive.'],
  [() => vectorAction('IJKL'), '"IJKL" is not one of WASD'],
  [() => defineActions({ jump: buttonAction() }), 'An action map needs a name'],
  [() => defineActions('Bad', { jump: 'Space' }), 'Bad.jump is not an action'],
  [() => defineActions('Bad', {}, { players: 9 }), 'players must be a whole number from 1 to 8'],
  [(world) => readActions(world, defineActions('Unused', {})), 'call addActions(world, Unused)'],
  [(world) => addActions(world, defineActions('Solo', {})), 'Two components are called "Solo"'],
  [
    (world) => readActions(world, Party, 4),
    'readActions(Party): the player must be a whole number from 0 to 3, not 4.',
  ],
  [(world) => readButton(world, 'MouseX'), 'readButton: "MouseX" is no button.'],
  [(world) => feedActions(world, Solo, { fly: true }), 'Solo has no action "fly". It has: move, jump, zoom, gas.'],
  [(world) => feedControl(world, 'Axis0', NaN), 'feedControl: Axis0 takes a finite number'],
  [(world) => setBindings(world, Solo, 'jump', { press: 'Spacebar' }), 'there is no control "Spacebar"'],
])('mistake %# gets a clear error', async (mistake, message) => {
  const { world } = await createHeadless();
  expect(() => mistake(world)).toThrow(message);
});
