import { checkBetweenTicks } from '../app/after-tick.ts';
import { addHooks, stateOf, type World } from '../world.ts';
import { captureInput, type InputFrame } from './input-frame.ts';
import { encodeReplay, SIMULATION_VERSION, type Replay } from './replay-file.ts';
import { snapshotWithAssets } from './embed-assets.ts';
import { hashWorld } from './snapshot.ts';

export interface Recorder {
  /** How many ticks it holds. */
  readonly length: number;
  /** The replay file so far. Recording goes on. */
  save(): Uint8Array;
  /** Ends the recording, and returns the replay file. */
  stop(): Uint8Array;
}

/** Ticks between the hashes that let playback notice that it has gone another way. */
const HASH_INTERVAL = 300;

/**
 * Records the world as it is, and the input of every tick from now on. A rollback records over the ticks that it takes
 * back. Restoring any other world starts the recording again from there.
 */
export function recordReplay(world: World): Recorder {
  checkBetweenTicks(world, 'recordReplay');
  const { time } = world;
  let replay: Replay;
  let firstTick: number;
  let input: InputFrame;
  let stopped: Uint8Array | undefined;

  function start(): void {
    replay = {
      simulation: SIMULATION_VERSION,
      snapshot: snapshotWithAssets(world),
      columns: [],
      frames: [],
      hashes: new Map(),
    };
    firstTick = time.tick;
  }

  start();
  const removeHooks = addHooks(world, {
    afterInput: () => void (input = captureInput(world, replay.columns, replay.frames.at(-1))),
    // Only now, as a tick that fails is not recorded.
    after: () => void replay.frames.push(input),
    ended() {
      if (replay.frames.length % HASH_INTERVAL === 0) replay.hashes.set(replay.frames.length, hashWorld(world));
    },
    restored(isRollback) {
      if (!isRollback || time.tick < firstTick) return start();
      replay.frames.length = time.tick - firstTick;
      for (const position of replay.hashes.keys()) if (position > replay.frames.length) replay.hashes.delete(position);
    },
  });

  function save(): Uint8Array {
    if (stopped) return stopped;
    checkBetweenTicks(world, 'Saving a replay');
    if (stateOf(world).isTorn) return encodeReplay(replay);
    return encodeReplay({ ...replay, hashes: new Map([[replay.frames.length, hashWorld(world)], ...replay.hashes]) });
  }

  return {
    get length() {
      return replay.frames.length;
    },
    save,
    stop() {
      stopped = save();
      removeHooks();
      return stopped;
    },
  };
}
