import { dataPath, lacksData } from '@tickwork/testing';
import { describe, expect, it } from 'vitest';
import {
  buildClip,
  createClip,
  createKeyframes,
  createSkinnedModel,
  getJointMatrix,
  getJointNames,
  getJointPosition,
  loadModel,
  play,
  quat,
  retargetClip,
  setKey,
  spawnModel,
  updatePose,
  vec3,
} from 'tickwork';
import { expectClose, seeded, stage, Y } from './fixtures.ts';

/** A skeleton from places in the model's space, each joint with axes of its own. */
function skeleton(places, rotationOf = () => [0, 0, 0, 1]) {
  const rotations = Object.fromEntries(Object.keys(places).map((name) => [name, rotationOf()]));
  const joints = Object.entries(places).map(([name, [parent, place]]) => {
    const fromAbove = quat.inverse(rotations[parent] ?? [0, 0, 0, 1]);
    const position = quat.rotateVector(fromAbove, vec3.subtract(place, places[parent]?.[1] ?? [0, 0, 0]));
    return { name, parent, position, rotation: quat.multiply(fromAbove, rotations[name]) };
  });
  return createSkinnedModel({ name: 'body', joints });
}

const random = seeded(4);
const anyTurn = () => quat.fromEuler(random() * 6, random() * 6, random() * 6);

/** Arm out, as in a T. */
const small = skeleton({
  hips: [undefined, Y],
  leg: ['hips', [0.1, 0.9, 0]],
  foot: ['leg', [0.1, 0, 0]],
  arm: ['hips', [0.2, 1.5, 0]],
  elbow: ['arm', [0.5, 1.5, 0]],
  hand: ['elbow', [0.8, 1.5, 0]],
});

/** Twice as tall, with long arms held down, a joint more, and other names and axes. */
const tall = skeleton(
  {
    Root: [undefined, [0, 0, 0]],
    Pelvis: ['Root', [0, 2, 0]],
    Leg: ['Pelvis', [0.2, 1.8, 0]],
    Foot: ['Leg', [0.2, 0, 0]],
    Collar: ['Pelvis', [0.1, 3, 0]],
    Arm: ['Collar', [0.5, 3, 0]],
    Elbow: ['Arm', [1.2, 2.3, 0]],
    Hand: ['Elbow', [1.5, 1.5, 0.3]],
  },
  anyTurn,
);

const names = { hips: 'Pelvis', leg: 'Leg', foot: 'Foot', arm: 'Arm', elbow: 'Elbow', hand: 'Hand' };

const keys = createKeyframes('Dance', { interpolation: 'cubic' });
for (const time of [0.5, 1])
  for (const joint of Object.keys(names))
    setKey(keys, joint, time, { rotation: quat.fromEuler(random(), random(), random()) });
for (const joint of Object.keys(names)) setKey(keys, joint, 0, { rotation: [0, 0, 0, 1] });
setKey(keys, 'hips', 0, { position: Y });
setKey(keys, 'hips', 1, { position: [0.5, 0.8, 2] });
keys.events.push({ name: 'clap', time: 0.5 });
const dance = buildClip(keys);

async function sideBySide(from, clip, to, retargeted) {
  const { world, root } = await stage(from);
  const copy = spawnModel(world, to);
  const showAt = (time) => {
    play(world, root, clip, { time });
    play(world, copy, retargeted, { time });
    for (const entity of [root, copy]) updatePose(world, entity);
  };
  const bone = (entity, top, end) =>
    vec3.subtract(getJointPosition(world, entity, end), getJointPosition(world, entity, top));
  return { world, root, copy, showAt, bone };
}

it('bones point the same way and keep their own lengths, and the feet land where a body of that size would put them', async () => {
  const retargeted = retargetClip(dance, small, tall, { names });
  expect(retargeted).toMatchObject({ name: 'Dance', duration: 1, events: dance.events });
  const { world, root, copy, showAt, bone } = await sideBySide(small, dance, tall, retargeted);
  for (const time of [0, 0.21, 0.5, 0.77, 1]) {
    showAt(time);
    for (const [top, end] of [
      ['arm', 'elbow'],
      ['elbow', 'hand'],
      ['leg', 'foot'],
    ])
      expectClose(vec3.normalize(bone(copy, names[top], names[end])), vec3.normalize(bone(root, top, end)), 5e-3);
    expect(vec3.length(bone(copy, 'Arm', 'Elbow'))).toBeCloseTo(0.7 * Math.SQRT2, 4);
    expectClose(getJointPosition(world, copy, 'Foot'), vec3.scale(getJointPosition(world, root, 'foot'), 2), 0.01);
  }
});

it('without matching directions, rest goes to rest; and the scale can be chosen', async () => {
  const { world, copy, showAt } = await sideBySide(
    small,
    dance,
    tall,
    retargetClip(dance, small, tall, { names, matchDirections: false, scale: 1 }),
  );
  showAt(0);
  expectClose(getJointPosition(world, copy, 'Hand'), [1.5, 1.5, 0.3]);
  showAt(1);
  expectClose(getJointPosition(world, copy, 'Pelvis'), [0.5, 1.8, 2]);
});

it('names what does not pair up', () => {
  expect(() => retargetClip(dance, small, tall)).toThrow('the skeletons share no joint');
  expect(() => retargetClip(dance, small, tall, { names: { hips: 'Hips' } })).toThrow(
    'body has no joint "Hips". Its joints are: "Root", "Pelvis"',
  );
});

