import {
  checkComponent,
  columns,
  defineEvent,
  describeUnknownOption,
  emit,
  forBothKinds,
  hasBit,
  membersOf,
  query,
  type App,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { lockedSet } from '@tickwork/scene';
import { Animator } from '../rigs/animator.ts';
import { bakeryOf } from '../baking/bake-rig.ts';
import { rigOf } from '../rigs/lookup.ts';
import { createStateDriver } from './state-driver.ts';
import type { MachineParameters, MachineTransition, StateMachine } from './state-machine.ts';

/** An entity has entered a state. `from` is `null` for its first. */
export const AnimationStateChanged = defineEvent<{ entity: Entity; machine: string; from: string | null; to: string }>(
  'tickwork.AnimationStateChanged',
);

type Transition = MachineTransition<Record<string, 'trigger'>, string>;

/** Rounding must not keep a clip that has played once from counting as 1. */
const PROGRESS_SLACK = 1e-5;

function createRunner(world: World, machine: StateMachine): () => void {
  const { states, options } = machine;
  const { state, enteredState, stateProgress } = columns(world, machine);
  const values = columns(world, machine) as unknown as Record<string, Float32Array>;
  const parameters = Object.entries(options.parameters ?? {});
  const triggers = parameters.filter(([, value]) => value === 'trigger').map(([name]) => values[name]);
  const drivers = states.map((name) => createStateDriver(world, machine, name));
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
    drivers[state[entity]].enter(entity, from === null ? 0 : fade);
    enteredState[entity] = state[entity];
    stateProgress[entity] = 0;
    emit(world, AnimationStateChanged, { entity, machine: machine.name, from, to: states[state[entity]] });
  }

  function update(entity: Entity): void {
    if (!states[state[entity]]) state[entity] = 0;
    if (enteredState[entity] === state[entity]) stateProgress[entity] += drivers[state[entity]].progress(entity);
    else enter(entity);
    const exit = findExit(entity);
    if (exit) {
      state[entity] = states.indexOf(exit.to);
      enter(entity, exit.fade);
    } else {
      drivers[state[entity]].steer(entity);
    }
    for (const trigger of triggers) trigger[entity] = 0;
  }

  const terms = [machine];
  const animators = membersOf(world, Animator);
  const { rig } = columns(world, Animator);
  return () => {
    const locked = lockedSet(world, 'branch');
    const bakery = bakeryOf(world);
    for (const entity of query(world, terms)) {
      const hasLostRig = hasBit(animators, entity) && !bakery.rig(rig[entity]);
      if (!hasBit(locked, entity) && !hasLostRig) update(entity);
    }
  };
}

/** Makes the app run a state machine, in each tick before the clips advance, for the entities that have it. */
export function addStateMachine<Given extends MachineParameters, State extends string>(
  app: App,
  machine: StateMachine<Given, State>,
): void {
  const run = createRunner(app.world, machine as unknown as StateMachine);
  app.addSystem('animation', forBothKinds(run), { name: machine.name, before: 'animate' });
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
    throw new Error(describeUnknownOption('setAnimationState', String(state), machine.states, 'state'));
  stateColumn(world, machine)[entity] = machine.states.indexOf(state);
}
