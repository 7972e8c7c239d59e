// Playbacks one at a time, where `play` and `blend` deal with a whole layer.
import {
  assetById,
  checkAlive,
  checkComponent,
  columns,
  hasComponent,
  warnOptionNames,
  type Entity,
  type World,
} from '@tickwork/core';
import { Animator } from '../rigs/animator.ts';
import { checkBinding } from '../clips/bind-clip.ts';
import type { Clip } from '../clips/clip.ts';
import { checkNumber, findClip, rigOf, type ClipRef } from '../rigs/lookup.ts';
import { fadeTo, fallInStep, poseIfNew, spawnPlayback } from './mix.ts';
import {
  applyOptions,
  checkOptions,
  checkPlayOptionNames,
  PLAY_OPTIONS,
  PLAYBACK_OPTIONS,
  seek,
  type PlaybackOptions,
  type PlayOptions,
} from './playback-options.ts';
import { LOOP_MODES, Playback, type LoopMode } from './playback.ts';
import { CLIP } from '../rigs/rig.ts';

export interface PlaybackInfo {
  clip: Clip;
  time: number;
  window: [number, number];
  speed: number;
  loop: LoopMode;
  weight: number;
  layer: number;
  paused: boolean;
  enabled: boolean;
  /** A clamped clip is at its end. */
  finished: boolean;
  /** It is fading out, and will then be despawned. */
  leaving: boolean;
}

export interface RemovePlaybackOptions {
  /** Seconds over which the weight falls to 0. */
  fade?: number;
  /** The default is all of them. */
  layer?: number;
}

/** Plays a clip beside whatever else is playing, even the same clip, and returns the entity of its `Playback`. */
export function addPlayback(world: World, entity: Entity, ref: ClipRef, options: PlayOptions = {}): Entity {
  const rig = rigOf(world, entity, 'addPlayback');
  const clip = findClip(rig, ref, 'addPlayback');
  checkPlayOptionNames('addPlayback', options, PLAY_OPTIONS);
  const mask = checkOptions(rig, options, 'addPlayback');
  checkBinding(world, entity, clip, 'addPlayback');
  const playback = spawnPlayback(world, entity, clip, options);
  applyOptions(world, playback, options, mask);
  seek(world, playback, options.time);
  fadeTo(world, columns(world, Playback), playback, options.weight ?? 1, options.fade ?? 0);
  poseIfNew(world, entity);
  return playback;
}

/** The entities of the clips that are playing, lowest layer first. Each has a `Playback`. */
export function getPlaybacks(world: World, entity: Entity): Entity[] {
  rigOf(world, entity, 'getPlaybacks');
  return Array.from(columns(world, Animator).playbacks.get(entity));
}

/** A copy of a playback's columns, in plain terms. */
export function getPlayback(world: World, playback: Entity): PlaybackInfo {
  checkComponent(world, playback, Playback, 'getPlayback');
  const { clip, time, start, end, speed, loop, weight, layer, paused, enabled, finished, leaving } = columns(
    world,
    Playback,
  );
  return {
    clip: assetById(world, CLIP, clip[playback])!,
    time: time[playback],
    window: [start[playback], end[playback]],
    speed: speed[playback],
    loop: LOOP_MODES[loop[playback]],
    weight: weight[playback],
    layer: layer[playback],
    paused: paused[playback] > 0,
    enabled: enabled[playback] > 0,
    finished: finished[playback] > 0,
    leaving: leaving[playback] > 0,
  };
}

function playbacksOf(world: World, entity: Entity, action: string): Entity[] {
  checkAlive(world, entity, action);
  if (hasComponent(world, entity, Playback)) return [entity];
  rigOf(world, entity, action);
  return getPlaybacks(world, entity);
}

function takeOthersAlong(world: World, leader: Entity): void {
  const playbacks = columns(world, Playback);
  const { animator, sync, layer, start, end } = playbacks;
  if (!sync[leader] || !(end[leader] > start[leader])) return;
  for (const other of getPlaybacks(world, animator[leader]))
    if (other !== leader && sync[other] && layer[other] === layer[leader]) fallInStep(playbacks, other, leader);
}

/** Pauses, seeks or otherwise changes one playback, or all that an entity has. Clips in step stay so, with the first. */
export function setPlayback(world: World, entity: Entity, options: PlaybackOptions): void {
  const playbacks = columns(world, Playback);
  const all = playbacksOf(world, entity, 'setPlayback');
  const animator = hasComponent(world, entity, Playback) ? playbacks.animator[entity] : entity;
  checkPlayOptionNames('setPlayback', options, PLAYBACK_OPTIONS);
  const mask = checkOptions(rigOf(world, animator, 'setPlayback'), options, 'setPlayback');
  for (const playback of all.reverse()) {
    applyOptions(world, playback, options, mask);
    if (options.time !== undefined) seek(world, playback, options.time);
    if (options.weight !== undefined) fadeTo(world, playbacks, playback, options.weight, options.fade ?? 0);
    takeOthersAlong(world, playback);
  }
  poseIfNew(world, animator);
}

/** Removes one playback, or all that an entity has. What they moved goes back to rest. */
export function removePlayback(world: World, entity: Entity, options: RemovePlaybackOptions = {}): void {
  warnOptionNames('removePlayback', options, ['fade', 'layer']);
  const { fade = 0, layer } = options;
  checkNumber('removePlayback', 'fade', fade, 0);
  const playbacks = columns(world, Playback);
  for (const playback of playbacksOf(world, entity, 'removePlayback')) {
    if (layer !== undefined && playbacks.layer[playback] !== layer) continue;
    const seconds = playbacks.leaving[playback] ? Math.min(fade, playbacks.fadeLeft[playback]) : fade;
    fadeTo(world, playbacks, playback, -1, seconds);
  }
}
