import { AFFINE_BYTES } from '../src/layout';
import { composeFour, copyAffine, multiplyAffine, multiplyRow, positionLane } from './affine';
import { activeBlock, BLOCK_WORDS, blockAt, clearBit, hasBit, setBit, setBlock, setWord, wordAt } from './bits';

/** Addresses, but for `slots`. Every column is indexed by entity. */
export class TransformJob {
  /** The length of a column. A parent at or past it counts as none. */
  slots!: u32;
  /** Bitset: has a transform. */
  members!: usize;
  /** Bitset: keeps its world matrix, unless it is due. */
  frozen!: usize;
  /** Bitset: is waiting to be placed. Its bits pass on to `boundsDue`. */
  due!: usize;
  boundsDue!: usize;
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
  /** Bitset, out: the world matrix was due, or changed in this call. */
  changed!: usize;
  /** Scratch: a bitset (left clear), an affine matrix and a word for each entity. */
  waiting!: usize;
  locals!: usize;
  stack!: usize;
}

/** The local matrices of one bitset word's entities. */
const LOCALS = memory.data(32 * AFFINE_BYTES, 16);
const ACTIVE = memory.data(16, 16);

/** Composes the local matrices of the four entities from `first` on. @inline */
function composeGroup(job: TransformJob, first: u32, to: usize): void {
  const at = first << 2;
  composeFour(
    to,
    v128.load(job.x + at),
    v128.load(job.y + at),
    v128.load(job.z + at),
    v128.load(job.qx + at),
    v128.load(job.qy + at),
    v128.load(job.qz + at),
    v128.load(job.qw + at),
    v128.load(job.sx + at),
    v128.load(job.sy + at),
    v128.load(job.sz + at),
  );
}

function composeWord(job: TransformJob, word: u32, active: u32): void {
  for (let lane: u32 = 0; lane < 32; lane += 4) {
    if ((active >> lane) & 15) composeGroup(job, word * 32 + lane, LOCALS + lane * AFFINE_BYTES);
  }
  for (let bits = active & wordAt(job.hasOffset, word); bits; bits &= bits - 1) {
    const local = LOCALS + ctz(bits) * AFFINE_BYTES;
    multiplyAffine(local, job.offset + (word * 32 + ctz(bits)) * AFFINE_BYTES, local, positionLane());
  }
}

/** Writes the entity's world matrix, first keeping the old one in `previous` if asked. Says whether it changed. @inline */
function place(world: usize, previous: usize, entity: u32, parent: u32, local: usize, keepOld: bool, lane: v128): bool {
  let row0 = v128.load(local);
  let row1 = v128.load(local, 16);
  let row2 = v128.load(local, 32);
  if (parent) {
    const above = world + parent * AFFINE_BYTES;
    const first = multiplyRow(above, row0, row1, row2, lane);
    const second = multiplyRow(above + 16, row0, row1, row2, lane);
    row2 = multiplyRow(above + 32, row0, row1, row2, lane);
    row0 = first;
    row1 = second;
  }
  const offset = entity * AFFINE_BYTES;
  const old0 = v128.load(world + offset);
  const old1 = v128.load(world + offset, 16);
  const old2 = v128.load(world + offset, 32);
  if (!v128.any_true(v128.or(v128.or(v128.xor(row0, old0), v128.xor(row1, old1)), v128.xor(row2, old2)))) return false;
  if (keepOld) {
    v128.store(previous + offset, old0);
    v128.store(previous + offset, old1, 16);
    v128.store(previous + offset, old2, 32);
  }
  v128.store(world + offset, row0);
  v128.store(world + offset, row1, 16);
  v128.store(world + offset, row2, 32);
  return true;
}

/** @inline */
function parentOf(job: TransformJob, entity: u32): u32 {
  const parent = wordAt(job.parent, entity);
  return select(parent, 0, parent < job.slots);
}

/** Places the word's entities whose parents are ready, and leaves the others waiting. Says whether any wait. */
function placeWord(job: TransformJob, word: u32, active: u32, anyWaiting: bool): bool {
  const world = job.world;
  const previous = job.previous;
  const parents = job.parent;
  const lane = positionLane();
  const unsaved = ~wordAt(job.moved, word);
  let changed: u32 = 0;
  for (let bits = active; bits; bits &= bits - 1) {
    const bit = bits & -bits;
    const entity = word * 32 + ctz(bits);
    const local = LOCALS + ctz(bits) * AFFINE_BYTES;
    const parent = wordAt(parents, entity);
    if (parent >= entity || (anyWaiting && hasBit(job.waiting, parent))) {
      setBit(job.waiting, entity);
      copyAffine(job.locals + entity * AFFINE_BYTES, local);
      anyWaiting = true;
    } else if (place(world, previous, entity, parent, local, (unsaved & bit) != 0, lane)) {
      changed |= bit;
    }
  }
  setWord(job.changed, word, changed);
  return anyWaiting;
}

