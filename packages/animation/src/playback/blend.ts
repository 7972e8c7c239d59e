import { engineOf, type Entity, type World } from '@tickwork/core';
import { checkBinding } from '../clips/bind-clip.ts';
import { checkNumber, findClip, rigOf } from '../rigs/lookup.ts';
import { addMember, commitMix, fallInStep, findMember, openMix, spawnPlayback, type Mix } from './mix.ts';
import { applyOptions, checkOptions, checkPlayOptionNames, seek, type PlayOptions } from './playback-options.ts';

export interface BlendOptions extends Pick<PlayOptions, 'layer' | 'additive' | 'mask' | 'loop' | 'speed'> {
  /** Seconds over which the weights change. Without it they change at once, or in what is left of a fade under way. */
  fade?: number;
  /** Whether the clips keep in step by phase, so that a walk and a run put their feet down together. The default is true. */
  sync?: boolean;
  /** How far through the clips start, from 0 to 1, unless they join others in step. */
  phase?: number;
}

const BLEND_OPTIONS = ['fade', 'loop', 'speed', 'layer', 'mask', 'additive', 'sync', 'phase'] as const;
const NO_OPTIONS: BlendOptions = {};

/** The playback whose phase the others take: one that is in step already, or else the heaviest. */
function findLeader({ count, members, wanted, playbacks: { sync, weight, start, end } }: Mix): Entity {
  let leader = 0;
  for (let place = 0; place < count; place++) {
    const playback = members[place];
    if (wanted[place] < 0 || !(end[playback] > start[playback])) continue;
    if (sync[playback]) return playback;
    if (!leader || weight[playback] > weight[leader]) leader = playback;
  }
  return leader;
}

function isOutOfStep({ playbacks }: Mix, playback: Entity, leader: Entity): boolean {
  return leader > 0 && playback !== leader && !playbacks.sync[playback];
}

/**
 * Sets the weights of clips by name; the layer's other clips go. Weights that sum to more than 1 share in proportion,
 * and less leaves the remainder to the rest pose, or to the layers below. Safe to call in every tick.
 */
export function blend(
  world: World,
  entity: Entity,
  weights: Readonly<Record<string, number>>,
  options: BlendOptions = NO_OPTIONS,
): void {
  const rig = rigOf(world, entity, 'blend');
  if (typeof weights !== 'object' || !weights || Array.isArray(weights))
    throw new Error('blend: expected a weight for each clip by name, such as { Walk: 0.3, Run: 0.7 }.');
  checkPlayOptionNames('blend', options, BLEND_OPTIONS);
  const mask = checkOptions(rig, options, 'blend');
  const { fade, phase, sync: inStep = true } = options;
  checkNumber('blend', 'phase', phase);
  const mix = openMix(world, entity, options);
  const { playbacks, members, wanted } = mix;
  let missing = 0;
  for (const name in weights) {
    if (!(weights[name] >= 0 && weights[name] < Infinity))
      checkNumber('blend', `the weight of "${name}"`, weights[name] ?? NaN, 0);
    const clip = findClip(rig, name, 'blend');
    const place = findMember(world, mix, clip);
    if (place >= 0) wanted[place] = weights[name];
    else checkBinding(world, entity, clip, 'blend');
    missing += Number(place < 0);
  }
  const leader = inStep ? findLeader(mix) : 0;
  // To move a clip that shows into step would pop, so in a fade a second playback takes over from it.
  for (let place = 0; fade && place < mix.count; place++) {
    if (wanted[place] < 0 || !isOutOfStep(mix, members[place], leader) || playbacks.weight[members[place]] === 0)
      continue;
    wanted[place] = -1;
    missing++;
  }

  if (missing > 0) {
    engineOf(world).checkRoom(missing);
    for (const name in weights) {
      const clip = findClip(rig, name, 'blend');
      if (wanted[findMember(world, mix, clip)] >= 0) continue;
      const playback = spawnPlayback(world, entity, clip, options);
      applyOptions(world, playback, options);
      seek(world, playback, phase === undefined ? undefined : phase * clip.duration);
      wanted[addMember(mix, playback)] = weights[name];
    }
  }
  for (let place = 0; place < mix.count; place++) {
    const playback = members[place];
    if (wanted[place] < 0) continue;
    if (isOutOfStep(mix, playback, leader)) fallInStep(playbacks, playback, leader);
    playbacks.sync[playback] = Number(inStep);
    playbacks.paused[playback] = 0;
    playbacks.enabled[playback] = 1;
    if (options !== NO_OPTIONS) applyOptions(world, playback, options, mask);
  }
  commitMix(world, mix, fade);
}
