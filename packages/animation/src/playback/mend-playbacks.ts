import { columns, engineOf, hasBit, membersOf, type Entity, type World } from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { Animator } from '../rigs/animator.ts';
import { Playback } from './playback.ts';

/** Makes the function that leaves in an animator's list only its own playbacks, whatever a game has written. */
export function createPlaybackMender(world: World): (entity: Entity) => void {
  const { u32 } = engineOf(world).heap;
  const list = columns(world, Animator).playbacks;
  const { spans } = list;
  const { animator } = columns(world, Playback);
  const [playbacks, animators] = [membersOf(world, Playback), membersOf(world, Animator)];

  return (entity) => {
    const first = spans[entity * SPAN_WORDS] >> 2;
    const last = first + spans[entity * SPAN_WORDS + 1];
    let kept = first;
    for (let at = first; at < last; at++) {
      const playback = u32[at];
      if (!hasBit(playbacks, playback)) continue;
      if (animator[playback] !== entity && !hasBit(animators, animator[playback])) animator[playback] = entity;
      if (animator[playback] === entity) u32[kept++] = playback;
    }
    if (kept < last) list.resize(entity, kept - first);
  };
}
