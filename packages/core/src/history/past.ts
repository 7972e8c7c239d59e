// The snapshots behind a rollback buffer, and the changes that a game made between ticks, which no tick would make again.
import { addHooks, stateOf, type World } from '../world.ts';
import { CHECKSUM_AT, viewOf } from './header.ts';
import { restoreWorld } from './restore.ts';
import { hashWorld, snapshot } from './snapshot.ts';

export interface Past {
  /** The tick of the oldest snapshot, or the present one if there is none. */
  oldestTick(): number;
  /** Makes the world what it was at the last snapshot that is not after the tick. */
  restore(tick: number): void;
  forgetEditsAfter(tick: number): void;
  /** Gives a function that tries to run back to the present, and restores it if that fails. */
  holdPresent(): (runBack: () => void) => void;
  /** Warns of the edits that the ticks which have just run again could not keep. */
  reportLostEdits(): void;
  dispose(): void;
}

/** A change between ticks: the hash before it, if that is known, and the world after it. */
interface Edit {
  before: string | undefined;
  after: Uint8Array;
}

const hashOf = (bytes: Uint8Array): string =>
  viewOf(bytes).getBigUint64(CHECKSUM_AT, true).toString(16).padStart(16, '0');

export function createPast(world: World, reach: number, interval: number): Past {
  const state = stateOf(world);
  const { time } = world;
  /** The world before some ticks, oldest first. */
  const kept: { tick: number; bytes: Uint8Array }[] = [];
  /** Snapshots that are no longer needed, for their memory. */
  const spare: Uint8Array[] = [];
  const edits = new Map<number, Edit>();
  const lostEdits: number[] = [];
  /** Every hash that was taken within reach, by which a restored snapshot is known to be from this past. */
  const hashes: { tick: number; hash: bigint }[] = [];
  /** With an `interval`, most ticks have no snapshot to compare with. Then only spawns, despawns, adds and removes are noticed. */
  let structure = -1;
  let { step } = time;
  let isEnding = false;
  let incoming: bigint | undefined;
  let present: Uint8Array | undefined;

  function forgetFrom(tick: number): void {
    while (kept.length > 0 && kept.at(-1)!.tick >= tick) spare.push(kept.pop()!.bytes);
  }

  function keep(): void {
    forgetFrom(time.tick);
    kept.push({ tick: time.tick, bytes: snapshot(world, spare.pop()) });
  }

  function forgetOld(): void {
    const oldest = time.tick - reach;
    while (kept.length > 1 && kept[1].tick <= oldest) spare.push(kept.shift()!.bytes);
    while (hashes.length > 0 && hashes[0].tick < kept[0].tick) hashes.shift();
    for (const tick of edits.keys()) if (tick < kept[0].tick) edits.delete(tick);
  }

  /** The snapshot of the present tick, if there is one. */
  const latest = (): Uint8Array | undefined => (kept.at(-1)?.tick === time.tick ? kept.at(-1)!.bytes : undefined);

  function endTick(): void {
    isEnding = false;
    if (kept.length === 0 || time.tick - kept.at(-1)!.tick >= interval) keep();
    forgetOld();
    if (state.rollingBack) redoEdit();
    [structure, step] = [state.sharedChanges, time.step];
  }

  /** A rate that was set since the last tick is recorded as input, and so is no edit. */
  function hashAtOldRate(): string {
    const now = time.step;
    state.time.step = step;
    try {
      return hashWorld(world);
    } finally {
      state.time.step = now;
    }
  }

  function noticeEdit(): void {
    // A callback of `afterTick` has thrown, or is rolling back.
    if (isEnding) endTick();
    const [last, earlier] = [latest(), edits.get(time.tick)];
    const before = last && hashOf(last);
    if (last ? before === hashAtOldRate() : kept.length > 0 && structure === state.sharedChanges) return;
    const isFirst = kept.length === 0;
    keep();
    ({ step } = time);
    if (!isFirst) edits.set(time.tick, { before: earlier ? earlier.before : before, after: snapshot(world) });
  }

  /** An edit can be made again only if the world has come out as it was when the edit was first made. */
  function redoEdit(): void {
    const edit = edits.get(time.tick);
    if (!edit) return;
    if (edit.before !== hashWorld(world)) return void lostEdits.push(time.tick);
    restoreWorld(world, edit.after, 'rollback');
    keep();
  }

  function undoTick(): void {
    restoreWorld(world, latest()!, 'rollback');
  }

  const removeHooks = addHooks(world, {
    before() {
      if (!state.rollingBack) noticeEdit();
      if (latest()) state.undoTick = undoTick;
    },
    after: () => void (isEnding = true),
    ended: () => void (isEnding && endTick()),
    packed(hash) {
      if (!state.ticking && hashes.at(-1)?.hash !== hash) hashes.push({ tick: time.tick, hash });
    },
    restoring: (hash) => void (incoming = hash),
    restored(isRollback) {
      while (hashes.length > 0 && hashes.at(-1)!.tick > time.tick) hashes.pop();
      const isOwn = isRollback || (kept[0]?.tick <= time.tick && hashes.some(({ hash }) => hash === incoming));
      forgetFrom(isOwn ? time.tick + 1 : 0);
      if (!isOwn) hashes.length = 0;
      if (!state.rollingBack) past.forgetEditsAfter(isOwn ? time.tick : -1);
      [structure, step] = [state.sharedChanges, time.step];
      isEnding = false;
    },
    oldestTick: () => past.oldestTick(),
  });

  const past: Past = {
    oldestTick: () => kept[0]?.tick ?? time.tick,
    restore(target) {
      restoreWorld(world, kept.findLast(({ tick }) => tick <= target)!.bytes, 'rollback');
    },
    forgetEditsAfter(last) {
      for (const tick of edits.keys()) if (tick > last) edits.delete(tick);
    },
    holdPresent() {
      if (state.isTorn) return (runBack) => runBack();
      noticeEdit();
      const held = (present = snapshot(world, present));
      lostEdits.length = 0;
      return (runBack) => {
        try {
          runBack();
        } catch {
          // The ticks fail even as they first ran. The caller has the first error to report.
        }
        if (state.isTorn || hashWorld(world) !== hashOf(held)) restoreWorld(world, held, 'restore');
      };
    },
    reportLostEdits() {
      for (const tick of lostEdits.splice(0)) {
        edits.delete(tick);
        console.warn(
          `resimulate undid a change that was made outside the ticks, before tick ${tick}. To keep such a change, make it in a system, from input.`,
        );
      }
    },
    dispose() {
      removeHooks();
      kept.length = spare.length = 0;
      edits.clear();
    },
  };
  return past;
}
