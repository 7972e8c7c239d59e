import { stateOf, type World } from '../world.ts';

/** Ticks before this one can no longer be taken back. With no rollback buffer, that is every tick that has finished. */
export function firstOpenTick(world: World): number {
  let tick = world.time.tick;
  for (const hook of stateOf(world).hooks) tick = Math.min(tick, hook.oldestTick?.() ?? tick);
  return tick;
}

/** Lets local state catch up with the world, unless a tick or a rollback is under way. */
export function settle(world: World): void {
  const state = stateOf(world);
  if (state.ticking || state.rollingBack) return;
  for (const hook of state.hooks) hook.settled?.();
}
