// What a user is told by the functions of animation, collision and physics.
import * as t from 'tickwork';
import { beforeAll, expect, it } from 'vitest';
import { physicsApp } from './playground.ts';

const V = [0, 0, 1];
const Machine = t.defineStateMachine('Machine', { states: { still: { clip: null } } });
let world, hero, body, dead;

beforeAll(async () => {
  ({ world } = await physicsApp());
  const joints = [{ name: 'hip' }, { name: 'knee', parent: 'hip' }, { name: 'foot', parent: 'knee' }];
  const clips = [t.createClip('Still', [])];
  hero = t.spawnModel(world, t.createSkinnedModel({ joints, parts: [{ mesh: t.boxMesh() }], clips }));
  body = t.spawn(world, t.Collider, t.RigidBody);
  t.despawn(world, (dead = t.spawn(world)));
});

it('a dead entity is named, with the function that was given it', () => {
  const takeItFirst = `play blend addPlayback getPlaybacks getPlayback setPlayback removePlayback jumpToFrame updatePose
    findMissingTargets addAnimator getJointNames getJointPose getJointMatrix getJointPosition attachToJoint
    setMorphWeights getMorphWeights setRootMotion setJointOverride setJointLookAt setTwoBoneIk moveCharacter setCollider
    setCollisionLayers findOverlaps findContacts getContact subtreesTouch findTouchingPairs buildTrees refitTrees
    removeTrees protectTrees setRigidBody getVelocity setVelocity applyForce applyImpulse applyTorque
    applyTorqueImpulse spawnJoint`;
  const calls = [
    ...takeItFirst.split(/\s+/).map((name) => [name, dead]),
    ['getAnimationState', dead, Machine],
    ['setAnimationState', dead, Machine, 'still'],
    ['attachToJoint', body, dead, 'hip'],
    ['setRootMotion', hero, { joint: 'hip', target: dead }],
    ['setJointLookAt', hero, 'hip', { target: dead }],
    ['setTwoBoneIk', hero, 'foot', { target: V, pole: dead }],
    ['getContact', body, dead],
    ['subtreesTouch', hero, dead],
    ['raycast', V, V, { root: dead }],
    ['findClosestPoint', V, { root: dead }],
    ['spawnJoint', body, dead, { type: 'ball' }],
  ];
  for (const [name, ...rest] of calls)
    expect(() => Reflect.get(t, name)(world, ...rest)).toThrow(`${name}: entity ${dead} has been despawned.`);
});

it.each([
  [
    () => t.play(world, hero, 'Still', { fadeIn: 1 }),
    'play: there is no option "fadeIn". Did you mean "fade"? There are: fade, loop',
  ],
  [() => t.play(world, hero, 'Still', 0.2), 'play: expected an object of options, not 0.2.'],
  [() => t.play(world, hero, t.createKeyframes('Unbuilt')), 'play: expected a clip, from createClip or buildClip.'],
  [() => t.blend(world, hero, ['Still']), 'blend: expected a weight for each clip by name'],
  [() => t.blendWeights({ Still: 0 }, 1), 'blendWeights: expected a space from createBlendSpace.'],
  [() => t.createClip([]), 'createClip: expected a name and a list of tracks.'],
  [() => t.setFieldKey(t.createKeyframes('Glow'), 'Light', 'intensity', 0, 1), 'expected a component itself'],
  [() => t.setRootMotion(world, hero, 'hip'), `setRootMotion: expected options such as { joint: 'hips' }`],
  [() => t.raycast(world, V, V, 10), 'raycast: expected an object of options, not 10.'],
  [() => t.raycast(world, V, V, { maxDistance: 10 }), 'raycast: there is no option "maxDistance".'],
  [() => t.setCollider(world, body, { shape: 'box', halfExtents: V }), 'there is no option "halfExtents".'],
  [() => t.listTreeVolumes(world, hero, 0), 'listTreeVolumes: expected a mesh'],
])('mistake %# is explained', (call, message) => {
  expect(call).toThrow(message);
});
