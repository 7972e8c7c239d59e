import { assetRef, columns, defineComponent, entityRef, f32, f64, hasComponent, i8, list, u8 } from '@tickwork/core';
import { Animator } from './animator.ts';

/** What happens at the end of a clip. A value's place here is its number in `Playback.loop`. */
export const LOOP_MODES = ['loop', 'clamp', 'ping-pong'] as const;
export type LoopMode = (typeof LOOP_MODES)[number];

/** One clip playing on one animator. Each is an entity of its own: write its columns to steer it, despawn it to stop it. */
export const Playback = defineComponent(
  'Playback',
  {
    animator: entityRef(),
    clip: assetRef(),
    /** Seconds into the clip, from `start` to `end`. */
    time: f64(),
    start: f64(),
    end: f64(),
    /** May be negative. */
    speed: f32(1),
    loop: u8(),
    /** −1 on the way back of a ping-pong. */
    direction: i8(1),
    weight: f32(),
    /** `weight` reaches this in `fadeLeft` seconds. */
    targetWeight: f32(),
    fadeLeft: f32(),
    /** 1 if it is to be despawned when its fade ends. */
    leaving: u8(),
    /** 1 to keep in step, by phase, with the others of its layer that have it. */
    sync: u8(),
    /** To read only. Each layer is blended over those with lower numbers. */
    layer: u8(),
    /** 1 to add the clip's movement since `start` to the pose, in place of blending. */
    additive: u8(),
    /** A factor on the weight for each of the rig's slots, then each morph weight; or empty. */
    mask: list(f32),
    /** With 1 its time stands still. */
    paused: u8(),
    /** With 0 it neither advances nor shows. */
    enabled: u8(1),
  },
  {
    onRemove(world, playback) {
      const animator = columns(world, Playback).animator[playback];
      if (!hasComponent(world, animator, Animator)) return;
      const { playbacks } = columns(world, Animator);
      playbacks.set(
        animator,
        playbacks.get(animator).filter((other) => other !== playback),
      );
    },
  },
);
