import { dataPath, lacksData } from '@tickwork/testing';
import { describe, expect, it } from 'vitest';
import {
  attachToJoint,
  countEntities,
  createClip,
  createSkinnedModel,
  despawn,
  getJointMatrix,
  getJointNames,
  getJointPose,
  getJointPosition,
  getWorldPosition,
  loadModel,
  play,
  quat,
  setJointLookAt,
  setJointOverride,
  setParent,
  setPosition,
  setRotation,
  setScale,
  setTwoBoneIk,
  spawn,
  Transform,
  updatePose,
  vec3,
} from 'tickwork';
import { expectClose, expectSameTurn, seeded, stage, turn, X, Y, Z } from './fixtures.ts';

/** A straight leg of two bones of 1 m, hanging from 2 m up. */
const body = createSkinnedModel({
  joints: [
    { name: 'hips', position: [0, 2, 0] },
    { name: 'thigh', parent: 'hips' },
    { name: 'shin', parent: 'thigh', position: [0, -1, 0] },
    { name: 'foot', parent: 'shin', position: [0, -1, 0] },
    { name: 'head', parent: 'hips', position: Y, rotation: turn(X, 0.7) },
  ],
  clips: [
    createClip('Kick', [
      { target: 'thigh', property: 'rotation', times: [0, 1], values: [...turn(Z, 0), ...turn(Z, Math.PI / 2)] },
    ]),
  ],
});

async function start(model = body) {
  const { app, world, root } = await stage(model);
  return { app, world, root, at: (joint) => getJointPosition(world, root, joint) };
}

describe('an attached entity', () => {
  it('follows its joint in the same tick, and comes off again', async () => {
    const { app, world, root } = await start();
    expect(getJointNames(world, root)).toEqual(['hips', 'thigh', 'shin', 'foot', 'head']);
    const boot = spawn(world, Transform);
    setPosition(world, boot, [0, -0.5, 0]);
    setPosition(world, root, [10, 0, 0]);
    attachToJoint(world, boot, root, 'foot');
    expectClose(getWorldPosition(world, boot), [10, -0.5, 0]);
    play(world, root, 'Kick', { loop: 'clamp' });
    app.step(10);
    expectClose(getWorldPosition(world, boot), [12.5, 2, 0]);
    attachToJoint(world, boot, root, 'head', { keepWorld: true });
    app.step();
    expectClose(getWorldPosition(world, boot), [12.5, 2, 0]);
    setParent(world, boot, null, { keepWorld: true });
    despawn(world, root);
    expectClose(getWorldPosition(world, boot), [12.5, 2, 0]);
  });
});

it('an override replaces, is blended with or adds to the clips, until it is removed', async () => {
  const { app, world, root, at } = await start();
  play(world, root, 'Kick', { time: 1, paused: true });
  const entities = countEntities(world);
  const rotation = turn(Z, -Math.PI / 2);
  for (const [options, foot] of [
    [{ rotation }, [-2, 2, 0]],
    [{ rotation, additive: true }, [0, 0, 0]],
    [{ position: [0, 0, 4], scale: 2, weight: 0.5 }, [3, 2, 2]],
    [null, [2, 2, 0]],
  ]) {
    setJointOverride(world, root, 'thigh', options);
    app.step();
    expectClose(at('foot'), foot);
  }
  expect(countEntities(world)).toBe(entities);
});

describe('look-at', () => {
  /** Where the face points: along +Z at rest, though the joint is tilted. */
  const facing = (world, root) =>
    quat.rotateVector(quat.fromMat(getJointMatrix(world, root, 'head')), quat.rotateVector(turn(X, -0.7), Z));

  it('follows an entity, from a turned character, and lets go when that is despawned', async () => {
    const { app, world, root } = await start();
    const bird = spawn(world, Transform);
    setRotation(world, root, turn(Y, Math.PI / 2));
    setJointLookAt(world, root, 'head', { target: bird });
    for (const place of [
      [3, 7, 0],
      [0, 3, -5],
      [-2, 3, 0],
    ]) {
      setPosition(world, bird, place);
      app.step();
      expectClose(facing(world, root), vec3.normalize(vec3.subtract(place, [0, 3, 0])));
    }
    despawn(world, bird);
    setPosition(world, spawn(world, Transform), [0, 9, 0]);
    app.step();
    expectClose(facing(world, root), X);
  });

  it('keeps to its limit and its weight', async () => {
    const { world, root } = await start();
    setJointLookAt(world, root, 'head', { target: [5, 3, 0], maxAngle: 1, weight: 0.5 });
    updatePose(world, root);
    expectClose(facing(world, root), [Math.sin(0.5), 0, Math.cos(0.5)]);
  });
});

