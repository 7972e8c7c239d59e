// A playback goes through its window in passes, each from one end to the other.
import type { Entity } from '@tickwork/core';
import { CLAMP, PING_PONG, type Playbacks } from './playback.ts';

/** Seconds. Steps do not add up exactly, so a pass with this much left is over. */
const END_SLACK = 1e-6;

/** Events and root motion follow at most this many passes in a tick, so that no speed can hang it. */
const MAX_PASSES = 1024;

/** How far from the beginning of the pass that it started in the playback's last travel took it. */
function progressOf({ lastTime, travel, start, end }: Playbacks, playback: Entity): number {
  return travel[playback] > 0
    ? lastTime[playback] - start[playback] + travel[playback]
    : end[playback] - lastTime[playback] - travel[playback];
}

/** How many times the last travel reached an end of the window. */
function countPasses(playbacks: Playbacks, playback: Entity): number {
  const length = playbacks.end[playback] - playbacks.start[playback];
  const progress = progressOf(playbacks, playback) + END_SLACK;
  if (playbacks.loop[playback] === CLAMP) return Number(progress >= length);
  return length > END_SLACK ? Math.floor(progress / length) : 0;
}

/** Moves `time` by `travel`, stopping, turning or wrapping at the ends. Tells whether it has newly reached one. */
export function moveTime(playbacks: Playbacks, playback: Entity): boolean {
  const { time, lastTime, travel, loop, direction, finished } = playbacks;
  const start = playbacks.start[playback];
  const end = Math.max(start, playbacks.end[playback]);
  const from = time[playback] > start ? Math.min(time[playback], end) : start;
  time[playback] = lastTime[playback] = from;
  if (!Number.isFinite(travel[playback]) || (end - start <= END_SLACK && loop[playback] !== CLAMP))
    travel[playback] = 0;
  if (travel[playback] === 0) return false;

  const wasFinished = finished[playback];
  finished[playback] = 0;
  const progress = progressOf(playbacks, playback);
  if (!(progress + END_SLACK >= end - start)) {
    time[playback] += travel[playback];
    return false;
  }
  let forwards = travel[playback] > 0;
  if (loop[playback] === CLAMP) {
    finished[playback] = 1;
    time[playback] = forwards ? end : start;
    if (!wasFinished || time[playback] !== from) return true;
    travel[playback] = 0;
    return false;
  }
  const passes = countPasses(playbacks, playback);
  const offset = Math.min(Math.max(0, progress - passes * (end - start)), end - start);
  if (loop[playback] === PING_PONG && passes % 2 === 1) {
    direction[playback] *= -1;
    forwards = !forwards;
  }
  const settled = offset > END_SLACK ? offset : 0;
  time[playback] = forwards ? start + settled : end - settled;
  return true;
}

/** Seconds into the clip. `completes` says that `to` is the end of a pass. */
export interface Stretch {
  from: number;
  to: number;
  completes: boolean;
}

export type StretchVisitor = (playback: Entity, stretch: Readonly<Stretch>) => void;

const stretch: Stretch = { from: NaN, to: NaN, completes: false };

/** Visits in order the stretches of the clip that the playback went through in the last tick. They share one object. */
export function forEachStretch(playbacks: Playbacks, playback: Entity, visit: StretchVisitor): void {
  const { time, lastTime, travel, start, end, loop } = playbacks;
  if (travel[playback] === 0) return;
  const passes = countPasses(playbacks, playback);
  let forwards = travel[playback] > 0;
  stretch.from = lastTime[playback];
  stretch.completes = true;
  for (let left = passes > MAX_PASSES ? MAX_PASSES - (passes % 2 || 0) : passes; left > 0; left--) {
    stretch.to = forwards ? end[playback] : start[playback];
    visit(playback, stretch);
    if (loop[playback] === CLAMP) return;
    if (loop[playback] === PING_PONG) forwards = !forwards;
    stretch.from = forwards ? start[playback] : end[playback];
  }
  stretch.to = time[playback];
  stretch.completes = false;
  visit(playback, stretch);
}
