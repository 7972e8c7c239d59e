import { expect, it } from 'vitest';
import {
  addComponent,
  addStateMachine,
  AnimationStateChanged,
  columns,
  createBlendSpace,
  defineStateMachine,
  getAnimationState,
  getJointPose,
  play,
  setAnimationState,
  spawn,
  spawnModel,
} from 'tickwork';
import { chain, collect, expectClose, hold, slide, stage } from './fixtures.ts';

const model = chain([
  hold('Idle', { a: 0 }),
  hold('Run', { a: 4 }),
  slide('Jump', 'a', 10, 15, 0.5),
  hold('Hurt', { a: -1, b: -1 }, 0.3),
  slide('Climb', 'a', 0, 1),
]);

const Moves = defineStateMachine('Moves', {
  parameters: { speed: 0, grounded: true, jump: 'trigger', hit: 'trigger' },
  states: {
    move: { space: createBlendSpace({ Idle: 0, Run: 2 }), x: 'speed' },
    jump: { clip: 'Jump', loop: 'clamp' },
    hurt: { clip: 'Hurt', loop: 'clamp' },
    climb: { clip: 'Climb', speed: 'speed' },
  },
  fade: 0,
  transitions: [
    { on: 'hit', to: 'hurt' },
    { on: 'jump', from: ['move', 'climb'], to: 'jump' },
    { from: 'jump', to: 'move', exitTime: 1, when: ({ grounded }) => grounded, fade: 0.2 },
    { from: 'hurt', to: 'move', exitTime: 1 },
    { to: 'climb', when: ({ speed }) => speed > 2 },
  ],
});

async function start(machine = Moves) {
  const { app, world, root } = await stage(model, machine);
  addStateMachine(app, machine);
  const trace = (ticks, joint = 'a') =>
    Array.from({ length: ticks }, () => (app.step(), getJointPose(world, root, joint).position[0]));
  const changes = (ticks) =>
    collect(app, AnimationStateChanged, ticks).map(({ from, to, tick }) => `${tick}: ${from} to ${to}`);
  return { app, world, root, trace, changes, ...columns(world, machine) };
}

it('follows its parameters through a blend space, a trigger, an exit time and a fade', async () => {
  const { world, root, trace, speed, jump } = await start();
  const other = spawnModel(world, model, Moves);
  speed[root] = 1;
  expectClose(trace(1), [2]);
  jump[root] = 1;
  expectClose(trace(6), [11, 12, 13, 14, 15, 8.5]);
  speed[root] = 1.5;
  expectClose(trace(2), [3, 3]);
  expect(getJointPose(world, other, 'a').position[0]).toBe(0);
});

it('waits for a condition after the exit time, and forgets a trigger that it had no use for', async () => {
  const { root, changes, jump, grounded } = await start();
  jump[root] = 1;
  grounded[root] = 0;
  expect(changes(20)).toEqual(['1: null to move', '1: move to jump']);
  jump[root] = grounded[root] = 1;
  expect(changes(5)).toEqual(['1: jump to move']);
});

it('goes from any state: again and again on a trigger, but once on a condition', async () => {
  const { root, changes, trace, hit, speed } = await start();
  changes(1);
  hit[root] = 1;
  expect(changes(2)).toEqual(['1: move to hurt']);
  hit[root] = 1;
  expect(changes(6)).toEqual(['1: hurt to hurt', '4: hurt to move']);
  speed[root] = 3;
  expect(changes(2)).toEqual(['1: move to climb']);
  speed[root] = -1;
  expectClose(trace(2), [0.5, 0.4]);
});

it('can be sent to a state', async () => {
  const { world, root, trace } = await start();
  setAnimationState(world, root, Moves, 'hurt');
  expectClose(trace(1), [-1]);
  expect(getAnimationState(world, root, Moves)).toBe('hurt');
  expect(() => setAnimationState(world, root, Moves, 'fly')).toThrow(
    'no state "fly". There are: move, jump, hurt, climb.',
  );
});

it('runs in a masked layer, where a state with no clip shows what is below', async () => {
  const Arms = defineStateMachine('Arms', {
    layer: 1,
    mask: 'b',
    parameters: { raised: false },
    states: { free: { clip: null }, raised: { clip: 'Hurt' } },
    transitions: [
      { to: 'raised', when: ({ raised }) => raised },
      { to: 'free', when: ({ raised }) => !raised },
    ],
  });
  const { world, root, trace, raised } = await start(Arms);
  play(world, root, 'Run');
  raised[root] = 1;
  expectClose([...trace(2, 'b'), ...trace(1, 'a')], [-0.5, -1, 4]);
  raised[root] = 0;
  expectClose(trace(2, 'b'), [-0.5, 0]);
});

it('names its mistakes', async () => {
  const define = (options) => () => defineStateMachine('Bad', { states: { idle: { clip: 'Idle' } }, ...options });
  expect(define({ transitions: [{ to: 'run' }] })).toThrow(
    'State machine "Bad": there is no state "run". There are: idle.',
  );
  expect(define({ parameters: { jump: false }, transitions: [{ to: 'idle', on: 'jump' }] })).toThrow(
    'no trigger "jump"',
  );
  expect(define({ parameters: { state: 0 } })).toThrow('cannot be called "state"');
  expect(define({ states: { idle: {} } })).toThrow('"idle" needs a clip or a space');
  const { app } = await start(define({ states: { idle: { clip: 'Nap' } } })());
  expect(() => app.step()).toThrow('state "idle": chain has no clip "Nap". Its clips are: "Idle"');
  const bare = await start();
  addComponent(bare.world, spawn(bare.world), Moves);
  expect(() => bare.app.step()).toThrow('has nothing to animate');
});
