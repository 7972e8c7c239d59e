import { expect, it } from 'vitest';
import {
  addAnimator,
  addStateMachine,
  Animator,
  attachToJoint,
  buildClip,
  cloneSubtree,
  columns,
  countEntities,
  createApp,
  createBlendSpace,
  createClip,
  createKeyframes,
  createSkinnedModel,
  defineComponent,
  defineStateMachine,
  despawn,
  f32,
  findByName,
  getJointMatrix,
  getJointPose,
  getWorldMatrix,
  hashWorld,
  loadGame,
  play,
  query,
  random,
  registerClips,
  registerModels,
  releaseUnusedAssets,
  restore,
  saveGame,
  setFieldKey,
  setJointLookAt,
  setJointOverride,
  setKey,
  setMorphWeights,
  setName,
  setParent,
  setPosition,
  setRootMotion,
  setTwoBoneIk,
  snapshot,
  spawn,
  spawnModel,
  Transform,
} from 'tickwork';
import { slide, triangle, turn, X, Y, Z } from './fixtures.ts';

const Shine = defineComponent('Shine', { power: f32(1) });

function makeAssets() {
  const veer = createKeyframes('Veer', { interpolation: 'cubic' });
  setKey(veer, 'a', 0, { position: [0, 0, 0], rotation: turn(Y, 0) });
  setKey(veer, 'a', 0.37, { position: [1, 0, 2], rotation: turn(Y, 1) });
  setFieldKey(veer, Shine, 'power', 0.2, 5, { target: 'lamp' });
  const events = [{ name: 'step', time: 0.1 }];
  const model = createSkinnedModel({
    joints: [
      { name: 'a' },
      { name: 'b', parent: 'a', position: Y },
      { name: 'c', parent: 'b', position: Y },
      { name: 'd', parent: 'a' },
    ],
    parts: [{ mesh: triangle({ morphTargets: [{ name: 'wide', positions: [X, Y, Z].flat() }] }) }],
    clips: [slide('Walk', 'a', 0, 1, 0.5, { events }), slide('Run', 'a', 0, 2, 0.3), buildClip(veer)],
  });
  return { model, wave: slide('Wave', 'd', 0, 1, 0.21) };
}

const Moves = defineStateMachine('Moves', {
  parameters: { speed: 0.5, veer: 'trigger' },
  states: { move: { space: createBlendSpace({ Walk: 0, Run: 1 }), x: 'speed' }, veer: { clip: 'Veer', loop: 'clamp' } },
  transitions: [
    { on: 'veer', to: 'veer' },
    { from: 'veer', to: 'move', exitTime: 0.8 },
  ],
});

async function createGame() {
  const app = await createApp({ capacity: 200 });
  addStateMachine(app, Moves);
  return app;
}

function wander(world) {
  const { speed, veer } = columns(world, Moves);
  for (const entity of query(world, [Moves])) {
    speed[entity] = random(world);
    veer[entity] = Number(random(world) < 0.05);
  }
}

/** A character that uses everything. */
function spawnCharacter(world, { model, wave }) {
  const root = spawnModel(world, model, Moves);
  const [lamp, mark] = [spawn(world, Shine), spawn(world, Transform)];
  setName(world, lamp, 'lamp');
  attachToJoint(world, lamp, root, 'c');
  setParent(world, mark, root);
  setPosition(world, mark, [1, 1, 0]);
  play(world, root, wave, { layer: 1, additive: true, mask: 'd', loop: 'ping-pong' });
  setRootMotion(world, root, { joint: 'a' });
  setTwoBoneIk(world, root, 'c', { target: mark, weight: 0.8 });
  setJointLookAt(world, root, 'd', { target: [3, 4, 5] });
  setJointOverride(world, root, 'b', { scale: 1.2 });
  setMorphWeights(world, root, { wide: 0.3 });
  return root;
}

const hashes = (app, ticks) => Array.from({ length: ticks }, () => (app.step(), hashWorld(app.world)));

it('everything goes on the same after a restore: in the same world, a new one, or from a saved game', async () => {
  const [app, fresh, loaded] = await Promise.all([createGame(), createGame(), createGame()]);
  for (const each of [app, fresh, loaded]) each.addSystem('update', wander);
  const assets = makeAssets();
  const [root] = [0, 1, 2].map(() => spawnCharacter(app.world, assets));
  const again = makeAssets();
  registerModels(loaded.world, again.model);
  registerClips(loaded.world, again.wave);
  for (let round = 0; round < 6; round++) {
    columns(app.world, Moves).veer[root] = 1;
    app.step(7);
    const [bytes, saved] = [snapshot(app.world), saveGame(app.world)];
    const expected = hashes(app, 40);
    expect(new Set(expected).size).toBe(40);
    restore(app.world, bytes);
    restore(fresh.world, bytes);
    loadGame(loaded.world, saved);
    for (const each of [app, fresh, loaded]) expect(hashes(each, 40)).toEqual(expected);
  }
});

it('an animator added by code, and its field tracks, go on in a new world that has never used the component', async () => {
  const [app, fresh] = await Promise.all([createGame(), createGame()]);
  const lamp = spawn(app.world, Shine);
  addAnimator(app.world, lamp);
  play(
    app.world,
    lamp,
    createClip('Rise', [], { fields: [{ component: Shine, field: 'power', times: [0, 1], values: [0, 6] }] }),
  );
  app.step(10);
  restore(fresh.world, snapshot(app.world));
  expect(hashes(fresh, 20)).toEqual(hashes(app, 20));
  expect(columns(fresh.world, Shine).power[lamp]).toBeCloseTo(3);
});

it('reading a pose changes no state, and neither does letting go of unused assets change a pose', async () => {
  const [app, other] = await Promise.all([createGame(), createGame()]);
  const [root] = [app, other].map(({ world }) => spawnCharacter(world, makeAssets()));
  for (let tick = 0; tick < 10; tick++) {
    getJointPose(app.world, root, 'c');
    expect(hashes(app, 1)).toEqual(hashes(other, 1));
  }
  releaseUnusedAssets(app.world);
  for (const { world } of [app, other]) columns(world, Moves).veer[root] = 1;
  for (const each of [app, other]) each.step(10);
  expect(getJointMatrix(app.world, root, 'c')).toEqual(getJointMatrix(other.world, root, 'c'));
});

it('a clone taken in the middle of a fade lives on by itself', async () => {
  const [app, other] = await Promise.all([createGame(), createGame()]);
  const [root] = [app, other].map((each) => {
    const entity = spawnCharacter(each.world, makeAssets());
    each.step(3);
    columns(each.world, Moves).veer[entity] = 1;
    each.step(3);
    return entity;
  });
  const copy = cloneSubtree(app.world, root);
  despawn(app.world, root);
  const stateOf = ({ world }, entity) => {
    const lamp = findByName(world, 'lamp', entity);
    return [
      [...columns(world, Animator).pose.get(entity)],
      getWorldMatrix(world, lamp),
      columns(world, Shine).power[lamp],
    ];
  };
  for (let tick = 0; tick < 40; tick++) {
    for (const each of [app, other]) each.step();
    expect(stateOf(app, copy)).toEqual(stateOf(other, root));
  }
  despawn(app.world, copy);
  expect(countEntities(app.world)).toBe(0);
});
