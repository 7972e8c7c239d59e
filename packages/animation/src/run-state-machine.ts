import {
  checkComponent,
  columns,
  defineEvent,
  emit,
  engineOf,
  hasBit,
  query,
  type App,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { lockedSet } from '@tickwork/scene';
import { Animator } from './animator.ts';
import { blendWeights } from './blend-space.ts';
import { blend, type BlendOptions } from './blend.ts';
import { rigOf } from './lookup.ts';
import { commitMix, openMix } from './mix.ts';
import { switchTo } from './play.ts';
import { Playback } from './playback.ts';
import type { MachineParameters, MachineState, MachineTransition, StateMachine } from './state-machine.ts';

/** An entity has entered a state. `from` is `null` for its first. */
export const AnimationStateChanged = defineEvent<{ entity: Entity; machine: string; from: string | null; to: string }>(
  'tickwork.AnimationStateChanged',
);

type Numbers = Record<string, number>;
type NumberColumns = Record<string, Float32Array>;
type Transition = MachineTransition<Record<string, 'trigger'>, string>;

/** Starts a state's clips with a fade, or without one only keeps them up with the parameters. */
type Driver = (entity: Entity, fade?: number) => void;

/** Rounding must not keep a clip that has played once from counting as 1. */
const PROGRESS_SLACK = 1e-5;

function createDriver(world: World, machine: StateMachine, name: string): Driver {
  const state = machine.options.states[name] as MachineState<Numbers>;
  const values = columns(world, machine) as unknown as NumberColumns;
  const { layer, mask, additive } = machine.options;
  const action = `State machine "${machine.name}", state "${name}"`;
  const speedOf = (entity: Entity): number =>
    typeof state.speed === 'string' ? values[state.speed][entity] : (state.speed ?? 1);
  const steady: BlendOptions = { layer, additive, sync: 'space' in state ? state.sync : undefined };
  const weights: Numbers = {};

  return (entity, fade) => {
    steady.speed = speedOf(entity);
    const options =
      fade === undefined ? steady : { ...steady, mask, fade, loop: 'loop' in state ? state.loop : ('loop' as const) };
    if ('space' in state) {
      const y = state.y ? values[state.y][entity] : 0;
      blend(world, entity, blendWeights(state.space, values[state.x][entity], y, weights), options);
    } else if (state.clip === null) {
      if (fade !== undefined) commitMix(world, openMix(world, entity, options), fade);
    } else if (fade !== undefined) {
      // A one-off starts again. A loop that is still fading out picks up where it is.
      const time = state.loop === 'clamp' ? (steady.speed < 0 ? Number.MAX_VALUE : 0) : undefined;
      switchTo(world, entity, state.clip, { ...options, time, window: state.window, weight: state.weight }, action);
    } else if (typeof state.speed === 'string') {
      switchTo(world, entity, state.clip, { ...options, weight: state.weight, fade: machine.options.fade }, action);
    }
  };
}

/** Makes the function that tells what share of its clip an entity's state played in the last tick. */
function createProgressReader(world: World, { options }: StateMachine): (entity: Entity) => number {
  const { u32 } = engineOf(world).heap;
  const list = columns(world, Animator).playbacks;
  const { layer, additive, leaving, targetWeight, travel, start, end, finished } = columns(world, Playback);
  return (entity) => {
    const first = list.spans[entity * SPAN_WORDS] >> 2;
    let main = 0;
    for (let at = first; at < first + list.length(entity); at++) {
      const playback = u32[at];
      if (leaving[playback] || layer[playback] !== (options.layer ?? 0) || !additive[playback] !== !options.additive)
        continue;
      if (!main || targetWeight[playback] > targetWeight[main]) main = playback;
    }
    // A state with nothing to play counts seconds, and so does one whose clip is over.
    const length = end[main] - start[main];
    return length > 0 && !finished[main] ? Math.abs(travel[main]) / length : finished[main] ? 1 : world.time.step;
  };
}

function createRunner(world: World, machine: StateMachine): () => void {
  const { states, options } = machine;
  const { state, enteredState, stateProgress } = columns(world, machine);
  const values = columns(world, machine) as unknown as NumberColumns;
  const parameters = Object.entries(options.parameters ?? {});
  const triggers = parameters.filter(([, value]) => value === 'trigger').map(([name]) => values[name]);
  const drivers = states.map((name) => createDriver(world, machine, name));
  const readProgress = createProgressReader(world, machine);
  const exits = states.map((name) =>
    ((options.transitions ?? []) as Transition[]).filter(({ from, to, on }) =>
      from === undefined ? to !== name || on !== undefined : [from].flat().includes(name),
    ),
  );
  /** What conditions are shown: filled in again for each entity. */
  const view: Record<string, number | boolean> = {};

  function findExit(entity: Entity): Transition | undefined {
    for (const [name, first] of parameters)
      view[name] = typeof first === 'number' ? values[name][entity] : values[name][entity] > 0;
    for (const exit of exits[state[entity]]) {
      if ((exit.on && !view[exit.on]) || stateProgress[entity] + PROGRESS_SLACK < (exit.exitTime ?? 0)) continue;
      if (!exit.when || exit.when(view as Record<string, boolean>)) return exit;
    }
    return undefined;
  }

  function enter(entity: Entity, fade = options.fade ?? 0.2): void {
    rigOf(world, entity, `State machine "${machine.name}"`);
    const from = states[enteredState[entity]] ?? null;
    drivers[state[entity]](entity, from === null ? 0 : fade);
    enteredState[entity] = state[entity];
    stateProgress[entity] = 0;
    emit(world, AnimationStateChanged, { entity, machine: machine.name, from, to: states[state[entity]] });
  }

  function update(entity: Entity): void {
    if (!states[state[entity]]) state[entity] = 0;
    if (enteredState[entity] === state[entity]) stateProgress[entity] += readProgress(entity);
    else enter(entity);
    const exit = findExit(entity);
    if (exit) {
      state[entity] = states.indexOf(exit.to);
      enter(entity, exit.fade);
    } else {
      drivers[state[entity]](entity);
    }
    for (const trigger of triggers) trigger[entity] = 0;
  }

  return () => {
    const locked = lockedSet(world, 'branch');
    for (const entity of query(world, [machine])) if (!hasBit(locked, entity)) update(entity);
  };
}

/** Makes the app run a state machine, in each tick before the clips advance, for the entities that have it. */
export function addStateMachine<Given extends MachineParameters, State extends string>(
  app: App,
  machine: StateMachine<Given, State>,
): void {
  const run = createRunner(app.world, machine as unknown as StateMachine);
  app.addSystem('animation', run, { name: machine.name, before: 'animate' });
}

function stateColumn(world: World, machine: Component): Int16Array {
  return columns(world, machine).state as Int16Array;
}

export function getAnimationState<Given extends MachineParameters, State extends string>(
  world: World,
  entity: Entity,
  machine: StateMachine<Given, State>,
): State {
  checkComponent(world, entity, machine, 'getAnimationState');
  return machine.states[stateColumn(world, machine)[entity]];
}

/** Sends an entity to a state whatever the transitions say, with the machine's fade. */
export function setAnimationState<Given extends MachineParameters, State extends string>(
  world: World,
  entity: Entity,
  machine: StateMachine<Given, State>,
  state: NoInfer<State>,
): void {
  checkComponent(world, entity, machine, 'setAnimationState');
  if (!machine.states.includes(state))
    throw new Error(
      `setAnimationState: there is no state ${JSON.stringify(state)}. There are: ${machine.states.join(', ')}.`,
    );
  stateColumn(world, machine)[entity] = machine.states.indexOf(state);
}
