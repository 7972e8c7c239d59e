import { AFFINE_BYTES } from '../src/layout';
import { composeFour, copyAffine, multiplyAffine, multiplyRow, positionLane } from './affine';
import { activeBlock, BLOCK_WORDS, blockAt, clearBit, hasBit, setBit, setBlock, setWord, wordAt } from './bits';
import { findUnchanged, putToRest } from './resting';
import { TransformJob } from './transform-job';

/** The local matrices of one bitset word's entities. */
const LOCALS = memory.data(32 * AFFINE_BYTES, 16);
const ACTIVE = memory.data(16, 16);
const LANES = memory.data<i32>([0, 1, 2, 3], 16);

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

/** Writes a world matrix at `to`, and the one that it replaces at `old`. Says whether they differ. @inline */
function place(world: usize, to: usize, old: usize, parent: u32, local: usize, lane: v128): bool {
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
  const old0 = v128.load(to);
  const old1 = v128.load(to, 16);
  const old2 = v128.load(to, 32);
  v128.store(old, old0);
  v128.store(old, old1, 16);
  v128.store(old, old2, 32);
  v128.store(to, row0);
  v128.store(to, row1, 16);
  v128.store(to, row2, 32);
  return v128.any_true(v128.or(v128.or(v128.xor(row0, old0), v128.xor(row1, old1)), v128.xor(row2, old2)));
}

/** @inline */
function parentOf(job: TransformJob, entity: u32): u32 {
  const parent = wordAt(job.parent, entity);
  return select(parent, 0, parent < job.slots);
}

/** The word's entities whose parents do not come before them. @inline */
function findOutOfOrder(job: TransformJob, word: u32): u32 {
  const parents = job.parent + word * 128;
  const four = i32x4.splat(4);
  let entities = i32x4.add(i32x4.splat(word * 32), v128.load(LANES));
  let found: u32 = 0;
  for (let lane: u32 = 0; lane < 32; lane += 4) {
    found |= i32x4.bitmask(i32x4.ge_u(v128.load(parents + lane * 4), entities)) << lane;
    entities = i32x4.add(entities, four);
  }
  return found;
}

/** Sets the word of a bitset to `own`, and then adds the `heirs` whose parents, which come before them, are in the set. */
function inherit(job: TransformJob, set: usize, word: u32, own: u32, heirs: u32): u32 {
  const parents = job.parent + word * 128;
  setWord(set, word, own);
  for (let bits = heirs; bits; bits &= bits - 1) {
    own |= u32(hasBit(set, wordAt(parents, ctz(bits)))) << ctz(bits);
    setWord(set, word, own);
  }
  return own;
}

/** Whether any of the word's entities has a parent at or before `last`. @inline */
function anyParentUpTo(job: TransformJob, word: u32, last: u32): bool {
  const parents = job.parent + word * 128;
  const one = i32x4.splat(1);
  let least = i32x4.splat(-1);
  for (let at: u32 = 0; at < 128; at += 16) least = i32x4.min_u(least, i32x4.sub(v128.load(parents + at), one));
  return !i32x4.all_true(i32x4.ge_u(least, i32x4.splat(last)));
}

/** Places the entities from `first` up to `end`, all in one word. Returns a bit for each that changed, the last one highest. */
function placeRun(job: TransformJob, first: u32, end: u32): u32 {
  const world = job.world;
  const toOld = job.previous - world;
  const lane = positionLane();
  const stop = world + end * AFFINE_BYTES;
  let to = world + first * AFFINE_BYTES;
  let local = LOCALS + (first & 31) * AFFINE_BYTES;
  let parent = job.parent + first * 4;
  let changed: u32 = 0;
  do {
    changed = rotr(changed | u32(place(world, to, to + toOld, load<u32>(parent), local, lane)), 1);
    local += AFFINE_BYTES;
    parent += 4;
    to += AFFINE_BYTES;
  } while (to != stop);
  return changed;
}

/** Places the word's `ready` entities, and says which of them changed. @inline */
function placeReady(job: TransformJob, word: u32, ready: u32): u32 {
  let changed: u32 = 0;
  while (ready) {
    // Adding the lowest bit carries through its run of ones.
    const beyond = ready + (ready & -ready);
    changed |= placeRun(job, word * 32 + ctz(ready), word * 32 + ctz(beyond)) >> (32 - ctz(beyond));
    ready &= beyond;
  }
  return changed;
}

