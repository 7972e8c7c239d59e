import { checkOptionNames, columns, describeUnknownOption, warnOnce, type Entity, type World } from '@tickwork/core';
import { checkNumber } from '../rigs/lookup.ts';
import { resolveMask, type JointMask } from '../rigs/mask.ts';
import { ADD_SINCE_REST, ADD_SINCE_START, CLAMP, LOOP_MODES, PING_PONG, Playback, type LoopMode } from './playback.ts';
import type { Rig } from '../rigs/rig.ts';

/** What is left out stays as it is. */
export interface PlaybackOptions {
  /** Seconds over which the weights change. */
  fade?: number;
  loop?: LoopMode;
  /** Negative plays backwards. */
  speed?: number;
  weight?: number;
  /** Seconds into the clip. Events on the way there do not fire, and root motion does not count it. */
  time?: number;
  /** The part of the clip to play, from and to, in seconds. */
  window?: readonly [number, number];
  /** `null` is the whole body. */
  mask?: JointMask | null;
  paused?: boolean;
  /** With `false` the clip neither advances nor shows. */
  enabled?: boolean;
}

export interface PlayOptions extends PlaybackOptions {
  /** 0 to 255. Each layer is blended over those below, and its clips are switched apart from theirs. */
  layer?: number;
  /** Adds how the clip differs from its first frame, or with `'rest'` from the rest pose, to what else is playing. */
  additive?: boolean | 'rest';
}

export function additiveCode({ additive }: PlayOptions): number {
  return additive === 'rest' ? ADD_SINCE_REST : additive ? ADD_SINCE_START : 0;
}

export const PLAYBACK_OPTIONS = [
  'fade',
  'loop',
  'speed',
  'weight',
  'time',
  'window',
  'mask',
  'paused',
  'enabled',
] as const;
export const PLAY_OPTIONS = [...PLAYBACK_OPTIONS, 'layer', 'additive'] as const;
/** Those of every function that plays a clip. */
const ALL_OPTIONS: readonly string[] = [...PLAY_OPTIONS, 'sync', 'phase', 'frameRate'];

/** Throws at an unknown option. One that belongs to another function that plays clips, as `sync` does to `blend`, gets a warning. */
export const checkPlayOptionNames: typeof checkOptionNames = (action, options, names) => {
  if (typeof options !== 'object' || !options) checkOptionNames(action, options, names);
  for (const name in options) {
    if ((names as readonly string[]).includes(name)) continue;
    const message = describeUnknownOption(action, name, names);
    if (!ALL_OPTIONS.includes(name)) throw new Error(message);
    warnOnce(message);
  }
};

function checkWindow(action: string, window: readonly [number, number]): void {
  if (window.length === 2 && window[0] >= 0 && window[1] >= window[0] && window[1] < Infinity) return;
  throw new Error(`${action}: window must be [from, to] in seconds, with 0 ≤ from ≤ to, not [${String(window)}].`);
}

/** Throws before anything has changed. Returns the mask's factors, if the options have a mask. */
export function checkOptions(rig: Rig, options: PlayOptions, action: string): ArrayLike<number> | undefined {
  const { fade, layer = 0, loop, speed, weight, time, window, mask } = options;
  checkNumber(action, 'fade', fade, 0);
  checkNumber(action, 'weight', weight, 0);
  checkNumber(action, 'speed', speed);
  checkNumber(action, 'time', time);
  if (window) checkWindow(action, window);
  if ((layer & 255) !== layer)
    throw new Error(`${action}: layer must be a whole number from 0 to 255, not ${String(layer)}.`);
  if (loop !== undefined && !LOOP_MODES.includes(loop))
    throw new Error(`${action}: loop must be ${LOOP_MODES.join(', ')}, not ${String(loop)}.`);
  if (mask === undefined) return undefined;
  return mask === null ? [] : resolveMask(rig, mask, action);
}

/** Writes all but the time and the weight. */
export function applyOptions(world: World, playback: Entity, options: PlaybackOptions, mask?: ArrayLike<number>): void {
  const playbacks = columns(world, Playback);
  const { loop, speed, window, paused, enabled } = options;
  if (loop) playbacks.loop[playback] = LOOP_MODES.indexOf(loop);
  if (loop && loop !== 'ping-pong') playbacks.direction[playback] = 1;
  if (speed !== undefined) playbacks.speed[playback] = speed;
  if (paused !== undefined) playbacks.paused[playback] = Number(paused);
  if (enabled !== undefined) playbacks.enabled[playback] = Number(enabled);
  if (mask) playbacks.mask.set(playback, mask);
  if (!window) return;
  // Rounded as the times of keys and events are.
  const start = (playbacks.start[playback] = Math.fround(window[0]));
  const end = (playbacks.end[playback] = Math.fround(window[1]));
  playbacks.time[playback] = Math.min(Math.max(playbacks.time[playback], start), end);
}

/** Jumps to a time, which outside the window counts as if it had been played to; or without one, to the beginning. */
export function seek(world: World, playback: Entity, seconds?: number): void {
  const { time, start, end, loop, speed, direction, finished, hasEvents } = columns(world, Playback);
  const length = end[playback] - start[playback];
  let offset = seconds === undefined ? (speed[playback] < 0 ? length : 0) : seconds - start[playback];
  direction[playback] = 1;
  finished[playback] = 0;
  // A time that is the end but for rounding must not wrap.
  if (loop[playback] !== CLAMP && length > 0 && Math.abs(offset - length / 2) > length / 2 + 1e-6) {
    const passes = Math.floor(offset / length);
    offset -= passes * length;
    if (loop[playback] === PING_PONG && passes % 2 !== 0) {
      offset = length - offset;
      direction[playback] = -1;
    }
  }
  time[playback] = offset >= length ? end[playback] : start[playback] + Math.max(0, offset);
  // Rounded as the events' times are, so that one at this very time is still to come.
  if (hasEvents[playback]) time[playback] = Math.fround(time[playback]);
}
