import { takeAfterTick } from './after-tick.ts';
import { dropTickEvents, END_OF_TICK, turnEvents } from '../state/event.ts';
import { checkReferences, type Entry, type Schedule } from './schedule.ts';
import { stateOf, type World } from '../world.ts';

export interface Runner {
  /** Runs the start-up systems that have not run. */
  startUp(): void;
  tick(): void;
  /** Runs a stage that is no part of a tick. */
  runStage(stage: 'frame' | 'draw'): void;
  /** Runs every cleanup system, and then throws the first error, if there was one. */
  cleanUp(): void;
}

/** A system's position in the tick is its stage's number times this, plus its place in the stage. */
const STAGE_POSITIONS = 0x10000;
const NO_SYSTEMS: readonly Entry[] = [];

export function createRunner(world: World, schedule: Schedule): Runner {
  const started = new WeakSet<Entry>();
  let startingUp = false;
  let runs = 0;

  const systemsOf = (stage: string): readonly Entry[] => schedule.sorted.get(stage) ?? NO_SYSTEMS;

  function run({ system, name, stage }: Entry): void {
    const state = stateOf(world);
    const outer = state.run;
    // Only ticks count as runs: other stages may step the world while they hold a query's result.
    state.run = state.ticking ? ++runs : 0;
    const { onSystemRun } = state;
    const start = onSystemRun ? performance.now() : 0;
    try {
      const result: unknown = system(world);
      onSystemRun?.(stage, name, performance.now() - start);
      state.afterSystem?.();
      if (state.ticking && result instanceof Promise) throw new Error('A system in a tick cannot be async.');
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`System "${name}" failed in stage "${stage}" at tick ${world.time.tick}: ${reason}`, { cause });
    } finally {
      state.run = outer;
    }
  }

  function startUp(): void {
    if (startingUp) return;
    startingUp = true;
    try {
      checkReferences(schedule);
      for (let systems = NO_SYSTEMS; systems !== systemsOf('startup');) {
        systems = systemsOf('startup');
        for (const entry of systems) {
          if (started.has(entry)) continue;
          started.add(entry);
          run(entry);
        }
      }
    } finally {
      startingUp = false;
    }
  }

  function runTickStage(index: number, stage: string): void {
    const systems = systemsOf(stage);
    for (let place = 0; place < systems.length; place++) {
      run(systems[place]);
      turnEvents(world, index * STAGE_POSITIONS + place);
    }
  }

  function tick(): void {
    const state = stateOf(world);
    if (state.ticking) throw new Error('A tick cannot start inside another. Step through afterTick(world, …).');
    startUp();
    const { hooks, time } = state;
    const stages = schedule.tickStages;
    for (const hook of hooks) hook.before?.();
    state.ticking = true;
    let waiting;
    try {
      let supplied = false;
      for (const hook of hooks) supplied ||= hook.supplyInput?.() ?? false;
      if (!supplied) runTickStage(0, stages[0]);
      for (const hook of hooks) hook.afterInput?.();
      for (let index = 1; index < stages.length; index++) runTickStage(index, stages[index]);
      turnEvents(world, END_OF_TICK);
    } catch (error) {
      dropTickEvents(world);
      throw error;
    } finally {
      state.ticking = false;
      waiting = takeAfterTick(world);
    }
    time.tick++;
    time.elapsed += time.step;
    for (const hook of hooks) hook.after?.();
    if (waiting) for (const callback of waiting) callback();
  }

  return {
    startUp,
    tick,
    runStage(stage) {
      const state = stateOf(world);
      state.inFrameStage = stage === 'frame';
      try {
        for (const entry of systemsOf(stage)) run(entry);
      } finally {
        state.inFrameStage = false;
      }
    },
    cleanUp() {
      let failure: unknown;
      for (const entry of systemsOf('cleanup')) {
        try {
          run(entry);
        } catch (error) {
          failure ??= error;
        }
      }
      if (failure) throw failure;
    },
  };
}
