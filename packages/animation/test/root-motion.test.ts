import { describe, expect, it } from 'vitest';
import {
  blend,
  buildClip,
  columns,
  createKeyframes,
  createSkinnedModel,
  despawn,
  getJointMatrix,
  getJointPose,
  getPosition,
  getRotation,
  getWorldPosition,
  play,
  RootMotion,
  setKey,
  setParent,
  setPlayback,
  setRootMotion,
  setRotation,
  setScale,
  spawn,
  spawnModel,
  Transform,
  quat,
} from 'tickwork';
import { chain, expectClose, expectSameTurn, hold, seeded, slide, stage, turn, X, Y, Z } from './fixtures.ts';

/** A quarter of a circle of radius 1 to the left of +Z, with a hop. */
function curve() {
  const keys = createKeyframes('Curve');
  for (let key = 0; key <= 10; key++) {
    const angle = (key * Math.PI) / 20;
    setKey(keys, 'a', key / 10, {
      position: [1 - Math.cos(angle), Math.sin(angle * 2), Math.sin(angle)],
      rotation: turn(Y, angle),
    });
  }
  return buildClip(keys);
}

const model = chain([slide('Walk', 'a', 0, 2), slide('Run', 'a', 0, 6), hold('Wave', { b: 1 }), curve()]);

async function start(clip, options = {}, motion = {}) {
  const { app, world, root } = await stage(model);
  setRootMotion(world, root, { joint: 'a', ...motion });
  play(world, root, clip, options);
  return { app, world, root };
}

describe('a 1 s clip that covers 2 m', () => {
  it.each([
    [{ time: 0.9, speed: 2 }, 0.4],
    [{ time: 0.9, speed: 2, loop: 'ping-pong' }, 0],
    [{ time: 0.9, speed: 2, loop: 'clamp' }, 0.2],
    [{ time: 0.9, speed: 25 }, 5],
    [{ time: 0.1, speed: -25 }, -5],
    [{ window: [0.5, 0.7], speed: 5 }, 1],
  ])('in a tick of 0.1 s with %j moves the entity %f m, and the joint not at all', async (options, expected) => {
    const { app, world, root } = await start('Walk', options);
    app.step();
    expectClose([...getPosition(world, root), ...getJointPose(world, root, 'a').position], [expected, 0, 0, 0, 0, 0]);
  });

  it('goes the way the entity faces, by its size and the scale factor', async () => {
    const { app, world, root } = await start('Walk', {}, { scale: 0.5 });
    setRotation(world, root, turn(Y, Math.PI / 2));
    setScale(world, root, 3);
    app.step(10);
    expectClose([...getPosition(world, root), columns(world, RootMotion).dz[root]], [0, 0, -3, -0.3]);
  });

  it('does not move for a seek, a switch of clip or a pause', async () => {
    const { app, world, root } = await start('Walk');
    for (const change of [
      () => setPlayback(world, root, { time: 0.7 }),
      () => play(world, root, 'Run', { time: 0.5 }),
      () => setPlayback(world, root, { paused: true }),
    ]) {
      change();
      app.step();
    }
    expectClose(getPosition(world, root), [0.8, 0, 0]);
  });

  it('is blended like the pose, through layers and masks', async () => {
    const { app, world, root } = await start('Walk');
    const speed = () => (app.step(), columns(world, RootMotion).dx[root] * 10);
    blend(world, root, { Walk: 0.75, Run: 0.25 });
    const speeds = [speed()];
    for (const [clip, options] of [
      ['Wave', {}],
      ['Run', { mask: 'b' }],
      ['Run', { mask: null, weight: 0.5 }],
    ]) {
      play(world, root, clip, { layer: 1, ...options });
      speeds.push(speed());
    }
    expectClose([...speeds, ...getJointPose(world, root, 'a').position], [3, 3, 3, 4.5, 0, 0, 0]);
  });

  it('can move another entity, or only be measured, or be turned off', async () => {
    const { app, world, root } = await start('Walk');
    const [deck, carrier] = [spawn(world, Transform), spawn(world, Transform)];
    setParent(world, carrier, deck);
    setParent(world, root, carrier);
    setScale(world, deck, 2);
    setRotation(world, deck, turn(Y, Math.PI));
    setRootMotion(world, root, { joint: 'a', target: carrier });
    app.step(5);
    expectClose([...getPosition(world, root), ...getWorldPosition(world, carrier)], [0, 0, 0, -2, 0, 0]);
    setRootMotion(world, root, { joint: 'a', apply: 'none' });
    app.step();
    expectClose([...getWorldPosition(world, root), columns(world, RootMotion).dx[root]], [-2, 0, 0, -0.4]);

    setParent(world, root, null);
    setRootMotion(world, root, { joint: 'a', target: carrier });
    despawn(world, carrier);
    expect(spawn(world, Transform)).toBe(carrier);
    app.step();
    expectClose(getPosition(world, carrier), [0, 0, 0]);
    setRootMotion(world, root, null);
    expectClose(getJointPose(world, root, 'a').position, [1.4, 0, 0]);
  });
});

