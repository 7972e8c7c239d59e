// States, such as the screen that a game is on, with what happens on entering and leaving them.
import type { App } from '../app/app-interface.ts';
import type { Condition, System } from '../app/schedule.ts';
import { storeNamed } from '../ecs/columns.ts';
import { defineComponent, type Component, type ComponentValues } from '../ecs/component.ts';
import { despawn } from '../ecs/entity.ts';
import { choice, indexOfChoice } from '../ecs/field.ts';
import { forEachBit } from '../memory/bitset.ts';
import { addHooks, allWords, perWorld, stateOf, usedWords, type World } from '../world.ts';
import { defineResource, resource } from './resource.ts';
import { callWhenSettled } from '../local/settle.ts';
import { checkOptionNames } from '../messages/option-names.ts';

export interface State<Value extends string = string> {
  readonly name: string;
  readonly values: readonly Value[];
  /** On the entities that `during` ties to one of the values. */
  readonly component: Component;
}

/** A state that has been set. It is known by name, so a world applies one that it has only from a snapshot. */
interface Setting {
  name: string;
  value: string;
  /** What it becomes as the next tick starts. */
  next: string;
}

const States = defineResource('tickwork.States', () => ({ settings: [] as Setting[] }), {
  isSound: ({ settings }) =>
    Array.isArray(settings) &&
    settings.every((setting) =>
      [setting?.name, setting?.value, setting?.next].every((part) => typeof part === 'string'),
    ),
});

interface Handler {
  state: State;
  value: string;
  isEntering: boolean;
  system: System;
}

const handlersOf = perWorld((): Handler[] => []);
const componentName = (state: string): string => `tickwork.During.${state}`;

/** A state is shared, and starts as the first of its values. */
/* @__NO_SIDE_EFFECTS__ */
export function defineState<const Value extends string>(name: string, values: readonly Value[]): State<Value> {
  if (typeof name !== 'string' || name === '')
    throw new Error(`A state needs a name: defineState('Screen', ['menu', 'play']).`);
  const component = defineComponent(
    componentName(name),
    { value: choice(values) },
    { setUp: ({ world }) => despawnLocalOnLeaving(world, state) },
  );
  const state: State<Value> = { name, values: [...values], component };
  return state;
}

function checkValue(action: string, state: State, value: string): void {
  if (!state?.values) throw new Error(`${action} takes a state from defineState, not ${String(state)}.`);
  indexOfChoice(`${action}: ${state.name}`, state.values, value);
}

function settingOf(world: World, name: string): Setting | undefined {
  for (const setting of resource(world, States).settings) if (setting.name === name) return setting;
  return undefined;
}

export function getState<Value extends string>(world: World, state: State<Value>): Value {
  const value = settingOf(world, state.name)?.value as Value;
  // A save may have a value that the game no longer does.
  return state.values.includes(value) ? value : state.values[0];
}

/** Takes effect as the next tick starts. The last call before then counts, and one that names the present value does nothing. */
export function setState<Value extends string>(world: World, state: State<Value>, value: NoInfer<Value>): void {
  checkValue('setState', state, value);
  runStates(world);
  const setting = settingOf(world, state.name);
  if (setting) return void (setting.next = value);
  const { settings } = resource(world, States);
  settings.push({ name: state.name, value: state.values[0], next: value });
  settings.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** A condition for a system's `when`: the state has one of these values. */
export function inState<Value extends string>(
  state: State<Value>,
  ...values: [NoInfer<Value>, ...NoInfer<Value>[]]
): Condition {
  for (const value of values.length > 0 ? values : [undefined!]) checkValue('inState', state, value);
  return (world) => values.includes(getState(world, state));
}

/** Give it to `spawn` for an entity that is despawned when the state leaves this value. */
export function during<Value extends string>(state: State<Value>, value: NoInfer<Value>): ComponentValues {
  checkValue('during', state, value);
  return { component: state.component, values: { value } };
}

export interface TransitionOptions {
  /** For code that shows the game and is no part of it. It runs between ticks, when the present is seen to have changed. */
  local?: boolean;
}

function addHandler(action: string, { world }: App, handler: Handler, options: TransitionOptions): void {
  checkValue(action, handler.state, handler.value);
  checkOptionNames(action, options, ['local']);
  const { state, value, isEntering, system } = handler;
  runStates(world);
  if (!options.local) return void handlersOf(world).push(handler);
  let wasIn = false;
  addHooks(world, {
    settled() {
      const isIn = getState(world, state) === value;
      if (isIn !== wasIn && isIn === isEntering) callWhenSettled(world, () => system(world));
      wasIn = isIn;
    },
  });
}

/** Runs a system at the start of the tick in which the state takes this value; for its first value, also in the first tick. */
export function onEnter<Value extends string>(
  app: App,
  state: State<Value>,
  value: NoInfer<Value>,
  system: System,
  options: TransitionOptions = {},
): void {
  addHandler('onEnter', app, { state, value, isEntering: true, system }, options);
}

/** Runs a system as the state leaves this value. Unless it is `local`, that is before the entities that are tied to it go. */
export function onExit<Value extends string>(
  app: App,
  state: State<Value>,
  value: NoInfer<Value>,
  system: System,
  options: TransitionOptions = {},
): void {
  addHandler('onExit', app, { state, value, isEntering: false, system }, options);
}

function despawnTied(world: World, name: string, value: string, isLocal: boolean): void {
  const store = storeNamed(world, componentName(name));
  if (!store) return;
  const state = stateOf(world);
  const tied: number[] = [];
  forEachBit(store.members, isLocal ? allWords(state) : usedWords(state), (entity) => {
    const own = store.fields.value?.choices?.[(store.columns.value as Uint8Array)[entity]];
    if (own === value && entity >= state.firstLocal === isLocal) tied.push(entity);
  });
  for (const entity of tied) despawn(world, entity);
}

/** Local entities go when the present is seen to have left their value, whether by a tick, a rollback or a load. */
function despawnLocalOnLeaving(world: World, state: State): void {
  let seen = getState(world, state);
  addHooks(world, {
    settled() {
      const left = seen;
      seen = getState(world, state);
      if (seen !== left) despawnTied(world, state.name, left, true);
    },
  });
}

function runHandlers(world: World, name: string, value: string, isEntering: boolean): void {
  for (const handler of handlersOf(world))
    if (handler.state.name === name && handler.value === value && handler.isEntering === isEntering)
      handler.system(world);
}

export function runStates(world: World): void {
  const name = 'onEnter or onExit';
  stateOf(world).applyStates ??= { system: applyStates, name, stage: 'input', when: [], before: [], after: [] };
}

function applyStates(world: World): void {
  const { settings } = resource(world, States);
  if (settings.length === 0 && world.time.tick > 0) return;
  // A handler that sets a state waits for the next tick, like any system.
  const changes = settings.some(({ value, next }) => value !== next)
    ? settings.map(({ next }, at) => [settings[at], next] as const)
    : [];
  if (world.time.tick === 0) {
    for (const { state, value, isEntering, system } of handlersOf(world))
      if (isEntering && value === getState(world, state)) system(world);
  }
  for (const [setting, next] of changes) {
    const { name, value } = setting;
    if (value === next) continue;
    runHandlers(world, name, value, false);
    despawnTied(world, name, value, false);
    setting.value = next;
    runHandlers(world, name, next, true);
  }
}
