import { rumble, setLocalPlayer } from '@tickwork/input';
import { expect, test, vi } from 'vitest';
import { createRig, makePad } from './rig.ts';

const actuator = (effects) => ({ effects, playEffect: vi.fn(async () => 'complete') });
const motor = () => ({ pulse: vi.fn(async () => true) });

test.each([
  [0.5, ['dual-rumble'], 'dual-rumble', { strongMagnitude: 0.5, weakMagnitude: 0.5 }],
  [{ weak: 2 }, undefined, 'dual-rumble', { strongMagnitude: 0, weakMagnitude: 1 }],
  [{ strong: 1, leftTrigger: 1 }, ['dual-rumble'], 'dual-rumble', { strongMagnitude: 1, weakMagnitude: 0 }],
  [
    { leftTrigger: 1 },
    ['dual-rumble', 'trigger-rumble'],
    'trigger-rumble',
    { strongMagnitude: 0, weakMagnitude: 0, leftTrigger: 1, rightTrigger: 0 },
  ],
])('%o on an actuator whose effects are %j', async (strength, effects, effect, parameters) => {
  const vibrationActuator = actuator(effects);
  const { world } = await createRig([makePad(0, { vibrationActuator })]);
  rumble(world, strength, { seconds: 60 });
  expect(vibrationActuator.playEffect.mock.calls).toEqual([[effect, { duration: 5000, ...parameters }]]);
});

test('two plain motors get a strength each, and a single one their mean', async () => {
  const motors = [motor(), motor(), motor()];
  const { world } = await createRig([
    makePad(0, { hapticActuators: motors.slice(0, 2) }),
    makePad(1, { hapticActuators: motors.slice(2) }),
  ]);
  rumble(world, { strong: 1, weak: 0.5 });
  expect(motors.map(({ pulse }) => pulse.mock.calls)).toEqual([[[1, 200]], [[0.5, 200]], [[0.75, 200]]]);
});

test('an actuator that is absent, throws or rejects harms neither the game nor the other pads', async () => {
  const working = actuator();
  const refuse = () => {
    throw new TypeError('Not supported');
  };
  const actuators = [undefined, null, {}, { playEffect: refuse }, { playEffect: async () => refuse() }, working];
  const { world } = await createRig(actuators.map((vibrationActuator, index) => makePad(index, { vibrationActuator })));
  const unhandled = vi.fn();
  process.once('unhandledRejection', unhandled);
  rumble(world, 1);
  await new Promise((resolve) => setTimeout(resolve));
  process.off('unhandledRejection', unhandled);
  expect([working.playEffect.mock.calls.length, unhandled.mock.calls]).toEqual([1, []]);
});

test('it reaches one player or one device, and dispose stills it', async () => {
  const actuators = [actuator(), actuator()];
  const { app, world, listPads } = await createRig(
    actuators.map((vibrationActuator, index) => makePad(index, { vibrationActuator })),
  );
  rumble(world, 1, { player: 1 });
  rumble(world, 0.5, { device: listPads()[0] });
  setLocalPlayer(world, 3);
  rumble(world, 0.75, { player: 0 });
  rumble(world, 0.25, { player: 3 });
  app.dispose();
  expect(
    actuators.map(({ playEffect }) => playEffect.mock.calls.map(([, { weakMagnitude }]) => weakMagnitude)),
  ).toEqual([
    [0.5, 0.25, 0],
    [1, 0.25, 0],
  ]);
});

test('a bad strength is an error, with or without a pad', async () => {
  const { world } = await createRig();
  expect(() => rumble(world, NaN)).toThrow('rumble: a strength is a number from 0 to 1, not NaN.');
  expect(() => rumble(world, { left: 1 })).toThrow('there is no motor "left"');
});
