import { checkBetweenTicks } from '../after-tick.ts';
import type { App } from '../app.ts';
import { addHooks, type World } from '../world.ts';
import { applyInput, captureInput, rerun, type InputColumn, type InputFrame } from './input-frame.ts';
import { restoreWorld } from './restore.ts';
import { snapshot } from './snapshot.ts';

export interface RollbackOptions {
  /** How far back it can go. The default is 120. Each tick holds one snapshot. */
  ticks?: number;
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
export function createRollback(app: App, { ticks: length = 120 }: RollbackOptions = {}): Rollback {
  if (!Number.isInteger(length) || length < 1)
    throw new Error(`createRollback: ticks must be a whole number above 0, not ${String(length)}.`);
  const { world } = app;
  const { time } = world;
  /** Rings, by tick: the world before each tick, and that tick's input. */
  const snapshots: Uint8Array[] = [];
  const frames: InputFrame[] = [];
  const columns: InputColumn[] = [];
  let oldest = time.tick;
  let resimulating: { correct?: (world: World) => void } | undefined;

  const removeHooks = addHooks(world, {
    before() {
      snapshots[time.tick % length] = snapshot(world, snapshots[time.tick % length]);
      oldest = Math.max(oldest, time.tick + 1 - length);
    },
    supplyInput() {
      if (!resimulating) return false;
      applyInput(world, columns, frames[time.tick % length]);
      resimulating.correct?.(world);
      return true;
    },
    afterInput() {
      frames[time.tick % length] = captureInput(world, columns, frames[(time.tick + length - 1) % length]);
    },
    restored(isRollback) {
      oldest = isRollback ? Math.min(oldest, time.tick) : time.tick;
    },
  });

  function rewind(ticks: number): void {
    checkBetweenTicks(world, 'A rollback');
    if (!Number.isInteger(ticks) || ticks < 0 || ticks > rollback.available) {
      throw new Error(`Cannot go back ${String(ticks)} ticks: the rollback buffer holds ${rollback.available}.`);
    }
    if (ticks > 0) restoreWorld(world, snapshots[(time.tick - ticks) % length], 'rollback');
  }

  const rollback: Rollback = {
    get available() {
      return Math.max(0, time.tick - oldest);
    },
    rewind,
    resimulate(ticks, correct) {
      rewind(ticks);
      resimulating = { correct };
      try {
        rerun(world, () => app.step(ticks));
      } finally {
        resimulating = undefined;
      }
    },
    dispose() {
      removeHooks();
      snapshots.length = 0;
      oldest = Infinity;
    },
  };
  return rollback;
}
