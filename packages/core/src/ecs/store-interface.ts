import type { Bitset } from '../memory/bitset.ts';
import type { Component, Fields } from './component.ts';
import type { NumberArray } from './field.ts';
import type { ListColumn } from './list-column.ts';

/** One world's storage for one component. */
export interface Store {
  readonly name: string;
  /** How many entities its columns have room for. */
  readonly slots: number;
  /** Absent while the world knows the component only from a snapshot. */
  component: Component | undefined;
  /** From the component, or else from the snapshot that brought it. */
  requires: readonly string[];
  onRemove: Component['onRemove'];
  /** The stores that an entity enters along with this one. */
  required: readonly Store[];
  onAdd: Component['onAdd'];
  readonly fields: Fields;
  columns: Record<string, NumberArray | ListColumn>;
  /** The columns as a game gets them, with text as text. */
  views: object;
  /** It is left out of snapshots, and ticks do not see it. */
  isLocal: boolean;
  readonly members: Bitset;
  /** Rises whenever `members` changes. */
  version: number;
  /** Entities that have lost the component, and whose values are still to be zeroed. */
  readonly departed: Bitset;
  hasDeparted: boolean;
  readonly lists: ListColumn[];
  readonly ownedLists: ListColumn[];
  /** Triples of address, stride and value that write the defaults: in the heap for whole words, and here for odd bytes. */
  defaultWords: Int32Array;
  readonly defaultBytes: number[];
}
