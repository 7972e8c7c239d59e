import { columns, despawn, engineOf, type Columns, type Entity, type World } from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { Animator } from './animator.ts';
import { LOOP_MODES, Playback } from './playback.ts';

type Playbacks = Columns<typeof Playback.fields>;

/** Seconds. A fade that rounding leaves this much of is over. */
const FADE_SLACK = 1e-6;

function fade({ weight, targetWeight, fadeLeft }: Playbacks, playback: Entity, seconds: number): void {
  const left = fadeLeft[playback];
  if (!(left > 0)) return;
  const isOver = left <= seconds + FADE_SLACK;
  weight[playback] = isOver
    ? targetWeight[playback]
    : weight[playback] + ((targetWeight[playback] - weight[playback]) * seconds) / left;
  fadeLeft[playback] = isOver ? 0 : left - seconds;
}

/** Moves the playback's time by `seconds` of the clip, turning or wrapping at the ends of its window. */
export function moveTime({ time, start, end, loop, direction }: Playbacks, playback: Entity, seconds: number): void {
  const length = end[playback] - start[playback];
  const reached = time[playback] - start[playback] + seconds * direction[playback];
  let offset = reached;
  if (!(reached >= 0 && reached < length)) {
    const mode = LOOP_MODES[loop[playback]];
    if (!(length > 0 && Number.isFinite(reached))) {
      offset = 0;
    } else if (mode === 'clamp') {
      offset = reached < 0 ? 0 : length;
    } else {
      const passes = Math.floor(reached / length);
      offset = reached - passes * length;
      if (mode === 'ping-pong' && passes % 2 !== 0) {
        offset = length - offset;
        direction[playback] *= -1;
      }
    }
  }
  time[playback] = start[playback] + offset;
}

/** Makes the function that fades and advances one animator's playbacks by some seconds. */
export function createAdvancer(world: World): (entity: Entity, seconds: number) => void {
  const { u32 } = engineOf(world).heap;
  const animator = columns(world, Animator);
  const { spans } = animator.playbacks;
  const playbacks = columns(world, Playback);
  const { start, end, speed, weight, fadeLeft, leaving, sync, layer, paused, enabled } = playbacks;

  /** Clips in step take the same time over a cycle: the mean of their lengths, by weight. */
  function cycleLength(first: number, last: number, inLayer: number): number {
    let sum = 0;
    let total = 0;
    for (let at = first; at < last; at++) {
      const other = u32[at];
      if (!sync[other] || layer[other] !== inLayer || !enabled[other]) continue;
      sum += (end[other] - start[other]) * weight[other];
      total += weight[other];
    }
    return sum / total;
  }

  return (entity, seconds) => {
    const first = spans[entity * SPAN_WORDS] >> 2;
    const last = first + spans[entity * SPAN_WORDS + 1];
    let anyGone = false;
    for (let at = first; at < last; at++) {
      fade(playbacks, u32[at], seconds);
      anyGone ||= leaving[u32[at]] === 1 && fadeLeft[u32[at]] === 0;
    }
    for (let at = first; at < last; at++) {
      const playback = u32[at];
      if (paused[playback] || !enabled[playback]) continue;
      const cycle = sync[playback] ? cycleLength(first, last, layer[playback]) : 0;
      const pace = cycle > 0 ? (end[playback] - start[playback]) / cycle : 1;
      moveTime(playbacks, playback, seconds * animator.speed[entity] * speed[playback] * pace);
    }
    if (!anyGone) return;
    for (const playback of Array.from(animator.playbacks.get(entity))) {
      if (leaving[playback] && fadeLeft[playback] === 0) despawn(world, playback);
    }
  };
}
