import { addHooks, engineOf, type Bitset, type World } from '@tickwork/core';

/** Passes on what a kernel found changed to caches that catch up in their own time. */
export interface ChangeFeed {
  /** For the kernel to write. */
  readonly changed: Bitset;
  /** Adds `changed` to every watcher. */
  publish(): void;
  /** A bitset that gathers changes until its owner clears it. It starts full, and a restore fills it again. */
  watch(): Bitset;
}

export function createChangeFeed(world: World): ChangeFeed {
  const engine = engineOf(world);
  const changed = engine.reserveBitset();
  const watchers: Bitset[] = [];
  addHooks(world, { restored: () => watchers.forEach((watcher) => watcher.fill(-1, 0, engine.words())) });
  return {
    changed,
    publish() {
      for (const watcher of watchers) engine.kernels.mergeBits(watcher.byteOffset, changed.byteOffset, engine.words());
    },
    watch() {
      const watcher = engine.reserveBitset().fill(-1, 0, engine.words());
      watchers.push(watcher);
      return watcher;
    },
  };
}