it.each([1, 3, 30])(
  'a quarter turn played three times in %i ticks goes round a circle, and leaves the hop in the pose',
  async (ticks) => {
    const { app, world, root } = await start('Curve', { speed: 30 / ticks });
    app.step(ticks);
    expectClose(getPosition(world, root), [1, 0, -1]);
    expectSameTurn(getRotation(world, root), turn(Y, 1.5 * Math.PI));
    setPlayback(world, root, { time: 0.5 });
    const { position, rotation } = getJointPose(world, root, 'a');
    expectClose(position, [0, 1, 0]);
    expectSameTurn(rotation, [0, 0, 0, 1]);
  },
);

it.each([
  ['xz', 'y'],
  ['xyz', 'xyz'],
  ['z', ''],
  ['', 'x'],
  ['y', 'xz'],
  ['', ''],
])('with move "%s" and turn "%s", the character looks the same as without', async (move, axes) => {
  const random = seeded(11);
  const vector = () => [random(), random(), random()];
  const keys = createKeyframes('Tumble', { interpolation: 'cubic' });
  for (const time of [0, 0.5, 1.2, 2]) {
    setKey(keys, 'hips', time, { position: vector(), rotation: quat.fromEuler(...vector()) });
    setKey(keys, 'armature', time, { position: vector() });
  }
  const joints = [
    { name: 'armature', rotation: turn(X, -1.5), scale: [2, 2, 2] },
    { name: 'hips', parent: 'armature', position: Z },
    { name: 'head', parent: 'hips', position: Y },
  ];
  const tumbler = createSkinnedModel({ joints, clips: [buildClip(keys)] });
  const { app, world, root } = await stage(tumbler);
  const plain = spawnModel(world, tumbler);
  setRootMotion(world, root, { joint: 'hips', move, turn: axes });
  for (const entity of [root, plain]) play(world, entity, 0, { loop: 'ping-pong' });
  for (let tick = 0; tick < 33; tick++) {
    app.step();
    expectClose(getJointMatrix(world, root, 'head'), getJointMatrix(world, plain, 'head'), 1e-4);
  }
  expect([...'xyz'].filter((_, axis) => Math.abs(getPosition(world, root)[axis]) > 1e-4).join('')).toBe(move);
  expect(quat.turnAngle(getRotation(world, root)) > 1e-3).toBe(axes !== '');
});

it('names its mistakes', async () => {
  await expect(start('Walk', {}, { joint: 'hips' })).rejects.toThrow(
    'no joint "hips". The joints are: "a", "b", "c", "d".',
  );
  await expect(start('Walk', {}, { move: true })).rejects.toThrow('move must be some of the letters x, y and z');
});
