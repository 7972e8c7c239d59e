import { assetById, columns, defineEvent, emit, type Entity, type World } from '@tickwork/core';
import { forEachStretch, type StretchVisitor } from '../playback/move-time.ts';
import { CLAMP, PING_PONG, Playback } from '../playback/playback.ts';
import { CLIP } from '../rigs/rig.ts';

export interface ClipNotice {
  /** The entity that plays the clip. */
  entity: Entity;
  playback: Entity;
  /** The clip's name. */
  clip: string;
  /** How much of the pose the clip has: in a blend, listen to the heaviest. */
  weight: number;
}

/** Playback has passed one of a clip's events. */
export const ClipEventFired = defineEvent<ClipNotice & { name: string; time: number }>('tickwork.ClipEventFired');

/** A clip has wrapped round, or turned in a ping-pong. */
export const ClipLooped = defineEvent<ClipNotice>('tickwork.ClipLooped');

/** A clamped clip has reached its end. */
export const ClipFinished = defineEvent<ClipNotice>('tickwork.ClipFinished');

/**
 * Makes the function that emits the events of a playback's last travel. A stretch has the time that it leaves, but not
 * the one that it reaches, unless nothing will leave that: so each event belongs to exactly one stretch of a pass.
 */
export function createEventEmitter(world: World): (playback: Entity) => void {
  const playbacks = columns(world, Playback);
  const { animator, clip: clips, loop, weight } = playbacks;

  const visit: StretchVisitor = (playback, { from, to, completes }) => {
    const { name: clip, events } = assetById(world, CLIP, clips[playback]) ?? { name: '', events: [] };
    const entity = animator[playback];
    const hasEnd = completes && loop[playback] !== PING_PONG;
    for (let index = 0; index < events.length && weight[playback] > 0; index++) {
      const { name, time } = events[to < from ? events.length - 1 - index : index];
      const isPassed = time === to ? hasEnd : time >= Math.min(from, to) && time <= Math.max(from, to);
      if (isPassed) emit(world, ClipEventFired, { entity, playback, clip, weight: weight[playback], name, time });
    }
    if (!completes) return;
    const type = loop[playback] === CLAMP ? ClipFinished : ClipLooped;
    emit(world, type, { entity, playback, clip, weight: weight[playback] });
  };

  return (playback) => forEachStretch(playbacks, playback, visit);
}
