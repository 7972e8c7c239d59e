import { afterTick } from './after-tick.ts';
import { checkClock, createClock, createPacer, type Clock } from './clock.ts';
import { createWorld, disposeWorld, type WorldOptions } from '../create-world.ts';
import { startLoop } from './loop.ts';
import { seedRandom } from '../state/random.ts';
import { resource } from '../state/resource.ts';
import { createRunner } from './runner.ts';
import * as schedules from './schedule.ts';
import type { Stage, System, SystemOrder, SystemRef } from './schedule.ts';
import { runTimers, Timers } from '../state/timer.ts';
import { stateOf, type World } from '../world.ts';

export interface CoreOptions extends WorldOptions {
  /** Where the world's random numbers start. The default is 0. */
  seed?: number;
}

export type Plugin<Result = void> = (app: App) => Result;

/** Milliseconds on the main thread. */
export interface AppStats {
  /** The last tick that a frame ran. */
  tickTime: number;
  /** The whole of the last frame: its ticks and its drawing. */
  frameTime: number;
}

export interface App {
  readonly world: World;
  readonly clock: Clock;
  readonly stats: Readonly<AppStats>;
  readonly running: boolean;
  /** The error that stopped the app, until it is started again. */
  readonly error: Error | undefined;
  /** Calls the plugin, once however often it is used, and returns what it returned. */
  use<Result>(plugin: Plugin<Result>): Result;
  addSystem(stage: Stage, system: System, order?: SystemOrder): void;
  removeSystem(system: SystemRef): void;
  /** Adds a stage of the game's own to the tick. */
  addStage(name: string, place: { before: Stage } | { after: Stage }): void;
  /** Runs ticks now, with no clock and no drawing. */
  step(ticks?: number): void;
  /** Runs the ticks that are due at a timestamp in milliseconds, and draws. For a loop of your own, in place of `start`. */
  frame(timestamp: number): void;
  /** Runs in real time, in a browser or in Node. */
  start(): void;
  stop(): void;
  /**
   * Takes the errors of a running app, which stops at each one. With no handler they are thrown from the loop, which
   * ends a Node process. `step` and `frame` throw to their caller either way. Returns how to remove the handler.
   */
  onError(handler: (error: Error) => void): () => void;
  /** Stops, runs the `cleanup` stage and frees everything. */
  dispose(): void;
}

/** Seconds. Without this, rounding would hold back a tick that is exactly due. */
const DUE_SLACK = 1e-9;

/** An app with a clock, timers and no other systems. */
export async function createCoreApp(options: CoreOptions = {}): Promise<App> {
  const world = await createWorld(options);
  const { time } = stateOf(world);
  const schedule = schedules.createSchedule();
  const runner = createRunner(world, schedule);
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
    for (const stopsBefore = stops; behind + DUE_SLACK >= time.step;) {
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
    removeSystem: (system) => schedules.removeSystem(schedule, system),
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
          disposeWorld(world);
        }
      });
    },
  };

  stateOf(world).startUp = runner.startUp;
  stateOf(world).runFrameStage = () => {
    runner.startUp();
    time.frameStep = 0;
    if (!disposed) runner.runStage('frame');
  };
  seedRandom(world, options.seed ?? 0);
  // Known from the start, so that a file is checked against it.
  resource(world, Timers);
  app.addSystem('input', runTimers, { name: 'runTimers' });
  return app;
}
