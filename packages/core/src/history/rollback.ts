import { checkBetweenTicks } from '../app/after-tick.ts';
import type { App } from '../app/app.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import { addHooks, type World } from '../world.ts';
import { applyInput, captureInput, rerun, type InputColumn, type InputFrame } from './input-frame.ts';
import { restoreWorld } from './restore.ts';
import { snapshot } from './snapshot.ts';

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
   * those ticks once that input is in place, to change input columns; what it writes is remembered.
   */
  resimulate(ticks: number, correct?: (world: World) => void): void;
  dispose(): void;
}

/** Remembers the last ticks, from now on. Loading another world into the app empties it. */
export function createRollback(app: App, options: RollbackOptions = {}): Rollback {
  warnOptionNames('createRollback', options, ['ticks', 'interval']);
  const { ticks: reach = 120, interval = 1 } = options;
  for (const [name, value] of Object.entries({ ticks: reach, interval })) {
    if (!Number.isInteger(value) || value < 1)
      throw new Error(`createRollback: ${name} must be a whole number above 0, not ${String(value)}.`);
  }
  const { world } = app;
  const { time } = world;
  /** The world before some ticks, oldest first. */
  const kept: { tick: number; bytes: Uint8Array }[] = [];
  /** Snapshots that are no longer needed, for their memory. */
  const spare: Uint8Array[] = [];
  /** Each tick's input, in a ring that is long enough to run on from the oldest snapshot. */
  const frames: InputFrame[] = [];
  const ring = reach + interval;
  const columns: InputColumn[] = [];
  let rerunning: { correct?: (world: World) => void } | undefined;

  function forgetFrom(tick: number): void {
    while (kept.length > 0 && kept.at(-1)!.tick >= tick) spare.push(kept.pop()!.bytes);
  }

  const removeHooks = addHooks(world, {
    before() {
      forgetFrom(time.tick);
      if (kept.length === 0 || time.tick - kept.at(-1)!.tick >= interval)
        kept.push({ tick: time.tick, bytes: snapshot(world, spare.pop()) });
      while (kept.length > 1 && kept[1].tick <= time.tick + 1 - reach) spare.push(kept.shift()!.bytes);
    },
    supplyInput() {
      if (!rerunning) return false;
      applyInput(world, columns, frames[time.tick % ring]);
      rerunning.correct?.(world);
      return true;
    },
    afterInput() {
      frames[time.tick % ring] = captureInput(world, columns, frames[(time.tick + ring - 1) % ring]);
    },
    restored: (isRollback) => forgetFrom(isRollback ? time.tick + 1 : 0),
  });

  function runAgain(ticks: number, correct?: (world: World) => void): void {
    rerunning = { correct };
    try {
      rerun(world, () => app.step(ticks));
    } finally {
      rerunning = undefined;
    }
  }

  function rewind(ticks: number): void {
    checkBetweenTicks(world, 'A rollback');
    if (!Number.isInteger(ticks) || ticks < 0 || ticks > rollback.available) {
      throw new Error(`Cannot go back ${String(ticks)} ticks: the rollback buffer holds ${rollback.available}.`);
    }
    if (ticks === 0) return;
    const target = time.tick - ticks;
    restoreWorld(world, kept.findLast(({ tick }) => tick <= target)!.bytes, 'rollback');
    runAgain(target - time.tick);
  }

  const rollback: Rollback = {
    get available() {
      return kept.length > 0 ? Math.min(reach, time.tick - kept[0].tick) : 0;
    },
    rewind,
    resimulate(ticks, correct) {
      rewind(ticks);
      runAgain(ticks, correct);
    },
    dispose() {
      removeHooks();
      kept.length = spare.length = 0;
    },
  };
  return rollback;
}
