// A mix is the playbacks of one animator that give way to each other: those of one layer, additive or not.
import {
  addComponent,
  assetId,
  assetKey,
  columns,
  despawn,
  engineOf,
  perWorld,
  sameKindAs,
  spawn,
  type Entity,
  type World,
} from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { Animator } from '../rigs/animator.ts';
import { bindFields } from '../clips/bind-clip.ts';
import type { Clip } from '../clips/clip.ts';
import { additiveCode, type PlayOptions } from './playback-options.ts';
import { Playback, type Playbacks } from './playback.ts';
import { updatePose } from '../plugin.ts';
import { CLIP } from '../rigs/rig.ts';

/** Each world has one, which is used again and again, so that steering a crowd makes no garbage. */
export interface Mix {
  entity: Entity;
  /** How many of the places in the arrays are in use. */
  count: number;
  readonly members: Entity[];
  /** The weight that each member is to have, or −1 if it is to leave. */
  readonly wanted: number[];
  readonly playbacks: Playbacks;
}

const mixOf = perWorld((world): Mix => ({
  entity: 0,
  count: 0,
  members: [],
  wanted: [],
  playbacks: columns(world, Playback),
}));

/** Good until the next call. All its members are to leave until they are given a weight. */
export function openMix(world: World, entity: Entity, options: PlayOptions): Mix {
  const mix = mixOf(world);
  const { u32 } = engineOf(world).heap;
  const { layer, additive } = mix.playbacks;
  const list = columns(world, Animator).playbacks;
  const first = list.spans[entity * SPAN_WORDS] >> 2;
  mix.entity = entity;
  mix.count = 0;
  for (let at = first; at < first + list.length(entity); at++) {
    if (layer[u32[at]] === (options.layer ?? 0) && !additive[u32[at]] === !options.additive) addMember(mix, u32[at]);
  }
  return mix;
}

/** Returns its place in the mix. */
export function addMember(mix: Mix, playback: Entity): number {
  mix.members[mix.count] = playback;
  mix.wanted[mix.count] = -1;
  return mix.count++;
}

/** The place of the clip's newest playback, or −1. */
export function findMember(world: World, { members, count, playbacks }: Mix, clip: Clip): number {
  // Equal clips have one key but may have several ids, which are no part of the state.
  const key = assetKey(world, assetId(world, CLIP, clip));
  let place = count - 1;
  while (place >= 0 && assetKey(world, playbacks.clip[members[place]]) !== key) place--;
  return place;
}

/** It starts with no weight. */
export function spawnPlayback(world: World, animator: Entity, clip: Clip, options: PlayOptions): Entity {
  const playback = spawn(world, ...sameKindAs(world, animator));
  addComponent(world, playback, Playback, {
    animator,
    clip: assetId(world, CLIP, clip),
    end: clip.duration,
    layer: options.layer,
    additive: additiveCode(options),
    hasEvents: Number(clip.events.length > 0),
  });
  bindFields(world, animator, playback, clip);
  const { playbacks } = columns(world, Animator);
  const { layer } = columns(world, Playback);
  playbacks.set(
    animator,
    [...playbacks.get(animator), playback].sort((a, b) => layer[a] - layer[b]),
  );
  return playback;
}

/** Gives a playback the phase and the pace of another, which must have a length. */
export function fallInStep(
  { time, start, end, speed, loop, direction }: Playbacks,
  playback: Entity,
  leader: Entity,
): void {
  const phase = (time[leader] - start[leader]) / (end[leader] - start[leader]);
  time[playback] = start[playback] + phase * (end[playback] - start[playback]);
  speed[playback] = speed[leader];
  loop[playback] = loop[leader];
  direction[playback] = direction[leader];
}

/** Sends a playback's weight to `target` in a straight line from where it is; a negative one to 0, and then away. */
export function fadeTo(world: World, playbacks: Playbacks, playback: Entity, target: number, seconds: number): void {
  playbacks.targetWeight[playback] = Math.max(0, target);
  playbacks.leaving[playback] = target < 0 ? 1 : 0;
  playbacks.fadeLeft[playback] = seconds;
  if (seconds > 0) return;
  playbacks.weight[playback] = playbacks.targetWeight[playback];
  if (target < 0) despawn(world, playback);
}

/** A model that is told what to play as it is spawned never shows its rest pose. */
export function poseIfNew(world: World, entity: Entity): void {
  if (columns(world, Animator).isNew[entity]) updatePose(world, entity);
}

/**
 * Fades all the members at once, so that their weights keep their sum and a fade can be interrupted without a pop.
 * Asking again for the same weights changes nothing. Without `fade`, they take what is left of a fade under way.
 */
export function commitMix(
  world: World,
  { entity, count, members, wanted, playbacks }: Mix,
  fade: number | undefined,
): void {
  let isNews = false;
  let underWay = 0;
  for (let place = 0; place < count; place++) {
    isNews ||= playbacks.targetWeight[members[place]] !== Math.fround(Math.max(0, wanted[place]));
    underWay = Math.max(underWay, playbacks.fadeLeft[members[place]]);
  }
  const seconds = isNews ? (fade ?? underWay) : underWay;
  for (let place = 0; place < count; place++) fadeTo(world, playbacks, members[place], wanted[place], seconds);
  poseIfNew(world, entity);
}
