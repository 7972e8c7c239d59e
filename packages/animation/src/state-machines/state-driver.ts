import { columns, type Entity, type World } from '@tickwork/core';
import { blendWeights } from '../playback/blend-space.ts';
import { blend, type BlendOptions } from '../playback/blend.ts';
import { findClip, rigOf } from '../rigs/lookup.ts';
import { commitMix, openMix } from '../playback/mix.ts';
import { switchTo } from '../playback/play.ts';
import { Playback } from '../playback/playback.ts';
import type { MachineState, StateMachine } from './state-machine.ts';

/** Plays one state of a machine for any entity. */
export interface StateDriver {
  enter(entity: Entity, fade: number): void;
  /** Keeps the clips up with the parameters. */
  steer(entity: Entity): void;
  /** What share of its clip the state played in the last tick. With no clip, or one of no length, it counts seconds. */
  progress(entity: Entity): number;
}

export function createStateDriver(world: World, machine: StateMachine, name: string): StateDriver {
  const state = machine.options.states[name] as MachineState<Record<string, number>>;
  const values = columns(world, machine) as unknown as Record<string, Float32Array>;
  const { leaving, targetWeight, travel, start, end, finished, speed } = columns(world, Playback);
  const { layer, mask, additive } = machine.options;
  const steady: BlendOptions = { layer, additive, sync: 'space' in state ? state.sync : undefined };
  const weights: Record<string, number> = {};

  /** NaN or an infinity counts as 0, so that one bad input does not stop the tick. */
  const read = (parameter: string, entity: Entity): number =>
    Number.isFinite(values[parameter][entity]) ? values[parameter][entity] : 0;
  const speedOf = (entity: Entity): number =>
    typeof state.speed === 'string' ? read(state.speed, entity) : (state.speed ?? 1);

  /** The state's heaviest playback, or 0. */
  function findMain(entity: Entity): Entity {
    const { count, members } = openMix(world, entity, steady);
    let main = 0;
    for (let place = 0; place < count; place++) {
      const playback = members[place];
      if (!leaving[playback] && (!main || targetWeight[playback] > targetWeight[main])) main = playback;
    }
    return main;
  }

  function blendSpace(
    entity: Entity,
    { space, x, y }: Extract<typeof state, { x: string }>,
    options: BlendOptions,
  ): void {
    options.speed = speedOf(entity);
    blend(world, entity, blendWeights(space, read(x, entity), y ? read(y, entity) : 0, weights), options);
  }

  return {
    enter(entity, fade) {
      const options = { ...steady, mask, fade, speed: speedOf(entity) };
      if ('space' in state) return blendSpace(entity, state, { ...options, loop: state.loop ?? 'loop' });
      if (state.clip === null) return commitMix(world, openMix(world, entity, options), fade);
      const action = `State machine "${machine.name}", state "${name}"`;
      const clip = findClip(rigOf(world, entity, action), state.clip, action);
      const { loop = 'loop', window = [0, clip.duration], weight } = state;
      // A one-off starts again. A loop that is still fading out picks up where it is.
      const time = loop === 'clamp' ? (options.speed < 0 ? Number.MAX_VALUE : 0) : undefined;
      switchTo(world, entity, clip, { ...options, loop, window, weight, time }, action);
    },
    steer(entity) {
      if ('space' in state) return blendSpace(entity, state, steady);
      const main = typeof state.speed === 'string' ? findMain(entity) : 0;
      if (main) speed[main] = speedOf(entity);
    },
    progress(entity) {
      const main = findMain(entity);
      const length = end[main] - start[main];
      if (!(length > 0)) return world.time.step;
      return (finished[main] && !travel[main] ? world.time.step : Math.abs(travel[main])) / length;
    },
  };
}
