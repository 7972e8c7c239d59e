// The past is a snapshot every so often and the input of every tick. A small world has a snapshot for each tick; a
// large one has fewer, and the ticks in between are run again.
import { restore, snapshot, type App } from 'tickwork';
import { addHooks, captureInput, rerunTicks, type TickInput } from 'tickwork/plugin';

export interface TimelineLimits {
  readonly seconds: number;
  /** Bytes. */
  readonly memory: number;
}

export interface Timeline {
  /** The ticks that can be sought, both included. */
  readonly first: number;
  readonly last: number;
  readonly bytes: number;
  /** Why nothing is being recorded, if so. */
  readonly fault: string | undefined;
  /** Goes back or forth. The later ticks are kept until a new one runs. */
  seek(tick: number): void;
  /** If the last tick failed halfway, goes back to just before it, as far as that is recorded. Says whether it had failed. */
  undoFailedTick(): boolean;
  /** The world has been changed by hand, so what came after this tick no longer follows from it. */
  noteEdit(): void;
}

interface Keyframe {
  tick: number;
  bytes: Uint8Array;
}

/** Bytes of snapshot that a tick can afford, on average. */
const BYTES_PER_TICK = 512 * 1024;

export function createTimeline(app: App, limits: TimelineLimits): Timeline {
  const { world } = app;
  const { time } = world;
  /** Oldest first. Each is the world just before its tick. */
  const keyframes: Keyframe[] = [];
  const inputs = new Map<number, TickInput>();
  let last = time.tick;
  let bytes = 0;
  let fault: string | undefined;
  let nextKeyframe = 0;
  let isSeeking = false;
  let isRestoring = false;
  /** Between ticks, this means that the last one failed. */
  let isMidTick = false;
  /** The memory of a keyframe that has gone. */
  let spare: Uint8Array | undefined;

  function release(keyframe: Keyframe): void {
    spare = keyframe.bytes;
    bytes -= spare.buffer.byteLength;
  }

  function dropAfter(tick: number): void {
    while (keyframes.length > 0 && keyframes.at(-1)!.tick > tick) release(keyframes.pop()!);
    for (; last > time.tick && inputs.size > 0; last--) inputs.delete(last - 1);
    if (keyframes.length === 0) inputs.clear();
    last = time.tick;
  }

  function dropOld(room: number): void {
    const start = time.tick - limits.seconds / time.step;
    while (keyframes.length > 1 && (keyframes[1].tick <= start || bytes + room > limits.memory)) {
      const oldest = keyframes.shift()!;
      release(oldest);
      for (let tick = oldest.tick; tick < keyframes[0].tick; tick++) inputs.delete(tick);
    }
  }

  function addKeyframe(): void {
    dropAfter(time.tick - 1);
    dropOld(keyframes.at(-1)?.bytes.buffer.byteLength ?? 0);
    const ticks = limits.seconds / time.step;
    try {
      const taken = snapshot(world, spare);
      const size = taken.buffer.byteLength;
      if (!(size * 2 <= limits.memory)) throw new Error('This world needs a larger inspector.memory.');
      keyframes.push({ tick: time.tick, bytes: taken });
      bytes += size;
      dropOld(0);
      nextKeyframe = time.tick + Math.ceil(Math.max(size / BYTES_PER_TICK, (size * ticks) / (limits.memory - size)));
      fault = undefined;
    } catch (error) {
      // A game whose state cannot be kept must still run.
      dropAfter(-Infinity);
      nextKeyframe = time.tick + ticks;
      fault = (error as Error).message;
    }
    spare = undefined;
  }

  addHooks(world, {
    beforeTick() {
      isMidTick = true;
      if (isSeeking) return;
      if (time.tick >= nextKeyframe) addKeyframe();
      else dropAfter(time.tick);
    },
    afterInput() {
      if (!isSeeking && !fault) inputs.set(time.tick, captureInput(world));
    },
    afterTick() {
      isMidTick = false;
      last = Math.max(last, time.tick);
    },
    afterRestore(isRollback) {
      isMidTick = false;
      if (isRestoring) return;
      const { length } = keyframes;
      dropAfter(isRollback && time.tick <= last ? time.tick : -Infinity);
      if (keyframes.length < length) nextKeyframe = 0;
    },
  });

  function seek(wanted: number): void {
    if (keyframes.length === 0 || wanted === time.tick) return;
    // The present may hold changes that no tick made.
    if (time.tick === last) addKeyframe();
    rebuild(Math.max(timeline.first, Math.min(last, Math.round(wanted))));
  }

  /** Makes the world what it was just before a recorded tick. */
  function rebuild(tick: number): void {
    const from = keyframes.findLast((keyframe) => keyframe.tick <= tick);
    if (!from) return;
    isSeeking = true;
    try {
      if (isMidTick || tick < time.tick || from.tick > time.tick) {
        isRestoring = true;
        restore(world, from.bytes);
        isRestoring = false;
      }
      rerunTicks(app, tick - time.tick, (past) => inputs.get(past));
    } finally {
      isSeeking = isRestoring = false;
    }
    // No ticks, but the picture moves on to the last one.
    app.step(0);
    nextKeyframe = 0;
  }

  const timeline: Timeline = {
    get first() {
      return keyframes[0]?.tick ?? time.tick;
    },
    get last() {
      return last;
    },
    get bytes() {
      return bytes;
    },
    get fault() {
      return fault;
    },
    seek,
    undoFailedTick() {
      if (!isMidTick) return false;
      rebuild(time.tick);
      isMidTick = false;
      return true;
    },
    noteEdit() {
      dropAfter(time.tick);
      nextKeyframe = 0;
    },
  };
  return timeline;
}
