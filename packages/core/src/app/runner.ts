import { zeroDeparted } from '../ecs/membership.ts';
import { settle } from '../local/settle.ts';
import { warnOnce } from '../messages/option-names.ts';
import { dropTickEvents, turnEvents } from '../state/event.ts';
import { LOCAL, SHARED, stateOf, type World } from '../world.ts';
import { takeAfterTick } from './after-tick.ts';
import { checkReferences, type Entry } from './schedule.ts';

export interface Runner {
  /** Runs the start-up systems that have not run. */
  startUp(): void;
  tick(): void;
  /** Runs a stage that is no part of a tick. */
  runStage(stage: 'frame' | 'draw'): void;
  /** Runs every cleanup system, and then throws the first error, if there was one. */
  cleanUp(): void;
}

const NO_SYSTEMS: readonly Entry[] = [];

export function createRunner(world: World): Runner {
  const { schedule } = stateOf(world);
  const started = new WeakSet<Entry>();
  let startingUp = false;
  let runs = 0;

  const systemsOf = (stage: string): readonly Entry[] => schedule.sorted.get(stage) ?? NO_SYSTEMS;

  function run(entry: Entry): void {
    const { system, name, stage, when } = entry;
    const state = stateOf(world);
    const outer = state.run;
    // Only ticks count as runs: other stages may step the world while they hold a query's result.
    state.run = state.ticking ? ++runs : 0;
    const onSystemRun = entry === state.applyStates ? undefined : state.onSystemRun;
    try {
      const check = state.aroundSystem?.(stage);
      const start = onSystemRun ? performance.now() : 0;
      for (let index = 0; index < when.length; index++) if (!when[index](world)) return;
      const result: unknown = system(world);
      onSystemRun?.(stage, name, performance.now() - start);
      check?.();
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

  function runStages(): void {
    const state = stateOf(world);
    const { hooks } = state;
    const stages = schedule.tickStages;
    let supplied = false;
    for (const hook of hooks) supplied ||= hook.supplyInput?.() ?? false;
    for (let index = 0; index < stages.length; index++) {
      const stage = stages[index];
      const systems = systemsOf(stage);
      if (index === 1) for (const hook of hooks) hook.afterInput?.();
      if (stages[index - 1] === 'input' && state.applyStates) run(state.applyStates);
      turnEvents(world, stage);
      for (let place = 0; place < systems.length; place++) {
        if (index > 0 || !supplied) run(systems[place]);
        turnEvents(world, stage, systems[place]);
      }
    }
    turnEvents(world);
  }

  function tick(): void {
    const state = stateOf(world);
    if (state.ticking) throw new Error('A tick cannot start inside another. Step through afterTick(world, …).');
    startUp();
    if (state.isTorn) warnOnce('A tick failed halfway, and could not be undone. The game goes on with what it wrote.');
    const { hooks, time } = state;
    state.isTorn = false;
    state.undoTick = undefined;
    zeroDeparted(state);
    for (const hook of hooks) hook.before?.();
    const undo = state.undoTick ?? state.takeCheckpoint?.();
    const { step } = time;
    let waiting;
    try {
      try {
        state.ticking = true;
        state.visible = SHARED;
        state.nextStep = 0;
        runStages();
      } finally {
        state.ticking = false;
        state.visible = SHARED | LOCAL;
        waiting = takeAfterTick(world);
      }
    } catch (error) {
      dropTickEvents(world);
      if (undo) undo();
      else state.isTorn = true;
      if (state.isStepInput) time.step = step;
      throw error;
    }
    time.tick++;
    time.elapsed += time.step;
    time.step = state.nextStep || time.step;
    zeroDeparted(state);
    for (const hook of hooks) hook.after?.();
    if (waiting) for (const callback of waiting) callback();
    // A callback's rate is the tick's own doing, and no input of the next.
    state.isStepInput = false;
    for (const hook of hooks) hook.ended?.();
    settle(world);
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
