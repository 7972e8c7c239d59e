import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import {
  addAnimator,
  addClipEvent,
  buildClip,
  createApp,
  createClip,
  createKeyframes,
  despawn,
  ease,
  encodeModel,
  getJointPose,
  getPosition,
  getWorldPosition,
  jumpToFrame,
  loadModel,
  play,
  removeKey,
  setFieldKey,
  setFrame,
  setFrames,
  setKey,
  setName,
  setParent,
  setPosition,
  spawn,
  Light,
  Transform,
} from 'tickwork';
import { chain, expectClose, expectSameTurn, seeded, stage, turn, X, Y, Z } from './fixtures.ts';

/** Makes the function that gives joint a's pose at a time. */
async function sampler(keys) {
  const { world, root } = await stage(chain([buildClip(keys)]));
  return (time) => {
    play(world, root, 0, { time, loop: 'clamp' });
    return getJointPose(world, root, 'a');
  };
}

function keysAlongX(places, options?) {
  const keys = createKeyframes('Move', options);
  for (const [time, x, interpolation] of places) setKey(keys, 'a', time, { position: [x, 0, 0], interpolation });
  return keys;
}

describe('keys', () => {
  it('come in any order, and what one leaves out is interpolated from its neighbours', async () => {
    const keys = createKeyframes('Move');
    setKey(keys, 'a', 4, { position: [8, 0, 0], scale: 3 });
    setKey(keys, 'a', 1, { rotation: turn(Y, 1) });
    setKey(keys, 'a', 0, { position: [0, 0, 0], scale: [1, 1, 1] });
    setKey(keys, 'a', 3, { rotation: turn(Y, 2), position: [3, 0, 0] });
    const { position, rotation, scale } = (await sampler(keys))(2);
    expectClose([...position, ...scale], [2, 0, 0, 2, 2, 2]);
    expectSameTurn(rotation, turn(Y, 1.5));
  });

  it.each([
    ['hold', [4, 4, 6, 8, 8]],
    ['identity', [0, 2, 6, 4, 0]],
    ['loop', [6, 5, 6, 7, 6]],
  ])('at the ends: %s', async (ends, expected) => {
    const at = await sampler(
      keysAlongX(
        [
          [1, 4],
          [3, 8],
        ],
        { ends, duration: 4 },
      ),
    );
    expectClose(
      [0, 0.5, 2, 3.5, 4].map((time) => at(time).position[0]),
      expected,
    );
  });

  it('run from the identity in rotation and scale too', async () => {
    const keys = createKeyframes('Grow', { ends: 'identity' });
    setKey(keys, 'a', 2, { rotation: turn(X, 1), scale: 5 });
    const { rotation, scale } = (await sampler(keys))(1);
    expectSameTurn(rotation, turn(X, 0.5));
    expectClose(scale, [3, 3, 3]);
  });

  it('each have their own interpolation', async () => {
    const at = await sampler(
      keysAlongX([
        [0, 0, 'step'],
        [1, 1, 'linear'],
        [2, 3, 'cubic'],
        [3, 9, 'quad-in'],
        [4, 5],
      ]),
    );
    // The cubic span leaves at (9 − 1) / 2 and arrives at (5 − 3) / 2, which puts its middle 3/8 above the mean.
    expectClose(
      [0.5, 0.99999, 1, 1.25, 2.5, 3.5, 4].map((time) => at(time).position[0]),
      [0, 0, 1, 1.5, 6.375, 8, 5],
    );
  });

  it('turn at an even rate where they are linear, even in a track that is cubic elsewhere', async () => {
    const random = seeded(3);
    for (let round = 0; round < 5; round++) {
      const [from, to] = [0, 1].map(() => new Quaternion(...[0, 0, 0, 0].map(() => random() - 0.5)).normalize());
      const keys = createKeyframes('Turn');
      setKey(keys, 'a', 0, { rotation: from.toArray() });
      setKey(keys, 'a', 1, { rotation: to.toArray(), interpolation: 'cubic' });
      setKey(keys, 'a', 2, { rotation: [0, 0, 0, 1] });
      const at = await sampler(keys);
      for (let time = 0; time < 1; time += 0.037)
        expectSameTurn(at(time).rotation, from.clone().slerp(to, time).toArray(), 3e-5);
    }
  });

  it('keep their speed across the seam of a cubic loop, round a whole turn too', async () => {
    const keys = keysAlongX(
      [
        [0, 0],
        [1, 1],
        [3, -1],
      ],
      { interpolation: 'cubic', ends: 'loop', duration: 4 },
    );
    for (const time of [0, 1, 2, 3]) setKey(keys, 'a', time, { rotation: turn(Z, (time * Math.PI) / 2) });
    const at = await sampler(keys);
    expectClose([at(0.01).position[0], at(3.99).position[0]], [0.01, -0.01], 2e-4);
    for (const time of [0.2, 3.8]) expectSameTurn(at(time).rotation, turn(Z, (time * Math.PI) / 2), 0.03);
  });

  it('can be replaced, given another interpolation and removed, without changing a clip already built', async () => {
    const keys = keysAlongX([
      [0, 0],
      [0.1, 1],
      [0.2, 7],
      [0.3, 3],
    ]);
    const first = buildClip(keys);
    const copy = structuredClone(first);
    setKey(keys, 'a', 0.1 + 0.2, { position: [5, 0, 0] });
    removeKey(keys, 'a', 0.2);
    setKey(keys, 'a', 0, { interpolation: 'step' });
    const at = await sampler(JSON.parse(JSON.stringify(keys)));
    expectClose([at(0.05).position[0], at(0.2).position[0]], [0, 3]);
    expect(first).toEqual(copy);
  });

  it.each(['sine', 'quad', 'cubic', 'expo', 'back', 'elastic', 'bounce'])(
    '%s eases from 0 to 1 with no jump',
    (family) => {
      for (const form of ['in', 'out', 'in-out']) {
        const values = Array.from({ length: 2001 }, (_, step) => ease(`${family}-${form}`, step / 2000));
        expect([values[0], values[2000]]).toEqual([0, 1]);
        expect(Math.max(...values.slice(1).map((value, step) => Math.abs(value - values[step])))).toBeLessThan(0.01);
      }
      expect(ease(`${family}-in`, 0.1)).toBeLessThan(0.05);
    },
  );
});

