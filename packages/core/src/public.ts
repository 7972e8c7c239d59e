export { And, Not, onAdd, onRemove, Or } from 'bitecs';
export { afterTick } from './app/after-tick.ts';
export type { App, AppStats, CoreOptions, Plugin } from './app/app.ts';
export * from './assets/public.ts';
export * from './change/public.ts';
export { checkColumnsPlugin } from './ecs/check-columns.ts';
export type { Clock } from './app/clock.ts';
export type { WorldOptions } from './create-world.ts';
export { columns, registerComponents } from './ecs/columns.ts';
export {
  defineComponent,
  defineTag,
  type Columns,
  type Component,
  type ComponentInit,
  type ComponentOptions,
  type ComponentType,
  type ComponentValues,
  type Fields,
  type Values,
} from './ecs/component.ts';
export { addComponent, countEntities, despawn, hasComponent, isAlive, removeComponent, spawn } from './ecs/entity.ts';
export { showErrors, type HotEvents } from './app/error-banner.ts';
export { defineEvent, emit, readEvents, type EventType } from './state/event.ts';
export {
  assetRef,
  bool,
  choice,
  entityRef,
  f32,
  f64,
  i16,
  i32,
  i8,
  list,
  text,
  transient,
  u16,
  u32,
  u8,
  unbounded,
  type BoolField,
  type ChoiceField,
  type Field,
  type TextField,
} from './ecs/field.ts';
export { getHandle, resolveHandle, type Handle } from './ecs/handle.ts';
export type { ListColumn } from './ecs/list-column.ts';
export type { TextColumn } from './ecs/text-column.ts';
export { observe, type ObserveOptions } from './ecs/observe.ts';
export type { Outcomes } from './local/effects.ts';
export { isLocal, Local } from './local/local.ts';
export { watchEvents } from './local/watch-events.ts';
export {
  defineState,
  during,
  getState,
  inState,
  onEnter,
  onExit,
  setState,
  type State,
  type TransitionOptions,
} from './state/states.ts';
export type { QueryTerm } from './ecs/query-terms.ts';
export { query } from './ecs/query.ts';
export { random, randomInt, seedRandom } from './state/random.ts';
export { defineResource, resource, type Resource, type ResourceOptions } from './state/resource.ts';
export type { Condition, Stage, System, SystemOrder, SystemRef, TickStage } from './app/schedule.ts';
export { setTickRate } from './app/tick-rate.ts';
export { cancelTimer, getTimeLeft, setTimer, hasTimerFired, TimerFired, type TimerOptions } from './state/timer.ts';
export type { Entity, Time, World } from './world.ts';
export { compareWorlds, type Difference } from './history/compare.ts';
export { LoadError } from './history/header.ts';
export * from './history/keep-world.ts';
export type { ReplayPlayer } from './history/play-replay.ts';
export * from './history/record.ts';
export { onRestore } from './history/restore.ts';
export * from './history/rollback.ts';
export { readSaveDetails, saveGame, type SaveDetails, type SaveOptions } from './history/saved-game.ts';
export { hashWorld, snapshot } from './history/snapshot.ts';
