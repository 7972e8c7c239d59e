import { perWorld, stateOf, type World } from '../world.ts';

const queueOf = perWorld((): (() => void)[] => []);

/** Calls a function when this tick has finished, or at once outside a tick. A system saves or restores this way. */
export function afterTick(world: World, callback: () => void): void {
  if (stateOf(world).ticking) queueOf(world).push(callback);
  else callback();
}

/** Takes the calls that wait for the tick's end. */
export function takeAfterTick(world: World): (() => void)[] | undefined {
  const queue = queueOf(world);
  return queue.length > 0 ? queue.splice(0) : undefined;
}

/** A world halfway through a tick is not one that can be run from. */
export function checkBetweenTicks(world: World, action: string): void {
  if (stateOf(world).ticking)
    throw new Error(`${action} cannot run inside a tick. Call it through afterTick(world, …).`);
}

export function isTicking(world: World): boolean {
  return stateOf(world).ticking;
}
