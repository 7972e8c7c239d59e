// Games write columns directly and declare nothing. So change is found by comparing columns and bitsets with copies, in
// a kernel, or is taken from a feed where some other kernel has found it already.
import { columns, membersOf } from '../ecs/columns.ts';
import type { Component } from '../ecs/component.ts';
import { engineOf } from '../engine.ts';
import type { Bitset } from '../memory/bitset.ts';
import { allocate, release } from '../memory/heap.ts';
import { stateOf, type World } from '../world.ts';
import type { ChangeFeed } from './feed.ts';

/** What can be watched: a feed; a bitset; or the values that the entities of a bitset have in a column. */
export type ChangeSource = ChangeFeed | [bits: Bitset, column?: ArrayBufferView];

/** Looks for changes since the last call, and says whether there were any. */
export type Watch = () => boolean;

/** A cache's copies of what it watches, and any other memory that it needs for each entity. Not in snapshots. */
export interface Watcher {
  /** How many words of a bitset it looks at. Unlike the world's own count it never falls, so nothing is left behind. */
  words: number;
  /** Raises `words` to cover the entities that there are now. */
  grow(): void;
  /** Zeroed, with so many bytes for each entity. */
  column(bytes: number): Int32Array;
  bitset(): Bitset;
  /** The entities that change are added to `changed`, which its owner clears. A feed adds them at once, and starts with all. */
  watch(sources: ChangeSource[], changed?: Bitset): Watch;
  free(): void;
}

/** Who has the component, and their values in the given fields, none of which may be a list. */
export function sourcesOf(world: World, component: Component, ...fields: string[]): ChangeSource[] {
  const members = membersOf(world, component);
  const values = columns(world, component) as unknown as Record<string, ArrayBufferView>;
  return [[members], ...fields.map((field): ChangeSource => [members, values[field]])];
}

/** A column that changes when an id passes to a new entity. */
export function generationsOf(world: World): Uint32Array {
  return stateOf(world).generations;
}

export function createWatcher(world: World): Watcher {
  const { heap, kernels, slots, words } = engineOf(world);
  const cleanups: (() => void)[] = [];

  const watcher: Watcher = {
    words: 0,
    grow: () => void (watcher.words = Math.max(watcher.words, words())),
    column(bytes) {
      const address = allocate(heap, slots * bytes);
      cleanups.push(() => release(heap, address, slots * bytes));
      return new Int32Array(heap.buffer, address, (slots * bytes) / 4);
    },
    bitset: () => watcher.column(1 / 8),
    watch(sources, changed = watcher.bitset()) {
      const out = changed.byteOffset;
      const watches = sources.map((source): (() => unknown) => {
        if (Array.isArray(source)) {
          const [{ byteOffset: bits }, column] = source;
          const stride = (column ?? source[0]).byteLength / slots;
          const copy = watcher.column(stride).byteOffset;
          if (!column) return () => kernels.syncBits(bits, copy, watcher.words, out);
          return () => kernels.syncColumn(bits, watcher.words, column.byteOffset, copy, stride, out);
        }
        const { subscribers } = source;
        subscribers.push(changed.fill(-1, 0, words()));
        cleanups.push(() => subscribers.splice(subscribers.indexOf(changed), 1));
        let seen = -1;
        return () => {
          const last = seen;
          seen = source.version;
          return seen !== last;
        };
      });
      return () => {
        let any = false;
        for (const watch of watches) if (watch()) any = true;
        return any;
      };
    },
    free() {
      for (const cleanUp of cleanups.splice(0)) cleanUp();
    },
  };
  return watcher;
}
