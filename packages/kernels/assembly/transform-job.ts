/** Addresses, but for `slots`. Every column is indexed by entity. */
export class TransformJob {
  /** The length of a column. A parent at or past it counts as none. */
  slots!: u32;
  /** Bitset: has a transform. */
  members!: usize;
  /** Bitset: keeps its world matrix, unless it is dirty. */
  frozen!: usize;
  /** Bitset: is waiting to be placed. Its bits pass on to `boundsDirty`. */
  dirty!: usize;
  boundsDirty!: usize;
  /** The `TRANSFORM_INPUTS` columns that a world matrix is computed from, from here to `parent`. */
  x!: usize;
  y!: usize;
  z!: usize;
  qx!: usize;
  qy!: usize;
  qz!: usize;
  qw!: usize;
  sx!: usize;
  sy!: usize;
  sz!: usize;
  parent!: usize;
  /** Bitset and column: an affine matrix that stands between the entity and its parent. */
  hasOffset!: usize;
  offset!: usize;
  /** In and out: affine world matrices. */
  world!: usize;
  /** Out: the world matrix before its first change in this tick. */
  previous!: usize;
  /** Bitset, in and out: `previous` has been written in this tick. */
  moved!: usize;
  /** Bitset: jumped in this tick, so never counts as moved. */
  snapped!: usize;
  /** Bitset, out: the world matrix was dirty, or changed in this call. */
  changed!: usize;
  /** Bitset, in and out: the world matrix was last computed from the values in `rested`. The caller may clear it. */
  resting!: usize;
  /** In and out: for each word of a bitset, 32 values from each input column. */
  rested!: usize;
  /** Scratch: a bitset, another that is left clear, and an affine matrix and a word for each entity. */
  computed!: usize;
  waiting!: usize;
  locals!: usize;
  stack!: usize;
}
