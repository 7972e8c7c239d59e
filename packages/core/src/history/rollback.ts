import { checkBetweenTicks } from '../app/after-tick.ts';
import type { App } from '../app/app-interface.ts';
import { settle } from '../local/settle.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import { addHooks, stateOf, type World } from '../world.ts';
import { applyInput, captureInput, rerun, type InputColumn, type InputFrame } from './input-frame.ts';
import { createPast } from './past.ts';
import { prepareHistory } from './prepare.ts';
import { noteSpawns } from '../local/incarnations.ts';

export interface RollbackOptions {
  /** How far back it can go. The default is 120. */
  ticks?: number;
  /** Ticks between snapshots. The default is 1. More saves memory and time in each tick, and runs more ticks again in going back. */
  interval?: number;
}

export interface Rollback {
  /** How many ticks it can go back now. */
  readonly available: number;
  /** Goes back, and carries on from there with live input. */
  rewind(ticks: number): void;
  /**
   * Goes back and runs forward to the present again, with the input that each tick had. `correct` is called in each of
   * those ticks once that input is in place, to change input columns; what it writes is remembered. If it or a system
   * throws, the world is left in the present, as it was.
   */
  resimulate(ticks: number, correct?: (world: World) => void): void;
  dispose(): void;
}

/** Remembers the last ticks, from now on. Loading a world that is not from its own past empties it. */
export function createRollback(app: App, options: RollbackOptions = {}): Rollback {
  warnOptionNames('createRollback', options, ['ticks', 'interval']);
  const { ticks: reach = 120, interval = 1 } = options;
  for (const [name, value] of Object.entries({ ticks: reach, interval })) {
    if (!Number.isInteger(value) || value < 1)
      throw new Error(`createRollback: ${name} must be a whole number above 0, not ${String(value)}.`);
  }
  const { world } = app;
  const { time } = world;
  const state = stateOf(world);
  prepareHistory(world);
  noteSpawns(world);
  const past = createPast(world, reach, interval);
  /** Each tick's input, in a ring that is long enough to run on from the oldest snapshot. */
  let frames: InputFrame[] = [];
  const ring = reach + interval;
  const columns: InputColumn[] = [];
  let rerunning: { correct?: (world: World) => void } | undefined;

  const removeHooks = addHooks(world, {
    supplyInput() {
      if (!rerunning) return false;
      applyInput(world, columns, frames[time.tick % ring]);
      rerunning.correct?.(world);
      return true;
    },
    afterInput() {
      frames[time.tick % ring] = captureInput(world, columns, frames[(time.tick + ring - 1) % ring]);
    },
  });

  function runTo(tick: number, correct?: (world: World) => void): void {
    rerunning = { correct };
    try {
      rerun(world, () => app.step(tick - time.tick));
    } finally {
      rerunning = undefined;
    }
  }

  function goBackTo(tick: number): void {
    past.restore(tick);
    runTo(tick);
  }

  /** Local state hears of a rollback only when it is over. */
  function rollBack(ticks: number, run: (target: number) => void): void {
    checkBetweenTicks(world, 'A rollback');
    if (!Number.isInteger(ticks) || ticks < 0 || ticks > rollback.available) {
      throw new Error(`Cannot go back ${String(ticks)} ticks: the rollback buffer holds ${rollback.available}.`);
    }
    if (ticks === 0) return;
    const outer = state.rollingBack;
    state.rollingBack = true;
    try {
      run(time.tick - ticks);
    } finally {
      state.rollingBack = outer;
      settle(world);
    }
  }

  const rollback: Rollback = {
    get available() {
      return Math.min(reach, time.tick - past.oldestTick());
    },
    rewind(ticks) {
      rollBack(ticks, (target) => {
        past.forgetEditsAfter(target);
        goBackTo(target);
      });
    },
    resimulate(ticks, correct) {
      rollBack(ticks, (target) => {
        const { tick: present, step } = time;
        const { isStepInput } = state;
        const recorded = correct && frames.slice();
        const returnToPresent = past.holdPresent();
        try {
          goBackTo(target);
          runTo(present, correct);
          past.reportLostEdits();
        } catch (error) {
          frames = recorded ?? frames;
          // Running the ticks as they first ran also puts back what recorders and watchers know of them.
          returnToPresent(() => {
            goBackTo(target);
            runTo(present);
          });
          throw error;
        } finally {
          // No tick has recorded this rate yet.
          if (isStepInput) Object.assign(state, { isStepInput }).time.step = step;
        }
      });
    },
    dispose() {
      removeHooks();
      past.dispose();
    },
  };
  return rollback;
}
