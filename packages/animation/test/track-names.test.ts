import { dataPath, lacksData } from '@tickwork/testing';
import * as t from 'tickwork';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { hold, stage, triangle } from './fixtures.ts';

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

/** Beside the named joints it has `root`. */
const rig = (names, clips = []) =>
  t.createSkinnedModel({
    name: 'rig',
    joints: [{ name: 'root' }, ...names.map((name) => ({ name, parent: 'root' }))],
    parts: [{ mesh: triangle(), joints: 'root' }],
    clips,
  });

// The tracks hold their joints at x 1, 2 and so on. The last column is where each joint of the rig ends up.
it.each([
  [['mixamorig1:Hips'], ['mixamorig:Hips'], [1]],
  [
    ['mixamorig1:Hips', 'mixamorig:Spine'],
    ['mixamorig:Hips', 'mixamorig:Spine'],
    [1, 2],
  ],
  [
    ['Hips', 'Spine'],
    ['mixamorig:Hips', 'mixamorig:Spine'],
    [1, 2],
  ],
  [
    ['a:b:Hand', 'Armature|Foot'],
    ['Hand', 'Foot'],
    [1, 2],
  ],
  [
    ['mixamorigLeftArm', 'mixamorig_RightArm'],
    ['mixamorig9:RightArm', 'mixamorig9:LeftArm'],
    [2, 1],
  ],
  [
    ['Bip01 Pelvis', 'Bip01 L Hand'],
    ['Bip001 Pelvis', 'Bip001 R Hand', 'Bip001 L Hand'],
    [1, 0, 2],
  ],
  [
    ['Character1_Hips', 'Character1_Head'],
    ['mixamorig:Hips', 'Head', 'mixamorig:Head'],
    [1, 0, 2],
  ],
  [['hero:Hips', 'horse:Hips'], ['hero:Hips'], [1]],
  [['a:Hips', 'b:Hips'], ['Hips'], [0]],
  [['Hips'], ['hero:Hips', 'horse:Hips'], [0, 0]],
  [['hero:Tail'], ['hero:Hips', 'horse:Tail'], [0, 0]],
  [
    ['L:Hand', 'rig:left:Foot'],
    ['R:Hand', 'rig:right:Foot'],
    [0, 0],
  ],
  [
    ['L_pelvis', 'L_hand'],
    ['pelvis', 'hand'],
    [0, 0],
  ],
  [
    ['Left_Arm', 'index_01', 'ORG-spine'],
    ['Right_Arm', 'thumb_01', 'DEF-spine'],
    [0, 0, 0],
  ],
])('tracks for %j on %j', async (tracks, joints, places) => {
  const { app, world, root } = await stage(rig(joints));
  const clip = hold(tracks.join(), { root: 0, ...Object.fromEntries(tracks.map((name, index) => [name, index + 1])) });
  t.play(world, root, clip);
  app.step();
  expect(joints.map((joint) => t.getJointPose(world, root, joint).position[0])).toEqual(places);
  const missing = tracks.filter((_, index) => !places.includes(index + 1));
  expect(t.findMissingTargets(world, root, clip)).toEqual(missing);
  expect(warn.mock.calls).toEqual(missing.length > 0 ? [[expect.stringContaining(`for ${missing.join(', ')}:`)]] : []);
});

it('warns once of a stray track, in a clip of the model too, and when retargeting', async () => {
  const model = rig(['Hips'], [hold('Wag', { Hips: 1, Tail: 1 })]);
  const { world, root } = await stage(model);
  t.blend(world, root, { Wag: 1 });
  t.addPlayback(world, root, 'Wag');
  t.retargetClip(model.clips[0], model, model);
  expect(warn.mock.calls.flat()).toEqual([
    'Clip "Wag" plays without its tracks for Tail: rig cannot move those.',
    'retargetClip: clip "Wag" loses its tracks for Tail, which rig lacks.',
  ]);
});

it('a saved GLB keeps the tracks that play', async () => {
  const { bytes, warnings } = await t.encodeModel(
    rig(['mixamorig:Hips'], [hold('Step', { 'mixamorig1:Hips': 1 })]),
    'glb',
  );
  expect(warnings).toEqual([]);
  expect((await t.loadModel(bytes)).clips[0].tracks).toMatchObject([{ target: 'mixamorig:Hips' }]);
});

it.skipIf(lacksData())('the knight runs the same with its tracks in a namespace', async () => {
  const model = await t.loadModel(dataPath('game/kaykit-adventurers/Knight.glb'));
  const run = model.clips.find(({ name }) => name === 'Running_A');
  const renamed = t.createClip(
    'Run',
    run.tracks.map((track) => ({ ...track, target: `Take 1:${track.target}` })),
  );
  const { app, world, root } = await stage(model);
  const copy = t.spawnModel(world, model);
  t.play(world, root, run);
  t.play(world, copy, renamed);
  app.step(3);
  const { pose } = t.columns(world, t.Animator);
  expect(pose.get(copy)).toEqual(pose.get(root));
  expect(warn).not.toHaveBeenCalled();
});
