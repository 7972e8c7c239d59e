import { afterTick } from './after-tick.ts';
import { stateOf, type World } from './world.ts';

export function checkTickRate(ticksPerSecond: number): void {
  if (!(Number.isFinite(ticksPerSecond) && ticksPerSecond > 0)) {
    throw new Error(`ticksPerSecond must be a number above 0, not ${String(ticksPerSecond)}.`);
  }
}

/** Changes `world.time.step`, from the next tick on. */
export function setTickRate(world: World, ticksPerSecond: number): void {
  checkTickRate(ticksPerSecond);
  afterTick(world, () => void (stateOf(world).time.step = 1 / ticksPerSecond));
}
