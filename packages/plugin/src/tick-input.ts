import {
  addHooks,
  applyInput,
  captureInput as captureFrame,
  perWorld,
  rerun,
  type App,
  type InputColumn,
  type InputFrame,
  type World,
} from '@tickwork/core';

/** All that came into one tick from outside. Only the world that it was captured from can use it. */
export interface TickInput {
  readonly byteLength: number;
}

const logOf = perWorld((): { columns: InputColumn[]; last?: InputFrame } => ({ columns: [] }));

/** The present tick's input, for `rerunTicks`. Call it in the `afterInput` hook. Ticks with equal input share one object. */
export function captureInput(world: World): TickInput {
  const log = logOf(world);
  return (log.last = captureFrame(world, log.columns, log.last));
}

/**
 * Runs ticks that have run before, after a `restore`, with `world.time.rerunning` set. `inputOf` gives a tick's input;
 * where it gives none, the devices are read.
 */
export function rerunTicks(app: App, count: number, inputOf: (tick: number) => TickInput | undefined): void {
  const { world } = app;
  const removeHooks = addHooks(world, {
    supplyInput() {
      const input = inputOf(world.time.tick);
      if (input === undefined) return false;
      if (!(input instanceof Float64Array)) throw new Error('rerunTicks: an input must come from captureInput.');
      applyInput(world, logOf(world).columns, input);
      return true;
    },
  });
  try {
    rerun(world, () => app.step(count));
  } finally {
    removeHooks();
  }
}
