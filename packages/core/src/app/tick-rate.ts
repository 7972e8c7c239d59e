import { stateOf, type World } from '../world.ts';

export function checkTickRate(ticksPerSecond: number): void {
  if (!(Number.isFinite(ticksPerSecond) && ticksPerSecond >= 0.001)) {
    throw new Error(`ticksPerSecond must be a number from 0.001 up, not ${String(ticksPerSecond)}.`);
  }
}

/** Changes `world.time.step`, from the next tick on. */
export function setTickRate(world: World, ticksPerSecond: number): void {
  checkTickRate(ticksPerSecond);
  const state = stateOf(world);
  if (state.ticking) return void (state.nextStep = 1 / ticksPerSecond);
  state.time.step = 1 / ticksPerSecond;
  state.isStepInput = true;
}