/** Legs of `size` metres, with the hips resting at a height. */
const biped = (hipsY, size = 1, prefix = '', clips = []) =>
  createSkinnedModel({
    name: 'biped',
    clips,
    joints: [
      ['hips', undefined, [0, hipsY / size, 0]],
      ['spine', 'hips', [0, 0.2, 0]],
      ['head', 'spine', [0, 0.5, 0]],
      ['thigh', 'hips', [0.1, 0, 0]],
      ['shin', 'thigh', [0, -0.5, 0]],
      ['foot', 'shin', [0, -0.5, 0]],
    ].map(([name, parent, position]) => ({
      name: prefix + name,
      parent: parent && prefix + parent,
      position: position.map((part) => part * size),
    })),
  });

/** The hips stand at a height, hop by 0.1 m, and go 1 m forward. */
const hop = (y, target = 'hips') =>
  createClip('Hop', [
    { target, property: 'position', times: [0, 0.5, 1], values: [0, y, 0, 0, y + 0.1, 0.5, 0, y, 1] },
  ]);

async function footAt(model, clip, time, foot = 'foot') {
  const { world, root } = await stage(model);
  play(world, root, clip, { time, loop: 'clamp' });
  updatePose(world, root);
  return getJointPosition(world, root, foot);
}

describe('wherever the skeletons rest', () => {
  const sources = [0, 0.05, 0.5, -1, 1, 5].map((rest) => [rest, 1]);
  it.each([...sources, [0, 0], [5, 5]])(
    'hips that rest at y %d and play at %d put the feet on the ground',
    async (rest, held) => {
      for (const size of [1, 2, 0.01]) {
        const target = biped(size, size);
        const clip = retargetClip(hop(held), biped(rest), target);
        expectClose(await footAt(target, clip, 0), [0.1 * size, 0, 0]);
        expectClose(await footAt(target, clip, 0.5), [0.1 * size, 0.1 * size, 0.5 * size]);
      }
    },
  );

  it.each([
    ['stands where its own clips do', 1, [hop(2)], 0],
    ['stays round its origin if they do', 1, [hop(0)], -2],
    ['or if it has none', 1, [], -2],
    ['is carried to the ground as a like source is', 0, [], 0],
  ])('a target whose hips rest at y 0 %s', async (_, sourceRest, clips, footY) => {
    const target = biped(0, 2, '', clips);
    expectClose(await footAt(target, retargetClip(hop(1), biped(sourceRest), target), 1), [0.2, footY, 2]);
  });
});

it('joints pair up whatever their prefixes', async () => {
  const target = biped(2, 2, 'giant:');
  const clip = retargetClip(hop(1, 'take1:hips'), biped(1, 1, 'actor:'), target);
  expectClose(await footAt(target, clip, 1, 'giant:foot'), [0.2, 0, 2]);
});

describe.skipIf(lacksData())('with real clips', () => {
  it.each([
    ['gltf/Fox/glTF-Binary/Fox.glb', 'Walk', 'b_Hip_01'],
    ['gltf/CesiumMan/glTF-Binary/CesiumMan.glb', 'animation_0', 'Skeleton_torso_joint_1'],
    ['gltf/RiggedFigure/glTF-Binary/RiggedFigure.glb', 'animation_0', 'torso_joint_1'],
    ['game/kaykit-adventurers/Knight.glb', 'Walking_A', 'hips'],
    ['game/kaykit-adventurers/Knight.glb', 'Jump_Full_Long', 'hips'],
  ])('%s plays %s alike from a copy whose hips rest at the origin', async (file, name, hips) => {
    const model = await loadModel(dataPath(file));
    const clip = model.clips.find((other) => other.name === name);
    const sink = ({ name: joint, position: [x] }) => (joint === hips ? { position: [x, 0, 0] } : {});
    const sunk = { ...model, nodes: model.nodes.map((node) => ({ ...node, ...sink(node) })) };
    const { world, root, copy, showAt } = await sideBySide(model, clip, model, retargetClip(clip, sunk, model));
    for (const share of [0.1, 0.5, 0.8]) {
      showAt(share * clip.duration);
      const [theirs, ours] = [root, copy].map((entity) =>
        getJointNames(world, root).map((joint) => getJointPosition(world, entity, joint)[1]),
      );
      expectClose(ours, theirs, 0.02 * Math.max(...theirs));
    }
  });

  it('measures a figure that has no feet by the height of its hips', async () => {
    const soldier = await loadModel(dataPath('game/kenney-mini-arena/character-soldier.glb'));
    const names = { hips: 'torso', head: 'head' };
    const clip = retargetClip(hop(1), biped(1), soldier, { names });
    const [, height, forward] = await footAt(soldier, clip, 1, 'torso');
    const [, , start] = await footAt(soldier, clip, 0, 'torso');
    expect(forward - start).toBeCloseTo(height, 5);
  });

  it.each([
    ['gltf/Fox/glTF-Binary/Fox.glb', 1],
    ['gltf/CesiumMan/glTF-Binary/CesiumMan.glb', 0],
    ['game/kaykit-adventurers/Knight.glb', 40],
  ])('%s retargeted to itself is unchanged', async (file, index) => {
    const model = await loadModel(dataPath(file));
    const clip = model.clips[index];
    const { world, root, copy, showAt } = await sideBySide(model, clip, model, retargetClip(clip, model, model));
    for (const time of [clip.tracks.at(-1).times.at(-1), 0.37 * clip.duration]) {
      showAt(time);
      const [theirs, ours] = [root, copy].map((entity) =>
        getJointNames(world, root).flatMap((joint) => [...getJointMatrix(world, entity, joint)]),
      );
      expectClose(ours, theirs, 1e-4 * Math.max(...theirs));
    }
  });
});
