import { addHooks as addEngineHooks, checkOptionNames, type World } from '@tickwork/core';

/** The moments at which a plugin can take part, beside its systems. Tick hooks also run when a tick is run again. */
export interface WorldHooks {
  /** A tick is about to start. */
  beforeTick?(): void;
  /** In a tick, once its input is final and before any system has read it. */
  afterInput?(): void;
  /** A tick has finished, and `world.time.tick` has moved on. */
  afterTick?(): void;
  /** The world is about to be copied or hashed. State that is kept outside it must go into a resource now. */
  beforeSnapshot?(): void;
  /** The world has been replaced by a snapshot: in a rollback, by one of its own past. */
  afterRestore?(isRollback: boolean): void;
}

/** Returns a function that takes the hooks away again. */
export function addHooks(world: World, hooks: WorldHooks): () => void {
  checkOptionNames('addHooks', hooks, ['beforeTick', 'afterInput', 'afterTick', 'beforeSnapshot', 'afterRestore']);
  for (const [name, hook] of Object.entries(hooks)) {
    if (hook !== undefined && typeof hook !== 'function')
      throw new Error(`addHooks: ${name} must be a function, not ${String(hook)}.`);
  }
  const { beforeTick, afterInput, afterTick, beforeSnapshot, afterRestore } = hooks;
  return addEngineHooks(world, {
    before: beforeTick,
    afterInput,
    after: afterTick,
    packing: beforeSnapshot,
    restored: afterRestore,
  });
}
