import {
  assetById,
  columns,
  defineComponent,
  entityRef,
  f64,
  list,
  u32,
  type Entity,
  type World,
} from '@tickwork/core';
import type { FieldTrack } from './clip.ts';
import { writeField } from './field-column.ts';
import { Playback } from './playback.ts';
import { CLIP } from './rig.ts';

/** On a playback whose clip has field tracks. Each list has a number for each of those. */
export const FieldBinding = defineComponent(
  'FieldBinding',
  {
    /** 0 where there is no such entity. */
    targets: list(entityRef),
    /** Among one animator's playbacks, the tracks that write the same number have the same channel. */
    channels: list(u32),
    /** The value from before any of them played. */
    rests: list(f64),
  },
  {
    onRemove(world, playback): void {
      const { targets, rests } = columns(world, FieldBinding);
      fieldsOf(world, playback).forEach((track, place) =>
        writeField(world, track, targets.get(playback)[place], rests.get(playback)[place]),
      );
    },
  },
);

export function fieldsOf(world: World, playback: Entity): readonly FieldTrack[] {
  return assetById(world, CLIP, columns(world, Playback).clip[playback])?.fields ?? [];
}