/** Places a waiting entity from the local matrix that was kept for it. @inline */
function placeKept(job: TransformJob, entity: u32, lane: v128): void {
  const local = job.locals + entity * AFFINE_BYTES;
  const keepOld = !hasBit(job.moved, entity);
  if (place(job.world, job.previous, entity, parentOf(job, entity), local, keepOld, lane)) setBit(job.changed, entity);
}

/**
 * Places the waiting entities whose parents are ready, in order of id. These do not depend on each other, so their
 * parents are fetched side by side, as they cannot be in a climb. Says whether another sweep is likely to pay.
 */
function sweepWaiting(job: TransformJob, words: u32): bool {
  const waiting = job.waiting;
  const ready = job.stack;
  const lane = positionLane();
  let waited: u32 = 0;
  let placed: u32 = 0;
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    if (!v128.any_true(blockAt(waiting, block))) continue;
    let count: u32 = 0;
    for (let word = block; word < block + BLOCK_WORDS; word++) {
      waited += popcnt(wordAt(waiting, word));
      for (let bits = wordAt(waiting, word); bits; bits &= bits - 1) {
        setWord(ready, count, word * 32 + ctz(bits));
        count += u32(!hasBit(waiting, parentOf(job, word * 32 + ctz(bits))));
      }
    }
    for (let index: u32 = 0; index < count; index++) {
      placeKept(job, wordAt(ready, index), lane);
      clearBit(waiting, wordAt(ready, index));
    }
    placed += count;
  }
  return placed * 16 > waited;
}

/** Climbs from each waiting entity to an ancestor that is ready, then places the chain on the way down. */
function placeWaiting(job: TransformJob, words: u32): void {
  const waiting = job.waiting;
  const stack = job.stack;
  const lane = positionLane();
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = wordAt(waiting, word); bits; bits = wordAt(waiting, word)) {
      let depth: u32 = 0;
      // Each step clears a bit, so even a corrupt parent column with a cycle ends the climb.
      for (let entity = word * 32 + ctz(bits); hasBit(waiting, entity); entity = parentOf(job, entity)) {
        clearBit(waiting, entity);
        setWord(stack, depth++, entity);
      }
      while (depth) placeKept(job, wordAt(stack, --depth), lane);
    }
  }
}

/**
 * Computes world matrices: of the due entities, and with `all` of every other that is not frozen. Entities are taken in
 * order of id, which streams through memory and nearly always meets the parent first; the rest wait for a second pass.
 */
export function propagateTransforms(job: TransformJob, words: u32, all: bool): void {
  const members = job.members;
  const due = job.due;
  const changed = job.changed;
  let anyWaiting = false;
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    setBlock(changed, block, i32x4.splat(0));
    const active = activeBlock(members, due, job.frozen, block, all);
    if (!v128.any_true(active)) continue;
    v128.store(ACTIVE, active);
    for (let index: u32 = 0; index < BLOCK_WORDS; index++) {
      if (!wordAt(ACTIVE, index)) continue;
      composeWord(job, block + index, wordAt(ACTIVE, index));
      anyWaiting = placeWord(job, block + index, wordAt(ACTIVE, index), anyWaiting);
    }
  }
  if (anyWaiting) {
    while (sweepWaiting(job, words));
    placeWaiting(job, words);
  }

  const moved = job.moved;
  const snapped = job.snapped;
  const boundsDue = job.boundsDue;
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    const placed = v128.or(blockAt(changed, block), blockAt(due, block));
    if (!v128.any_true(placed)) continue;
    setBlock(
      moved,
      block,
      v128.or(blockAt(moved, block), v128.andnot(blockAt(changed, block), blockAt(snapped, block))),
    );
    setBlock(boundsDue, block, v128.or(blockAt(boundsDue, block), blockAt(due, block)));
    setBlock(changed, block, placed);
    setBlock(due, block, i32x4.splat(0));
  }
}

/** Writes at `to` the world matrix that `propagateTransforms` would give the entity now, and changes nothing else. */
export function computeWorldMatrix(job: TransformJob, entity: u32, to: usize): void {
  let depth: u32 = 0;
  for (; entity && depth < job.slots; entity = parentOf(job, entity)) {
    if (hasBit(job.frozen, entity) && !hasBit(job.due, entity)) break;
    setWord(job.stack, depth++, entity);
  }
  let hasParent = entity != 0;
  if (hasParent) copyAffine(to, job.world + entity * AFFINE_BYTES);
  while (depth) {
    entity = wordAt(job.stack, --depth);
    composeGroup(job, entity, LOCALS);
    if (hasBit(job.hasOffset, entity))
      multiplyAffine(LOCALS, job.offset + entity * AFFINE_BYTES, LOCALS, positionLane());
    if (hasParent) multiplyAffine(to, to, LOCALS, positionLane());
    else copyAffine(to, LOCALS);
    hasParent = true;
  }
}
