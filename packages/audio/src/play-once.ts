// A tick can run more than once, and its sounds must not. The nth play of a sound in a tick is taken for the same one in
// every run of that tick, whatever its options: a correction that moves an explosion a little does not repeat it.
import type { World } from 'tickwork';
import { addHooks, isTicking, onceInTick, perWorld } from 'tickwork/plugin';
import type { Sound } from './sound.ts';

interface Stoppable {
  stop(fade?: number): void;
}

const playsOf = perWorld((world) => {
  /** How often each sound has been played in this run of a tick. */
  const counts = new Map<Sound, number>();
  addHooks(world, { beforeTick: () => void (counts.size > 0 && counts.clear()) });
  return { counts, numbers: new WeakMap<Sound, number>(), lastNumber: 0, open: new Map<string, Stoppable>() };
});

/**
 * Calls `start`, unless an earlier run of this tick has; then it gives what that call gave. The sound is stopped if a
 * rollback takes its tick back and does not play it again. In a seek it gives nothing.
 */
export function playOnce(world: World, sound: Sound, start: () => Stoppable): Stoppable | undefined {
  if (!isTicking(world)) return world.time.rerunning ? undefined : start();
  const plays = playsOf(world);
  const { counts, numbers, open } = plays;
  if (!numbers.has(sound)) numbers.set(sound, ++plays.lastNumber);
  counts.set(sound, (counts.get(sound) ?? 0) + 1);
  const key = `sound ${numbers.get(sound)} ${counts.get(sound)} in ${world.time.tick}`;
  const confirmed = (): void => void open.delete(key);
  const cancelled = (): void => {
    open.get(key)?.stop();
    open.delete(key);
  };
  if (onceInTick(world, key, { cancelled, confirmed })) open.set(key, start());
  return open.get(key);
}
