export { And, Not, onAdd, onRemove, Or } from 'bitecs';
export { afterTick } from './after-tick.ts';
export type { App, AppStats, CoreOptions, Plugin } from './app.ts';
export { releaseUnusedAssets } from './asset.ts';
export { checkColumnsPlugin } from './check-columns.ts';
export type { Clock } from './clock.ts';
export type { WorldOptions } from './create-world.ts';
export { columns } from './columns.ts';
export {
  defineComponent,
  defineTag,
  type Columns,
  type Component,
  type ComponentOptions,
  type Fields,
  type Values,
} from './component.ts';
export { addComponent, countEntities, despawn, hasComponent, isAlive, removeComponent, spawn } from './entity.ts';
export { showErrors, type HotEvents } from './error-banner.ts';
export { defineEvent, emit, readEvents, type EventType } from './event.ts';
export { entityRef, f32, f64, i16, i32, i8, list, transient, u16, u32, u8, unbounded, type Field } from './field.ts';
export { getHandle, resolveHandle, type Handle } from './handle.ts';
export type { ListColumn } from './list-column.ts';
export { observe } from './observe.ts';
export type { QueryTerm } from './query-terms.ts';
export { query } from './query.ts';
export { random, randomInt, seedRandom } from './random.ts';
export { defineResource, resource, type Resource, type ResourceOptions } from './resource.ts';
export type { Stage, System, SystemOrder, SystemRef, TickStage } from './schedule.ts';
export { setTickRate } from './tick-rate.ts';
export { cancelTimer, getTimeLeft, setTimer, hasTimerFired, TimerFired, type TimerOptions } from './timer.ts';
export type { Entity, Time, World } from './world.ts';
export { compareWorlds, type Difference } from './history/compare.ts';
export { LoadError } from './history/header.ts';
export * from './history/keep-world.ts';
export * from './history/play-replay.ts';
export * from './history/record.ts';
export { onRestore, restore } from './history/restore.ts';
export * from './history/rollback.ts';
export * from './history/saved-game.ts';
export { hashWorld, snapshot } from './history/snapshot.ts';