describe('frames', () => {
  const rotations = [turn(Z, 0), turn(Z, 1), turn(Z, 2)];

  it('come from arrays, flat or nested, and one can be edited', async () => {
    const keys = createKeyframes('Bend', { frameRate: 10 });
    setFrames(keys, 'a', {
      rotations,
      positions: Float32Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0),
      interpolation: ['linear', 'step', 'step'],
    });
    setFrame(keys, 'a', 1, { position: [1, 4, 0] });
    const at = await sampler(keys);
    expectClose([...at(0.05).position, ...at(0.15).position], [0.5, 2, 0, 1, 4, 0]);
    expectSameTurn(at(0.05).rotation, turn(Z, 0.5));
  });

  it('come from matrices', async () => {
    const matrices = rotations.map(
      (rotation, frame) =>
        new Matrix4().compose(new Vector3(frame, 2, 0), new Quaternion(...rotation), new Vector3(1, 2 + frame, 1))
          .elements,
    );
    const keys = createKeyframes('Bend');
    setFrames(keys, 'a', { matrices, times: [0, 1, 5] });
    const { position, rotation, scale } = (await sampler(keys))(3);
    expectClose([...position, ...scale], [1.5, 2, 0, 1, 3.5, 1]);
    expectSameTurn(rotation, turn(Z, 1.5));
  });

  it('can be jumped to, or between, with a weight, and hold until a clip is played', async () => {
    const keys = createKeyframes('Bend', { frameRate: 2 });
    setFrames(keys, 'a', { rotations });
    const unevenly = createClip('Keys', [
      { target: 'a', property: 'rotation', times: [0, 0.1, 4], values: rotations.flat() },
    ]);
    const { app, world, root } = await stage(chain([buildClip(keys), unevenly]));
    for (const clip of ['Keys', 'Bend']) {
      for (const [frame, weight, angle] of [
        [2, 1, 2],
        [9, 1, 2],
        [1.5, 1, 1.5],
        [1, 0.25, 0.25],
      ]) {
        jumpToFrame(world, root, clip, frame, { weight });
        app.step(2);
        expectSameTurn(getJointPose(world, root, 'a').rotation, turn(Z, angle));
      }
    }
    play(world, root, 'Bend');
    app.step();
    expectSameTurn(getJointPose(world, root, 'a').rotation, turn(Z, 1.2));
  });
});

