import type { Kernels } from '@tickwork/kernels';
import type { Bitset } from './memory/bitset.ts';
import { reserve, type Heap } from './memory/heap.ts';
import { checkRoom } from './ecs/membership.ts';
import { allWords, LOCAL, perWorld, reserveBitset, stateOf, usedWords, type World } from './world.ts';

/** What the engine's other layers need to run kernels over a world. */
export interface Engine {
  readonly heap: Heap;
  readonly kernels: Kernels;
  /** The length of a column: a multiple of 128, above every entity. */
  readonly slots: number;
  /** The lowest id that a local entity can have: a multiple of 128. */
  readonly firstLocal: number;
  /** How many words of a bitset can have a bit set. A restore can lower it. */
  words(): number;
  /** The same, for shared entities alone. Local ones have far higher ids. */
  sharedWords(): number;
  /** Every entity that queries can find now has an id below this. */
  visibleEnd(): number;
  /** A cleared bitset that is not in snapshots. */
  reserveBitset(): Bitset;
  /** A zeroed column of `width` words for each entity that is not in snapshots. */
  reserveColumn(width: number): Uint32Array;
  /** Throws unless `count` more entities fit. */
  checkRoom(count: number, isLocal?: boolean): void;
}

export const engineOf: (world: World) => Engine = perWorld((world) => {
  const state = stateOf(world);
  const { heap, kernels, slots } = state;
  return {
    heap,
    kernels,
    slots,
    firstLocal: state.firstLocal,
    words: () => allWords(state),
    visibleEnd: () => (state.visible & LOCAL ? slots : state.firstLocal),
    sharedWords: () => usedWords(state),
    reserveBitset: () => reserveBitset(state),
    reserveColumn: (width) => new Uint32Array(heap.buffer, reserve(heap, slots * width * 4), slots * width),
    checkRoom: (count, isLocal) => checkRoom(state, count, isLocal),
  };
});
