import type { Entity, World } from '@tickwork/core';
import { checkBinding } from '../clips/bind-clip.ts';
import type { Clip } from '../clips/clip.ts';
import { checkNumber, findClip, rigOf, type ClipRef } from '../rigs/lookup.ts';
import { addMember, commitMix, findMember, openMix, spawnPlayback } from './mix.ts';
import {
  applyOptions,
  checkOptions,
  checkPlayOptionNames,
  PLAY_OPTIONS,
  seek,
  type PlayOptions,
} from './playback-options.ts';
import { CLAMP, type Playbacks } from './playback.ts';
import { updatePose } from '../plugin.ts';

export interface FrameOptions extends Pick<PlayOptions, 'weight' | 'layer' | 'mask' | 'additive'> {
  /** The default is the clip's own. In a clip that has none, the frames are the keys of its longest track. */
  frameRate?: number;
}

/** Whether the playback cannot just go on: a jump is asked for, another part of the clip, or a one-off that was over. */
function mustRestart(
  { leaving, loop, start, end }: Playbacks,
  playback: Entity,
  { time, window }: PlayOptions,
): boolean {
  if (time !== undefined || (leaving[playback] && loop[playback] === CLAMP)) return true;
  return (
    window !== undefined && (Math.fround(window[0]) !== start[playback] || Math.fround(window[1]) !== end[playback])
  );
}

export function switchTo(world: World, entity: Entity, ref: ClipRef, options: PlayOptions, action: string): Entity {
  const rig = rigOf(world, entity, action);
  const clip = findClip(rig, ref, action);
  const mask = checkOptions(rig, options, action);
  const { fade = 0, weight = 1 } = options;
  const mix = openMix(world, entity, options);
  const { playbacks, members } = mix;
  let place = findMember(world, mix, clip);
  const starts = place < 0 || mustRestart(playbacks, members[place], options);
  // Jumping to another time would pop, so a second playback fades in over the first.
  if (place < 0 || (starts && fade > 0)) {
    checkBinding(world, entity, clip, action);
    place = addMember(mix, spawnPlayback(world, entity, clip, options));
  }
  const playback = members[place];
  playbacks.sync[playback] = playbacks.paused[playback] = 0;
  playbacks.enabled[playback] = 1;
  applyOptions(world, playback, options, mask);
  if (starts) seek(world, playback, options.time);
  mix.wanted[place] = weight;
  commitMix(world, mix, fade);
  return playback;
}

/**
 * Switches an entity to a clip, looping by default, and returns the entity of its `Playback`. A clip that is already
 * playing goes on, unless `time` is given, so this is safe to call in every tick.
 */
export function play(world: World, entity: Entity, clip: ClipRef, options: PlayOptions = {}): Entity {
  checkPlayOptionNames('play', options, PLAY_OPTIONS);
  return switchTo(world, entity, clip, options, 'play');
}

function timeOfFrame({ tracks }: Clip, frame: number): number {
  const times = tracks.reduce<ArrayLike<number>>(
    (most, track) => (track.times.length > most.length ? track.times : most),
    [0],
  );
  const key = Math.min(Math.floor(frame), times.length - 1);
  return times[key] + ((times[key + 1] ?? times[key]) - times[key]) * (frame - key);
}

/** Holds an entity at a frame of a clip, counted from 0, or with a fraction between two. The pose is there at once. */
export function jumpToFrame(
  world: World,
  entity: Entity,
  ref: ClipRef,
  frame: number,
  options: FrameOptions = {},
): Entity {
  const clip = findClip(rigOf(world, entity, 'jumpToFrame'), ref, 'jumpToFrame');
  checkPlayOptionNames('jumpToFrame', { ...options }, ['weight', 'layer', 'mask', 'additive', 'frameRate']);
  const { frameRate = clip.frameRate } = options;
  checkNumber('jumpToFrame', 'frame', frame ?? NaN, 0);
  checkNumber('jumpToFrame', 'frameRate', frameRate, 0);
  const time = Math.min(clip.duration, frameRate ? frame / frameRate : timeOfFrame(clip, frame));
  const playback = switchTo(
    world,
    entity,
    clip,
    { ...options, time, window: [0, clip.duration], paused: true },
    'jumpToFrame',
  );
  updatePose(world, entity);
  return playback;
}