describe('two-bone IK', () => {
  it.each([
    [
      'bends a straight leg forwards',
      { target: [0, 2 - Math.SQRT2, 0] },
      [0, 2 - Math.SQRT1_2, Math.SQRT1_2],
      [0, 2 - Math.SQRT2, 0],
    ],
    [
      'or toward a pole',
      { target: [0, 2 - Math.SQRT2, 0], pole: [-5, 0, 0] },
      [-Math.SQRT1_2, 2 - Math.SQRT1_2, 0],
      [0, 2 - Math.SQRT2, 0],
    ],
    ['points at what it cannot reach', { target: [0, 2, 9] }, [0, 2, 1], [0, 2, 2]],
    ['straight up too', { target: [0, 9, 0] }, [0, 3, 0], [0, 4, 0]],
    [
      'goes part of the way',
      { target: [0, 2, 9], weight: 0.5 },
      [0, 2 - Math.SQRT1_2, Math.SQRT1_2],
      [0, 2 - Math.SQRT2, Math.SQRT2],
    ],
    ['is not upset by a target on the hip', { target: [0, 2, 0] }, [0, 1, 0], [0, 0, 0]],
  ])('%s', async (_, options, knee, foot) => {
    const { app, world, root, at } = await start();
    setTwoBoneIk(world, root, 'foot', options);
    app.step();
    expectClose([...at('shin'), ...at('foot')], [...knee, ...foot]);
    expectSameTurn(quat.fromMat(getJointMatrix(world, root, 'foot')), [0, 0, 0, 1]);
  });

  it.skipIf(lacksData())(
    'puts a running knight’s foot on any target, with the knee toward the pole and still a hinge',
    async () => {
      const { app, world, root, at } = await start(await loadModel(dataPath('game/kaykit-adventurers/Knight.glb')));
      const random = seeded(2);
      const direction = () => vec3.normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
      setPosition(world, root, [3, 1, -2]);
      setRotation(world, root, quat.fromEuler(0.3, 2, 0));
      setScale(world, root, 2);
      play(world, root, 'Running_A');
      const hinge = () => {
        const across = vec3.cross(
          vec3.subtract(at('lowerleg.l'), at('upperleg.l')),
          vec3.subtract(at('foot.l'), at('lowerleg.l')),
        );
        return quat.rotateVector(
          quat.inverse(quat.fromMat(getJointMatrix(world, root, 'upperleg.l'))),
          vec3.normalize(across),
        );
      };
      for (let round = 0; round < 40; round++) {
        setTwoBoneIk(world, root, 'foot.l', null);
        app.step();
        const [hip, before, shin] = [at('upperleg.l'), hinge(), getJointPose(world, root, 'foot.l').position];
        const length = vec3.distance(hip, at('lowerleg.l')) + vec3.distance(at('lowerleg.l'), at('foot.l'));
        const axis = direction();
        const target = vec3.addScaled(hip, axis, length * (0.4 + random() * 0.55));
        const side = vec3.normalize(vec3.cross(axis, direction()));
        const rotation = quat.fromAxisAngle(direction(), 1);
        setTwoBoneIk(world, root, 'foot.l', { target, pole: vec3.add(target, side), rotation });
        updatePose(world, root);
        expectClose(at('foot.l'), target, 1e-4);
        const knee = vec3.subtract(at('lowerleg.l'), hip);
        expectClose(vec3.normalize(vec3.addScaled(knee, axis, -vec3.dot(knee, axis))), side, 1e-3);
        expectClose(hinge(), before, 2e-3);
        expectClose(getJointPose(world, root, 'foot.l').position, shin);
        expectSameTurn(quat.fromMat(getJointMatrix(world, root, 'foot.l')), rotation);
      }
    },
  );
});

it('mistakes are named, and leave nothing behind', async () => {
  const { world, root } = await start();
  const entities = countEntities(world);
  expect(() => attachToJoint(world, root, root, 'tail')).toThrow('no joint "tail". The joints are: "hips", "thigh"');
  expect(() => setTwoBoneIk(world, root, 'thigh', { target: Y })).toThrow('"thigh" needs two joints above it');
  expect(() => setJointLookAt(world, root, 'head', { target: [0, NaN, 0] })).toThrow('expected 3 finite numbers');
  expect(() => setJointOverride(world, root, 'head', { rotation: Y })).toThrow('expected 4 finite numbers');
  expect(countEntities(world)).toBe(entities);
});
