import { engineOf } from '../engine.ts';
import type { Bitset } from '../memory/bitset.ts';
import { addHooks, type World } from '../world.ts';

/** Changes that a kernel or a function already knows of, so that watchers need compare nothing to find them. */
export interface ChangeFeed {
  /** Passes the marked entities on to every watcher. A restore passes on all entities. */
  publish(): void;
  /** How often it has published. */
  version: number;
  /** The bitsets in which watchers gather what is published. */
  readonly subscribers: Bitset[];
}

/** The feed's owner writes `marked` before each `publish`. A feed without it says only that something has changed. */
export function createFeed(world: World, marked?: Bitset): ChangeFeed {
  const { kernels, words } = engineOf(world);
  const subscribers: Bitset[] = [];
  const feed: ChangeFeed = {
    version: 0,
    subscribers,
    publish() {
      feed.version++;
      if (marked) for (const bits of subscribers) kernels.mergeBits(bits.byteOffset, marked.byteOffset, words());
    },
  };
  addHooks(world, {
    restored() {
      feed.version++;
      for (const bits of subscribers) bits.fill(-1, 0, words());
    },
  });
  return feed;
}