describe('a group of entities', () => {
  async function crane() {
    const app = await createApp({ capacity: 20, ticksPerSecond: 10 });
    const { world } = app;
    const [hook, arm, base] = [0, 1, 2].map(() => spawn(world, Transform));
    setParent(world, arm, base);
    setParent(world, hook, arm);
    setPosition(world, hook, [0, 0, 7]);
    const keys = createKeyframes('Lift');
    setFrames(keys, 'arm', { rotations: [turn(Z, 0), turn(Z, Math.PI / 2)], times: [0, 1] });
    setKey(keys, 'hook', 1, { position: [2, 0, 0] });
    return { app, world, hook, arm, base, clips: [buildClip(keys)] };
  }

  it('is keyed by its names, parents and all, and what no clip moves is left to the game', async () => {
    const { app, world, hook, arm, base, clips } = await crane();
    setName(world, arm, 'arm');
    setName(world, hook, 'hook');
    addAnimator(world, base, { clips });
    play(world, base, 'Lift', { loop: 'clamp' });
    setPosition(world, arm, [5, 0, 0]);
    app.step(10);
    expectClose(getWorldPosition(world, hook), [5, 2, 0]);
    play(world, base, 'Lift', { weight: 0 });
    app.step();
    expectClose(getWorldPosition(world, hook), [5, 0, 7]);
  });

  it('or by names given to an animator elsewhere, which lets go of a member that is despawned', async () => {
    const { app, world, hook, arm, clips } = await crane();
    const director = spawn(world);
    addAnimator(world, director, { targets: { hook, arm } });
    expect(() => addAnimator(world, spawn(world), { targets: { hook } })).toThrow('"hook" (entity');
    play(world, director, clips[0], { loop: 'clamp' });
    app.step(10);
    expectClose(getWorldPosition(world, hook), [0, 2, 0]);
    despawn(world, hook);
    expect(spawn(world, Transform)).toBe(hook);
    app.step();
    expectClose(getPosition(world, hook), [0, 0, 0]);
  });
});

it.each(['glb', 'xml'])('a clip made by code comes back from %s', async (format) => {
  const keys = keysAlongX(
    [
      [0, 0, 'step'],
      [1, 1, 'cubic'],
      [2, 3],
    ],
    { duration: 2.7, frameRate: 24 },
  );
  setFieldKey(keys, Light, 'color', 0.3, [1, 0.1, 0], { target: 'lamp', easing: 'back-out' });
  addClipEvent(keys, 'thud <&>', 0.7);
  const model = chain([buildClip(keys)]);
  const { bytes, warnings } = await encodeModel(model, format);
  expect(warnings).toEqual([]);
  expect((await loadModel(bytes)).clips).toEqual(model.clips);
});

describe('bad keys are refused with the track and the key', () => {
  const track = (fields) => () =>
    createClip('Bad', [{ target: 'a', property: 'position', times: [0, 1], values: [0, 0, 0, 1, 1, 1], ...fields }]);
  const frames = (arrays) => () => setFrames(createKeyframes('Bad'), 'a', arrays);
  const built = (time, values) => () => {
    const keys = createKeyframes('Bad');
    setKey(keys, 'a', 0, { position: X });
    setKey(keys, 'a', time, values);
    buildClip(keys);
  };
  it.each([
    [track({ values: [0, 0, 0] }), 'Clip "Bad", position of "a": 2 keys need 6 values, but there are 3.'],
    [track({ times: [1, 1] }), 'position of "a": key 1 is at 1 s, which is not after key 0'],
    [track({ values: [0, 0, 0, 1, NaN, 1] }), 'position of "a": key 1 holds NaN'],
    [frames({ positions: [X, Y], rotations: [[0, 0, 0, 1]] }), 'rotations of "a": there are 1, but 2 positions'],
    [frames({ positions: [X, Y], times: [2, 2] }), 'times of "a": key 1 is at 2 s, which is not after key 0'],
    [frames({ positions: [X, [0, NaN, 0]] }), 'positions of "a": key 1 must be 3 finite numbers, not [0, NaN, 0]'],
    [built(1, { position: [0, NaN, 0] }), 'position of "a": key 1 must be 3 finite'],
    [built(NaN, { position: X }), 'position of "a": key 0 has the time NaN'],
    [built(1, { rotation: X }), 'rotation of "a": key 0 must be 4 finite'],
    [built(1, { position: X, interpolation: 'wobbly' }), 'no easing "wobbly". The easings are: linear, step, sine-in'],
    [built(1, { translation: X }), 'key of "a": there is no option "translation"'],
    [
      () => setFieldKey(createKeyframes('Bad'), Light, 'power', 0, 1),
      'Light.power: there is no such field. Light has: ',
    ],
    [
      () => createClip('Bad', [], { duration: 1, events: [{ name: 'late', time: 2 }] }),
      'there is an event after it, at 2 s',
    ],
  ])('%#', (build, message) => expect(build).toThrow(message));
});
