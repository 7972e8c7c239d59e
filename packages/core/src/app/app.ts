import { afterTick } from './after-tick.ts';
import { checkClock, createClock, createPacer } from './clock.ts';
import { createWorld, disposeWorld, type WorldOptions } from '../create-world.ts';
import { startLoop } from './loop.ts';
import { handOverEvents } from '../state/event.ts';
import { seedRandom } from '../state/random.ts';
import { resource } from '../state/resource.ts';
import { createRunner } from './runner.ts';
import * as schedules from './schedule.ts';
import type { App, Plugin } from './app-interface.ts';
import { runTimers, Timers } from '../state/timer.ts';
import { stateOf } from '../world.ts';
import { settle } from '../local/settle.ts';

export type { App, AppStats, Plugin } from './app-interface.ts';

export interface CoreOptions extends WorldOptions {
  /** Where the world's random numbers start. The default is 0. */
  seed?: number;
}

/** Seconds. Without this, rounding would hold back a tick that is exactly due. */
const DUE_SLACK = 1e-9;

/** An app with a clock, timers and no other systems. */
export async function createCoreApp(options: CoreOptions = {}): Promise<App> {
  const world = await createWorld(options);
  const { time, schedule } = stateOf(world);
  const runner = createRunner(world);
  const clock = createClock();
  const stats = { tickTime: 0, frameTime: 0 };
  const plugins = new Map<Plugin<unknown>, unknown>();
  const errorHandlers = new Set<(error: Error) => void>();
  let pace = createPacer(clock);
  /** Simulated seconds that have passed since the last tick. */
  let behind = 0;
  let stopLoop: (() => void) | undefined;
  let stops = 0;
  let stoppedBy: Error | undefined;
  let disposed = false;

  function catchUp(seconds: number): void {
    // One whole tick may always be made up for, or a slow tick rate would run late.
    behind += Math.min(seconds, Math.max(clock.maxCatchUp, time.step)) * clock.scale;
    for (const stopsBefore = stops; behind + DUE_SLACK >= time.step && !disposed;) {
      behind -= time.step;
      const start = performance.now();
      runner.tick();
      stats.tickTime = performance.now() - start;
      if (clock.paused || stops !== stopsBefore) behind %= time.step;
    }
    time.alpha = Math.max(0, behind / time.step);
  }

  /** Milliseconds that a loop with no display can sleep. */
  function timeToNextTick(): number {
    const seconds = clock.paused ? time.step : (time.step - behind) / clock.scale;
    return Math.max(1, Math.min(seconds, time.step) * 1000 - stats.frameTime);
  }

  function frameOrStop(timestamp: number): void {
    try {
      app.frame(timestamp);
    } catch (error) {
      app.stop();
      const reported = error instanceof Error ? error : new Error(String(error), { cause: error });
      stoppedBy = reported;
      if (errorHandlers.size === 0) throw error;
      for (const handler of Array.from(errorHandlers)) handler(reported);
    }
  }

  const app: App = {
    world,
    clock,
    stats,
    get running() {
      return stopLoop !== undefined;
    },
    get error() {
      return stoppedBy;
    },
    use<Result>(plugin: Plugin<Result>): Result {
      stateOf(world);
      if (!plugins.has(plugin)) plugins.set(plugin, plugin(app));
      return plugins.get(plugin) as Result;
    },
    addSystem(stage, system, order) {
      stateOf(world);
      schedules.addSystem(schedule, stage, system, order);
    },
    removeSystem(system) {
      const { entries } = schedule;
      const order = new Map(schedule.sorted);
      schedules.removeSystem(schedule, system);
      for (const entry of entries)
        if (!schedule.entries.includes(entry)) handOverEvents(world, entry, order.get(entry.stage)!);
    },
    addStage: (name, place) => schedules.addStage(schedule, name, place),
    step(ticks = 1) {
      if (!Number.isInteger(ticks) || ticks < 0)
        throw new Error(`step takes a whole number of ticks, not ${String(ticks)}.`);
      stateOf(world).startUp();
      for (let tick = 0; tick < ticks && !disposed; tick++) runner.tick();
      // A rollback in a running game must not make the picture jump.
      if (!time.rerunning) time.alpha = 1;
    },
    frame(timestamp) {
      if (!Number.isFinite(timestamp))
        throw new Error(`frame takes a timestamp in milliseconds, not ${String(timestamp)}.`);
      stateOf(world).startUp();
      checkClock(clock);
      const seconds = pace(timestamp);
      if (seconds === undefined) return;
      const start = performance.now();
      time.frameStep = Math.min(seconds, clock.maxCatchUp);
      if (!clock.paused) catchUp(seconds);
      settle(world);
      if (!disposed) runner.runStage('frame');
      if (!disposed) runner.runStage('draw');
      stats.frameTime = performance.now() - start;
    },
    start() {
      stateOf(world);
      if (stopLoop) return;
      stoppedBy = undefined;
      pace = createPacer(clock);
      stopLoop = startLoop(frameOrStop, timeToNextTick);
    },
    stop() {
      stopLoop?.();
      stopLoop = undefined;
      stops++;
    },
    onError(handler) {
      errorHandlers.add(handler);
      return () => void errorHandlers.delete(handler);
    },
    dispose() {
      if (disposed) return;
      app.stop();
      afterTick(world, () => {
        if (disposed) return;
        disposed = true;
        try {
          runner.cleanUp();
        } finally {
          schedule.entries = [];
          schedule.sorted.clear();
          plugins.clear();
          stateOf(world).hooks.clear();
          disposeWorld(world);
        }
      });
    },
  };

  stateOf(world).app = app;
  stateOf(world).startUp = runner.startUp;
  stateOf(world).runFrameStage = () => {
    runner.startUp();
    time.frameStep = 0;
    settle(world);
    if (!disposed) runner.runStage('frame');
  };
  seedRandom(world, options.seed ?? 0);
  // Known from the start, so that a file is checked against it.
  resource(world, Timers);
  app.addSystem('input', runTimers, { name: 'runTimers' });
  return app;
}
