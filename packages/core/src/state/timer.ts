import { defineEvent, emit, readEvents, type EventType } from './event.ts';
import { getHandle, resolveHandle, type Handle } from '../ecs/handle.ts';
import { isLocal } from '../local/local.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import { defineResource, resource } from './resource.ts';
import type { Entity, World } from '../world.ts';

export interface TimerOptions {
  repeat?: boolean;
  /** The timer is this entity's own, and goes with it. */
  entity?: Entity;
}

interface Timer {
  name: string;
  owner: Handle;
  /** Seconds. */
  left: number;
  /** Seconds between firings, or 0 for a timer that fires once. */
  period: number;
}

/** `entity` is 0 for a timer that belongs to the world. */
export const TimerFired: EventType<{ name: string; entity: Entity }> = defineEvent('tickwork.TimerFired');

export const Timers = defineResource('tickwork.Timers', () => ({ running: new Map<string, Timer>() }), {
  isSound: ({ running }) =>
    running instanceof Map &&
    [...running.values()].every((timer) => timer?.left >= 0 && (timer.period === 0 || timer.period >= MIN_PERIOD)),
});

/** Seconds. Sixty steps of 1/60 s do not quite sum to 1. */
const SLACK = 1e-9;
const MIN_PERIOD = 0.001;

function keyOf(world: World, name: string, entity: Entity): string {
  return `${entity && getHandle(world, entity)}:${name}`;
}

/** Starts a timer, in place of any of that name. It counts simulated time, so it pauses, rewinds and saves with the world. */
export function setTimer(world: World, name: string, seconds: number, options: TimerOptions = {}): void {
  warnOptionNames('setTimer', options, ['repeat', 'entity']);
  const { repeat = false, entity = 0 } = options;
  if (!(repeat ? seconds >= MIN_PERIOD : seconds >= 0)) {
    throw new Error(
      `Timer "${name}" needs a time of ${repeat ? 'a millisecond' : '0 seconds'} or more, not ${String(seconds)}.`,
    );
  }
  if (isLocal(world, entity))
    throw new Error(`Timer "${name}" is shared state, so it cannot belong to a local entity.`);
  const timer = { name, owner: entity && getHandle(world, entity), left: seconds, period: repeat ? seconds : 0 };
  resource(world, Timers).running.set(keyOf(world, name, entity), timer);
}

export function cancelTimer(world: World, name: string, entity: Entity = 0): void {
  resource(world, Timers).running.delete(keyOf(world, name, entity));
}

/** Seconds until the timer fires, or `null` if it is not running. */
export function getTimeLeft(world: World, name: string, entity: Entity = 0): number | null {
  return resource(world, Timers).running.get(keyOf(world, name, entity))?.left ?? null;
}

/** Whether the timer fired at the start of this tick. */
export function hasTimerFired(world: World, name: string, entity: Entity = 0): boolean {
  return readEvents(world, TimerFired).some((event) => event.name === name && event.entity === entity);
}

export function runTimers(world: World): void {
  const { running } = resource(world, Timers);
  if (running.size === 0) return;
  running.forEach((timer, key) => {
    const entity = timer.owner && resolveHandle(world, timer.owner);
    if (entity === null) return void running.delete(key);
    for (timer.left -= world.time.step; timer.left <= SLACK; timer.left += timer.period) {
      emit(world, TimerFired, { name: timer.name, entity });
      if (timer.period === 0) return void running.delete(key);
    }
  });
}
