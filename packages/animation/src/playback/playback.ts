import {
  assetRef,
  columns,
  defineComponent,
  entityLink,
  f32,
  f64,
  hasComponent,
  i8,
  list,
  u8,
  type Columns,
} from '@tickwork/core';
import { Animator } from '../rigs/animator.ts';

/** What happens at the end of a clip. A value's place here is its number in `Playback.loop`. */
export const LOOP_MODES = ['loop', 'clamp', 'ping-pong'] as const;
export type LoopMode = (typeof LOOP_MODES)[number];

export const LOOP = 0;
export const CLAMP = 1;
export const PING_PONG = 2;

/** Values of `Playback.additive`. */
export const ADD_SINCE_START = 1;
export const ADD_SINCE_REST = 2;

/** One clip playing on one animator. Each is an entity of its own: write its columns to steer it, despawn it to stop it. */
export const Playback = defineComponent(
  'Playback',
  {
    animator: entityLink(),
    clip: assetRef(),
    /** Seconds into the clip, from `start` to `end`. */
    time: f64(),
    start: f64(),
    end: f64(),
    /** To read only: where the last tick took `time` from, and how far, before wrapping. Negative is backwards. */
    lastTime: f64(),
    travel: f64(),
    /** May be negative. */
    speed: f32(1),
    loop: u8(),
    /** −1 on the way back of a ping-pong. */
    direction: i8(1),
    /** To read only: 1 while a clamped clip rests at its end. */
    finished: u8(),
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
    /** In place of blending, 1 adds to the pose how the clip differs from its `start`, and 2 from the rest pose. */
    additive: u8(),
    /** A factor on the weight for each of the rig's slots, then each morph weight; or empty. */
    mask: list(f32),
    /** With 1 its time stands still. */
    paused: u8(),
    /** With 0 it neither advances nor shows. */
    enabled: u8(1),
    /** To read only: 1 if its clip has events. */
    hasEvents: u8(),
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

export type Playbacks = Columns<typeof Playback.fields>;
