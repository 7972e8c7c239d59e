import * as t from 'tickwork';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { chain, slide, stage, X } from './fixtures.ts';

const clip = slide('Walk', 'a', 0, 1);
const model = chain([clip]);
const keys = () => t.createKeyframes('Keys');
const machine = (options) => t.defineStateMachine('Moves', { states: { walk: { clip: 'Walk' } }, ...options });
const space = t.createBlendSpace({ Walk: 0 });
const field = { component: 'Light', field: 'range', times: [0], values: [1] };

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

it.each([
  ['addAnimator', 'clip', 'clips', (o, world) => t.addAnimator(world, t.spawn(world), o)],
  ['attachToJoint', 'keepscale', 'keepScale', (o, world, root) => t.attachToJoint(world, t.spawn(world), root, 'a', o)],
  ['createBlendSpace', 'matchStride', 'matchStrides', (o) => t.createBlendSpace({ Walk: 0 }, o)],
  ['createClip', 'event', 'events', (o) => t.createClip('A', [], o)],
  ['a track', 'interpolaton', 'interpolation', (o) => t.createClip('A', [{ ...clip.tracks[0], ...o }])],
  ['a field track', 'easing', 'easings', (o) => t.createClip('A', [], { fields: [{ ...field, ...o }] })],
  ['an event', 'tim', 'time', (o) => t.createClip('A', [], { events: [{ name: 'a', time: 0, ...o }] })],
  ['createKeyframes', 'framerate', 'frameRate', (o) => t.createKeyframes('A', o)],
  ['setFieldKey', 'easings', 'easing', (o) => t.setFieldKey(keys(), t.Light, 'range', 0, 1, o)],
  ['setFrames', 'rotation', 'rotations', (o) => t.setFrames(keys(), 'a', { positions: [X], ...o })],
  ['removePlayback', 'fad', 'fade', (o, world, root) => t.removePlayback(world, root, o)],
  ['retargetClip', 'scael', 'scale', (o) => t.retargetClip(clip, model, model, o)],
  ['setRootMotion', 'trun', 'turn', (o, world, root) => t.setRootMotion(world, root, { joint: 'a', ...o })],
  ['setJointOverride', 'wieght', 'weight', (o, world, root) => t.setJointOverride(world, root, 'a', o)],
  [
    'setJointLookAt',
    'maxangle',
    'maxAngle',
    (o, world, root) => t.setJointLookAt(world, root, 'a', { target: X, ...o }),
  ],
  ['setTwoBoneIk', 'poll', 'pole', (o, world, root) => t.setTwoBoneIk(world, root, 'c', { target: X, ...o })],
  ['"Moves"', 'transition', 'transitions', machine],
  ['state "a"', 'sped', 'speed', (o) => machine({ states: { a: { clip: 'Walk', ...o } } })],
  ['state "b"', 'synch', 'sync', (o) => machine({ parameters: { x: 0 }, states: { b: { space, x: 'x', ...o } } })],
  ['a transition', 'exittime', 'exitTime', (o) => machine({ transitions: [{ to: 'walk', ...o }] })],
  ['setPlayback', 'layer', undefined, (o, world, root) => t.setPlayback(world, root, o)],
  ['play', 'phase', undefined, (o, world, root) => t.play(world, root, 'Walk', o)],
  ['blend', 'weight', undefined, (o, world, root) => t.blend(world, root, { Walk: 1 }, o)],
])('%s warns once of %s', async (action, typed, meant, call) => {
  const { world, root } = await stage(model);
  for (let round = 0; round < 2; round++) call({ [typed]: 1 }, world, root);
  const guess = meant ? ` Did you mean "${meant}"?` : '';
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`${action}: there is no option "${typed}".${guess}`)]]);
});

it.each([
  ['play', (o, world, root) => t.play(world, root, 'Walk', o)],
  ['addPlayback', (o, world, root) => t.addPlayback(world, root, 'Walk', o)],
  ['setPlayback', (o, world, root) => t.setPlayback(world, root, o)],
  ['jumpToFrame', (o, world, root) => t.jumpToFrame(world, root, 'Walk', 0, o)],
  ['blend', (o, world, root) => t.blend(world, root, { Walk: 1 }, o)],
])('%s throws at an unknown option', async (action, call) => {
  const { world, root } = await stage(model);
  expect(() => call({ maks: 'a' }, world, root)).toThrow(`${action}: there is no option "maks". Did you mean "mask"?`);
});

it('options that are passed along set off no warning', async () => {
  const { app, world, root } = await stage(model);
  const edited = keys();
  t.setFieldKey(edited, t.Light, 'range', 0, 1);
  t.setFrames(edited, 'a', { positions: [X, X], interpolation: 'cubic' });
  t.addClipEvent(edited, 'step', 0);
  t.retargetClip(t.buildClip(edited), model, model);
  t.createClip('Copy', clip.tracks, { ...clip, duration: 2 });
  t.jumpToFrame(world, root, 'Walk', 1, { frameRate: 10 });
  const states = { a: { clip: 'Walk' }, b: { space, x: 'x' } };
  const Moves = machine({ parameters: { x: 0 }, states, transitions: [{ to: 'b' }] });
  t.addStateMachine(app, Moves);
  t.addComponent(world, root, Moves);
  app.step(3);
  expect(t.getAnimationState(world, root, Moves)).toBe('b');
  expect(warn).not.toHaveBeenCalled();
});
