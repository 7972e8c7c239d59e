import {
  assetById,
  columns,
  defineComponent,
  entityLink,
  f64,
  hasComponent,
  list,
  u32,
  type Entity,
  type World,
} from '@tickwork/core';
import { Animator } from '../rigs/animator.ts';
import type { FieldTrack } from '../clips/clip.ts';
import { writeField } from './field-column.ts';
import { Playback } from '../playback/playback.ts';
import { CLIP } from '../rigs/rig.ts';

/** On a playback whose clip has field tracks. Each list has a number for each of those. */
export const FieldBinding = defineComponent(
  'tickwork.FieldBinding',
  {
    /** 0 where there is no such entity. */
    targets: list(entityLink),
    /** Among one animator's playbacks, the tracks that write the same number have the same channel. */
    channels: list(u32),
    /** The value from before any of them played. */
    rests: list(f64),
  },
  { onRemove: putBackAtRest },
);

/** Leaves alone what another playback goes on writing, which would flicker for a frame. */
function putBackAtRest(world: World, playback: Entity): void {
  const { targets, channels, rests } = columns(world, FieldBinding);
  const animator = columns(world, Playback).animator[playback];
  const all = hasComponent(world, animator, Animator) ? columns(world, Animator).playbacks.get(animator) : [];
  const others = Array.from(all).filter((other) => other !== playback && hasComponent(world, other, FieldBinding));
  const kept = new Set(others.flatMap((other) => [...channels.get(other)]));
  fieldsOf(world, playback).forEach((track, place) => {
    if (!kept.has(channels.get(playback)[place]))
      writeField(world, track, targets.get(playback)[place], rests.get(playback)[place]);
  });
}

export function fieldsOf(world: World, playback: Entity): readonly FieldTrack[] {
  return assetById(world, CLIP, columns(world, Playback).clip[playback])?.fields ?? [];
}
