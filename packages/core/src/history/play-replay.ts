import { checkBetweenTicks } from '../app/after-tick.ts';
import type { App } from '../app/app.ts';
import { addHooks } from '../world.ts';
import { applyInput, rerun } from './input-frame.ts';
import { warnOnce } from '../messages/option-names.ts';
import { decodeReplay, SIMULATION_VERSION } from './replay-file.ts';
import { restore, restoreWorld } from './restore.ts';
import { hashWorld, snapshot } from './snapshot.ts';

export interface ReplayPlayer {
  /** In ticks. */
  readonly length: number;
  /** How many of its ticks have run. From `length` on, the world takes live input again. */
  readonly position: number;
  /** The first position at which the world was found to differ from the recorded one, or `null`. */
  readonly divergedAt: number | null;
  /** It was recorded by an older Tickwork, so it may play out differently. `divergedAt` then stays `null`. */
  readonly isOlder: boolean;
  /** Goes to a position, forward or back. */
  seek(position: number): void;
  /** Leaves the world as it is, and gives it back to live input. */
  stop(): void;
}

/** Seeking runs forward from the nearest kept snapshot. When there are too many of those, every other one goes. */
const FIRST_KEYFRAME_INTERVAL = 120;
const MAX_KEYFRAMES = 64;

/** Puts the world where a replay starts. The ticks that follow, from `step` or `start`, take their input from it. */
export function playReplay(app: App, bytes: Uint8Array | ArrayBuffer): ReplayPlayer {
  const { world } = app;
  checkBetweenTicks(world, 'playReplay');
  const { simulation, snapshot: first, columns, frames, hashes } = decodeReplay(bytes);
  restoreWorld(world, first, 'load');
  const isOlder = simulation < SIMULATION_VERSION;
  if (simulation !== SIMULATION_VERSION) {
    hashes.clear();
    warnOnce(
      `This replay is from ${isOlder ? 'an older' : 'a newer'} version of Tickwork's simulation, so it may play out differently.`,
    );
  }
  const firstTick = world.time.tick;
  const keyframes = new Map([[0, snapshot(world)]]);
  let interval = FIRST_KEYFRAME_INTERVAL;
  let divergedAt: number | null = null;
  const position = (): number => world.time.tick - firstTick;

  function keepKeyframe(): void {
    if (position() % interval !== 0 || !frames[position()] || keyframes.has(position())) return;
    keyframes.set(position(), snapshot(world));
    if (keyframes.size <= MAX_KEYFRAMES) return;
    interval *= 2;
    for (const kept of keyframes.keys()) if (kept % interval !== 0) keyframes.delete(kept);
  }

  const stop = addHooks(world, {
    before: keepKeyframe,
    supplyInput() {
      const frame = frames[position()];
      if (frame) applyInput(world, columns, frame);
      return frame !== undefined;
    },
    ended() {
      const expected = hashes.get(position());
      if (expected && divergedAt === null && expected !== hashWorld(world)) divergedAt = position();
    },
  });

  return {
    length: frames.length,
    isOlder,
    get position() {
      return Math.min(position(), frames.length);
    },
    get divergedAt() {
      return divergedAt;
    },
    seek(target) {
      if (!Number.isInteger(target) || target < 0 || target > frames.length) {
        throw new Error(`Cannot seek to ${String(target)}: this replay runs from 0 to ${frames.length}.`);
      }
      const nearest = Math.max(...[...keyframes.keys()].filter((kept) => kept <= target));
      if (position() > target || position() < nearest) restore(world, keyframes.get(nearest)!);
      rerun(world, () => app.step(target - position()));
    },
    stop,
  };
}