/** Keeps the local matrices of the word's `late` entities until their turn comes. @inline */
function keepLocals(job: TransformJob, word: u32, late: u32): void {
  const locals = job.locals + word * 32 * AFFINE_BYTES;
  for (let bits = late; bits; bits &= bits - 1)
    copyAffine(locals + ctz(bits) * AFFINE_BYTES, LOCALS + ctz(bits) * AFFINE_BYTES);
}

/** Places the word's active entities whose parents are ready, and leaves the others waiting. Says whether any wait. @inline */
function placeWord(job: TransformJob, word: u32, active: u32, anyWaiting: bool): bool {
  // One that has moved in this tick already must not overwrite `previous`, which only the slower way sees to.
  let late = active & (findOutOfOrder(job, word) | wordAt(job.moved, word));
  if (late || anyWaiting) {
    late = inherit(job, job.waiting, word, late, active & ~late);
    keepLocals(job, word, late);
  }
  setWord(job.changed, word, placeReady(job, word, active & ~late));
  return anyWaiting || late != 0;
}

/** Places a waiting entity from the local matrix that was kept for it. @inline */
function placeKept(job: TransformJob, entity: u32, lane: v128): void {
  const local = job.locals + entity * AFFINE_BYTES;
  const to = job.world + entity * AFFINE_BYTES;
  const old = select(LOCALS, job.previous + entity * AFFINE_BYTES, hasBit(job.moved, entity));
  if (place(job.world, to, old, parentOf(job, entity), local, lane)) setBit(job.changed, entity);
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
 * Computes world matrices: of the dirty entities, and with `all` of every other that is not frozen. Entities are taken in
 * order of id, which streams through memory and nearly always meets the parent first; the rest wait for a second pass.
 */
export function propagateTransforms(job: TransformJob, words: u32, all: bool): void {
  const members = job.members;
  const dirty = job.dirty;
  const changed = job.changed;
  const computed = job.computed;
  let anyWaiting = false;
  let lastComputed: u32 = 0;
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    setBlock(changed, block, i32x4.splat(0));
    setBlock(computed, block, i32x4.splat(0));
    const active = activeBlock(members, dirty, job.frozen, block, all);
    if (!v128.any_true(active)) continue;
    v128.store(ACTIVE, active);
    for (let word = block; word < block + BLOCK_WORDS; word++) {
      const wanted = wordAt(ACTIVE, word - block);
      if (!wanted) continue;
      const mayRest = wanted & ~wordAt(dirty, word) & ~wordAt(job.hasOffset, word);
      const unchanged = findUnchanged(job, word, mayRest);
      let needed = wanted & ~unchanged;
      if (unchanged && (needed || anyParentUpTo(job, word, lastComputed)))
        needed = inherit(job, computed, word, needed, unchanged);
      if (!needed) continue;
      setWord(computed, word, needed);
      lastComputed = word * 32 + 31 - clz(needed);
      composeWord(job, word, needed);
      anyWaiting = placeWord(job, word, needed, anyWaiting);
      const still = mayRest & ~wordAt(changed, word) & ~wordAt(job.waiting, word);
      putToRest(job, word, wanted, still, unchanged);
    }
  }
  if (anyWaiting) {
    while (sweepWaiting(job, words));
    placeWaiting(job, words);
  }

  const moved = job.moved;
  const snapped = job.snapped;
  const boundsDirty = job.boundsDirty;
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    const placed = v128.or(blockAt(changed, block), blockAt(dirty, block));
    if (!v128.any_true(placed)) continue;
    setBlock(
      moved,
      block,
      v128.or(blockAt(moved, block), v128.andnot(blockAt(changed, block), blockAt(snapped, block))),
    );
    setBlock(boundsDirty, block, v128.or(blockAt(boundsDirty, block), blockAt(dirty, block)));
    setBlock(changed, block, placed);
    setBlock(dirty, block, i32x4.splat(0));
  }
}

/** Writes at `to` the world matrix that `propagateTransforms` would give the entity now, and changes nothing else. */
export function computeWorldMatrix(job: TransformJob, entity: u32, to: usize): void {
  let depth: u32 = 0;
  for (; entity && depth < job.slots; entity = parentOf(job, entity)) {
    if (hasBit(job.frozen, entity) && !hasBit(job.dirty, entity)) break;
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
