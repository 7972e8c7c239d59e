import { addComponent, assetId, columns, despawn, engineOf, spawn, type Entity, type World } from '@tickwork/core';
import { Animator } from './animator.ts';
import type { Clip } from './clip.ts';
import { findClip, rigOf, type ClipRef } from './lookup.ts';
import { LOOP_MODES, Playback, type LoopMode } from './playback.ts';
import { updatePose } from './plugin.ts';
import { CLIP } from './rig.ts';

export interface BlendOptions {
  /** Seconds over which the weights change. Without it they change at once, or in what is left of a fade under way. */
  fade?: number;
  /** 0 to 255. Clips of other layers are left alone. */
  layer?: number;
  /** Whether the clips keep in step by phase, so that a walk and a run put their feet down together. The default is true. */
  sync?: boolean;
}

export interface PlayOptions extends Omit<BlendOptions, 'sync'> {
  loop?: LoopMode;
  speed?: number;
  weight?: number;
  /** Where to start, in seconds. Without it a clip that is already playing goes on. */
  time?: number;
}

function checkNumber(action: string, name: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isFinite(value) && value >= least)) return;
  throw new Error(
    `${action}: ${name} must be a finite number${least === 0 ? ', 0 or more' : ''}, not ${String(value)}.`,
  );
}

function checkOptions(action: string, { fade, layer = 0, loop, speed, weight, time }: PlayOptions): void {
  checkNumber(action, 'fade', fade, 0);
  checkNumber(action, 'weight', weight, 0);
  checkNumber(action, 'speed', speed, -Infinity);
  checkNumber(action, 'time', time, -Infinity);
  if ((layer & 255) !== layer)
    throw new Error(`${action}: layer must be a whole number from 0 to 255, not ${String(layer)}.`);
  if (loop !== undefined && !LOOP_MODES.includes(loop))
    throw new Error(`${action}: loop must be ${LOOP_MODES.join(', ')}, not ${String(loop)}.`);
}

function playbacksInLayer(world: World, entity: Entity, layer: number): Entity[] {
  const layers = columns(world, Playback).layer;
  return Array.from(columns(world, Animator).playbacks.get(entity)).filter((playback) => layers[playback] === layer);
}

function findPlayback(world: World, among: Entity[], clip: Clip): Entity | undefined {
  const id = assetId(world, CLIP, clip);
  return among.findLast((playback) => columns(world, Playback).clip[playback] === id);
}

function addPlayback(world: World, animator: Entity, clip: Clip, layer: number): Entity {
  const playback = spawn(world);
  addComponent(world, playback, Playback, { animator, clip: assetId(world, CLIP, clip), end: clip.duration, layer });
  const { playbacks } = columns(world, Animator);
  const layers = columns(world, Playback).layer;
  playbacks.set(
    animator,
    [...playbacks.get(animator), playback].sort((a, b) => layers[a] - layers[b]),
  );
  return playback;
}

/**
 * Sends a layer's weights toward new ones, and the playbacks that have none away. Every weight moves in a straight line
 * from where it is, so a fade can be interrupted without a pop. Asking again for the same weights changes nothing.
 */
function setWeights(
  world: World,
  entity: Entity,
  layer: number,
  weights: Map<Entity, number>,
  fade: number | undefined,
): void {
  const { weight, targetWeight, fadeLeft, leaving } = columns(world, Playback);
  const all = playbacksInLayer(world, entity, layer);
  const isNews = all.some((playback) => targetWeight[playback] !== Math.fround(weights.get(playback) ?? 0));
  const underWay = Math.max(0, ...all.map((playback) => fadeLeft[playback]));
  const seconds = isNews ? (fade ?? underWay) : underWay;
  for (const playback of all) {
    targetWeight[playback] = weights.get(playback) ?? 0;
    leaving[playback] = weights.has(playback) ? 0 : 1;
    fadeLeft[playback] = seconds;
    if (seconds > 0) continue;
    weight[playback] = targetWeight[playback];
    if (leaving[playback]) despawn(world, playback);
  }
  // A model that is told what to play as it is spawned never shows its rest pose.
  if (columns(world, Animator).isNew[entity]) updatePose(world, entity);
}

/** Switches an entity to a clip, looping by default, and returns the entity of its `Playback`. Safe to call in every tick. */
export function play(world: World, entity: Entity, clip: ClipRef, options: PlayOptions = {}): Entity {
  const found = findClip(rigOf(world, entity, 'play'), clip, 'play');
  checkOptions('play', options);
  const { fade = 0, layer = 0, weight = 1 } = options;
  const { time, end, speed, loop, leaving, sync } = columns(world, Playback);
  const playing = findPlayback(world, playbacksInLayer(world, entity, layer), found);
  // Jumping to another time would pop, so a second playback fades in over the first.
  const restarts =
    playing && (options.time !== undefined || (leaving[playing] && LOOP_MODES[loop[playing]] === 'clamp'));
  const playback = playing && !(restarts && fade > 0) ? playing : addPlayback(world, entity, found, layer);
  if (options.loop) loop[playback] = LOOP_MODES.indexOf(options.loop);
  speed[playback] = options.speed ?? speed[playback];
  sync[playback] = 0;
  if (playback !== playing || restarts) time[playback] = options.time ?? (speed[playback] < 0 ? end[playback] : 0);
  setWeights(world, entity, layer, new Map([[playback, weight]]), fade);
  return playback;
}

/**
 * Sets the weights of clips by name; the layer's other clips go. Weights that sum to more than 1 share in proportion,
 * and less leaves the remainder to the rest pose, or to the layers below. Safe to call in every tick.
 */
export function blend(
  world: World,
  entity: Entity,
  weights: Readonly<Record<string, number>>,
  options: BlendOptions = {},
): void {
  const rig = rigOf(world, entity, 'blend');
  checkOptions('blend', options);
  const { fade, layer = 0, sync: inStep = true } = options;
  const playing = playbacksInLayer(world, entity, layer);
  const wanted = Object.entries(weights).map(([name, weight]) => {
    checkNumber('blend', `the weight of "${name}"`, weight, 0);
    return { clip: findClip(rig, name, 'blend'), weight };
  });
  const found = wanted.map(({ clip }) => findPlayback(world, playing, clip));
  engineOf(world).checkRoom(found.filter((playback) => !playback).length);

  const { time, start, end, sync } = columns(world, Playback);
  const leader = found.find(Boolean);
  const phase = inStep && leader ? (time[leader] - start[leader]) / (end[leader] - start[leader]) || 0 : 0;
  const targets = wanted.map(({ clip, weight }, index): [Entity, number] => {
    const playback = found[index] ?? addPlayback(world, entity, clip, layer);
    if (!found[index]) time[playback] = phase * clip.duration;
    sync[playback] = Number(inStep);
    return [playback, weight];
  });
  setWeights(world, entity, layer, new Map(targets), fade);
}

/** The entities of the clips that are playing, lowest layer first. Each has a `Playback`. */
export function getPlaybacks(world: World, entity: Entity): Entity[] {
  rigOf(world, entity, 'getPlaybacks');
  return Array.from(columns(world, Animator).playbacks.get(entity));
}
