import { addHooks, engineOf, perWorld, type Bitset, type World } from '@tickwork/core';

/** Passes on what a kernel found changed to caches that catch up in their own time. */
export interface ChangeFeed {
  /** For the kernel to write. */
  readonly changed: Bitset;
  /** Adds `changed` to every watcher. */
  publish(): void;
  /** A bitset that gathers changes until its owner clears it. It starts full, and a restore fills it again. */
  watch(): Bitset;
}

const placementsOf = perWorld(() => ({ count: 0 }));

/** Rises whenever a watcher of transforms or bounds may have gained a bit, so that a cache need not look otherwise. */
export function placementVersion(world: World): number {
  return placementsOf(world).count;
}

export function createChangeFeed(world: World): ChangeFeed {
  const engine = engineOf(world);
  const changed = engine.reserveBitset();
  const placements = placementsOf(world);
  const watchers: Bitset[] = [];
  addHooks(world, {
    restored() {
      placements.count++;
      for (const watcher of watchers) watcher.fill(-1, 0, engine.words());
    },
  });
  return {
    changed,
    publish() {
      placements.count++;
      for (const watcher of watchers) engine.kernels.mergeBits(watcher.byteOffset, changed.byteOffset, engine.words());
    },
    watch() {
      const watcher = engine.reserveBitset().fill(-1, 0, engine.words());
      watchers.push(watcher);
      return watcher;
    },
  };
}
