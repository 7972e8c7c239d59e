import * as t from 'tickwork';
import { expect, it, vi } from 'vitest';
import { checkSamples } from '../../../tools/check/samples.ts';
import { chain, collect, slide, stage } from './fixtures.ts';

it('events added to a loaded clip fire once each, in order, up to its very end', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const model = await t.loadModel((await t.encodeModel(chain([slide('Walk', 'a', 0, 1, 0.7)]), 'glb')).bytes);
  for (const [name, time] of Object.entries({ end: 0.7, second: 0.26, first: 0.22, late: 5 }))
    t.addClipEvent(model.clips[0], name, time);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"late" is left out')]]);
  warn.mockRestore();
  const { app, world, root } = await stage(model);
  t.play(world, root, 'Walk', { loop: 'clamp' });
  expect(collect(app, t.ClipEventFired, 12).map(({ name }) => name)).toEqual(['first', 'second', 'end']);
});

it('the types take what the loaders give', { timeout: 120_000 }, () => {
  const code = `
    const loaded = await loadModel('fox.glb');
    const [clip] = loaded.clips;
    const [track] = clip.tracks;
    const [node] = loaded.nodes;
    const keys = createKeyframes(clip.name, { duration: clip.duration, frameRate: clip.frameRate });
    addClipEvent(clip, 'step', 0.4);
    addClipEvent(keys, 'step', 0.4);
    addClipEvent(getPlayback(world, entity).clip, 'step', 0.4);
    // @ts-expect-error A model is no clip.
    addClipEvent(loaded, 'step', 0.4);
    loaded.clips.push(createClip('Copy', clip.tracks, clip), retargetClip(clip, loaded, loaded));
    setKey(keys, node.name, 0, { position: node.position, rotation: node.rotation, scale: node.scale, weights: node.morphWeights });
    setFrames(keys, track.target, { times: track.times, positions: track.values, interpolation: track.interpolation });
    removeKey(keys, track.target, 0, track.property);
    addAnimator(world, entity, { clips: loaded.clips });
    registerClips(world, ...loaded.clips);
    createBlendSpace({ Walk: 1 }, { matchStrides: loaded.clips });
    defineStateMachine('Moves', { states: { walk: { clip } } });
    for (const start of [play, addPlayback, findMissingTargets]) start(world, entity, clip);
    jumpToFrame(world, entity, clip, 0, { frameRate: clip.frameRate });
    setMorphWeights(world, entity, node.morphWeights ?? []);
    setJointOverride(world, entity, node.name, { position: node.position, rotation: node.rotation, scale: node.scale });
    setJointOverride(world, entity, node.name, getJointPose(world, entity, node.name));
    const sound = await loadSound('theme.ogg');
    registerSounds(world, sound);
    playSound(world, sound, { position: node.position });
    playMusic(world, sound);
    setSoundSource(world, entity, sound);
    createSound({ samples: sound.buffer!.getChannelData(0) });`;
  expect(checkSamples({ 'types.md': `\`\`\`ts\n${code}\n\`\`\`\n` })).toEqual([]);
});
