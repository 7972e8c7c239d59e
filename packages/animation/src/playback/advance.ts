import { columns, despawn, engineOf, type Entity, type World } from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { Animator } from '../rigs/animator.ts';
import { createEventEmitter } from '../clips/clip-events.ts';
import { moveTime } from './move-time.ts';
import { Playback, type Playbacks } from './playback.ts';

/** Seconds. A fade that rounding leaves this much of is over. */
const FADE_SLACK = 1e-6;

/** A fade that is given new weights in every tick never ends, so a playback also leaves once it is this faint. */
const FAINTEST = 1e-6;

function fade({ weight, targetWeight, fadeLeft }: Playbacks, playback: Entity, seconds: number): void {
  const left = fadeLeft[playback];
  if (!(left > 0)) return;
  const isOver = left <= seconds + FADE_SLACK;
  weight[playback] = isOver
    ? targetWeight[playback]
    : weight[playback] + ((targetWeight[playback] - weight[playback]) * seconds) / left;
  fadeLeft[playback] = isOver ? 0 : left - seconds;
}

/** Makes the function that fades and advances one animator's playbacks by a tick. */
export function createAdvancer(world: World): (entity: Entity) => void {
  const { u32 } = engineOf(world).heap;
  const animator = columns(world, Animator);
  const { spans } = animator.playbacks;
  const playbacks = columns(world, Playback);
  const { start, end, speed, weight, fadeLeft, leaving, sync, layer, paused, enabled } = playbacks;
  const { travel, direction, hasEvents } = playbacks;
  const emitEvents = createEventEmitter(world);
  const isGone = (playback: Entity): boolean =>
    leaving[playback] === 1 && (fadeLeft[playback] === 0 || weight[playback] < FAINTEST);

  /** Clips in step take the same time over a cycle: the mean of their lengths, by weight. */
  function cycleLength(first: number, last: number, inLayer: number): number {
    let sum = 0;
    let total = 0;
    for (let at = first; at < last; at++) {
      const other = u32[at];
      if (!sync[other] || layer[other] !== inLayer || !enabled[other]) continue;
      // A still pose has no cycle. Clips that all have no weight stay in step too.
      const share = end[other] > start[other] ? weight[other] + 1e-30 : 0;
      sum += (end[other] - start[other]) * share;
      total += share;
    }
    return sum / total;
  }

  return (entity) => {
    const first = spans[entity * SPAN_WORDS] >> 2;
    const last = first + spans[entity * SPAN_WORDS + 1];
    const played = world.time.step * animator.speed[entity];
    let anyGone = false;
    for (let at = first; at < last; at++) {
      fade(playbacks, u32[at], Math.abs(played) || 0);
      anyGone ||= isGone(u32[at]);
    }
    for (let at = first; at < last; at++) {
      const playback = u32[at];
      travel[playback] = 0;
      if (paused[playback] || !enabled[playback]) continue;
      const cycle = sync[playback] ? cycleLength(first, last, layer[playback]) : 0;
      const pace = cycle > 0 ? (end[playback] - start[playback]) / cycle : 1;
      travel[playback] = played * speed[playback] * pace * direction[playback];
      const reachedEnd = moveTime(playbacks, playback);
      if (reachedEnd || hasEvents[playback]) emitEvents(playback);
    }
    if (!anyGone) return;
    for (const playback of Array.from(animator.playbacks.get(entity))) {
      if (isGone(playback)) despawn(world, playback);
    }
  };
}
