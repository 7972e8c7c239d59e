import { perWorld, STATE, stateOf, type World } from '../world.ts';

/** Ticks before this one can no longer be taken back. With no rollback buffer, that is every tick that has finished. */
export function firstOpenTick(world: World): number {
  let tick = world.time.tick;
  for (const hook of stateOf(world).hooks) tick = Math.min(tick, hook.oldestTick?.() ?? tick);
  return tick;
}

const callsOf = perWorld(() => ({ waiting: [] as (() => void)[], isCalling: false }));

/** For a `settled` hook: runs a game's callback once every hook has caught up, and after those that are waiting already. */
export function callWhenSettled(world: World, call: () => void): void {
  callsOf(world).waiting.push(call);
}

const isDisposed = (world: World): boolean => !(world as { [STATE]?: unknown })[STATE];

/** Lets local state catch up with the world, unless a tick or a rollback is under way. */
export function settle(world: World): void {
  if (isDisposed(world)) return;
  const state = stateOf(world);
  if (state.ticking || state.rollingBack) return;
  for (const hook of state.hooks) hook.settled?.();
  const calls = callsOf(world);
  // A callback that steps or rewinds the world settles it again. What that brings waits its turn.
  if (calls.isCalling || calls.waiting.length === 0) return;
  calls.isCalling = true;
  const errors: unknown[] = [];
  for (let index = 0; index < calls.waiting.length && !isDisposed(world); index++) {
    try {
      calls.waiting[index]();
    } catch (error) {
      // One that throws does not silence the rest.
      errors.push(error);
    }
  }
  calls.waiting.length = 0;
  calls.isCalling = false;
  if (errors.length > 0) throw errors[0];
}
