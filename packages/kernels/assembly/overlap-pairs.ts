import { NODE_BYTES, NODE_LINKS, NODE_MOST, SHAPE_SPHERE } from '../src/tree-layout';
import { countBits, hasBit, setWord, wordAt } from './bits';
import { ColliderColumns, EntityIndex, isSwitchedOn } from './entity-index';
import { STACK_BYTES } from './probe';
import { mul, sub, zipHigh, zipLow } from './simd';
import { sumOfThree } from './tree-node';

/** Addresses, but for the last two. */
export class PairJob {
  index!: EntityIndex;
  colliders!: ColliderColumns;
  /** Bitsets: is a collidable member; has changed since the last search. */
  active!: usize;
  changed!: usize;
  /** Out: two words for each pair, the higher entity first. */
  pairs!: usize;
  room!: u32;
  count!: u32;
}

/** Pairs of a lane and a node to test it against. Two walks are interleaved, so there may be twice as many. */
const STACK = memory.data(2 * STACK_BYTES, 16);
/** Pairs of leaves whose boxes overlap, which wait to be tested in a batch. */
const LEAVES_BYTES = 1024;
const LEAVES = memory.data(LEAVES_BYTES + 48, 16);
/** When more than one collider in this many has changed, the tree is tested against itself as a whole. */
const FEW = 4;

/** Writes the bitset of the collidable members, and adds those for whom that is new or over to `changed`. */
function findActiveColliders(job: PairJob, words: u32): void {
  const index = job.index;
  for (let word: u32 = 0; word < words; word++) {
    const members = wordAt(index.tree.members, word);
    let bits = members;
    for (let rest = index.defaultSetting ? members : members & wordAt(index.hasSetting, word); rest; rest &= rest - 1) {
      if (!isSwitchedOn(index, word * 32 + ctz(rest))) bits ^= rest & -rest;
    }
    setWord(job.changed, word, wordAt(job.changed, word) | (bits ^ wordAt(job.active, word)));
    setWord(job.active, word, bits);
  }
}

/** Whether two colliders look for each other and, if both are spheres, touch. @inline */
function mayTouch(index: EntityIndex, colliders: ColliderColumns, a: u32, b: u32): bool {
  if (load<u8>(colliders.shape + a) == SHAPE_SPHERE && load<u8>(colliders.shape + b) == SHAPE_SPHERE) {
    const apart = sub(v128.load(colliders.balls + a * 16), v128.load(colliders.balls + b * 16));
    const reach = load<f32>(colliders.balls + a * 16, 12) + load<f32>(colliders.balls + b * 16, 12);
    if (!(sumOfThree(mul(apart, apart)) <= reach * reach)) return false;
  }
  if (load<u8>(colliders.isStatic + a) && load<u8>(colliders.isStatic + b)) return false;
  const seesB = wordAt(colliders.mask, a) & wordAt(index.layers, b);
  return seesB != 0 && (wordAt(colliders.mask, b) & wordAt(index.layers, a)) != 0;
}

/** With `whole` each pair comes once. Otherwise it comes from each collider that has changed, which is then first. */
function keepPairs(job: PairJob, end: usize, whole: bool): void {
  for (let at = LEAVES; at < end; at += 8) {
    const a = load<u32>(at) >> 1;
    const b = load<u32>(at, 4) >> 1;
    if (!mayTouch(job.index, job.colliders, a, b) || !hasBit(job.active, a) || !hasBit(job.active, b)) continue;
    if (whole ? !hasBit(job.changed, a) && !hasBit(job.changed, b) : b <= a && hasBit(job.changed, b)) continue;
    if (job.count < job.room) store<u64>(job.pairs + job.count * 8, ((<u64>min(a, b)) << 32) | <u64>max(a, b));
    job.count++;
  }
}

/** @inline */
function overlapsOnAxis(lane: usize, node: usize): v128 {
  const fromBelow = f32x4.le(v128.load(node), v128.load32_splat(lane, NODE_MOST));
  return v128.and(fromBelow, f32x4.ge(v128.load(node, NODE_MOST), v128.load32_splat(lane)));
}

/** Writes four pairs, and keeps those whose bit is set, with no branch to mispredict. Returns the new end. @inline */
function append(end: usize, firsts: v128, seconds: v128, bits: u32): usize {
  const low = zipLow(firsts, seconds);
  const high = zipHigh(firsts, seconds);
  const second = end + (bits & 1) * 8;
  const third = second + (bits & 2) * 4;
  const fourth = third + (bits & 4) * 2;
  v128.store64_lane(end, low, 0);
  v128.store64_lane(second, low, 1);
  v128.store64_lane(third, high, 0);
  v128.store64_lane(fourth, high, 1);
  return fourth + (bits & 8);
}

/** Pairs the leaves under a lane with those under some of a node's lanes. Takes and returns the end of `LEAVES`. */
function pairLeaves(job: PairJob, lane: usize, node: usize, wanted: u32, leaves: usize, whole: bool): usize {
  for (let top = STACK; ; wanted = 15) {
    const xy = v128.and(overlapsOnAxis(lane, node), overlapsOnAxis(lane + 16, node + 16));
    const met = i32x4.bitmask(v128.and(xy, overlapsOnAxis(lane + 32, node + 32))) & wanted;
    const own = v128.load32_splat(lane, NODE_LINKS);
    const links = v128.load(node, NODE_LINKS);
    const isOwnLeaf = i32x4.shr_s(i32x4.shl(own, 31), 31);
    const areLeaves = i32x4.bitmask(v128.and(i32x4.shl(links, 31), isOwnLeaf));
    // A leaf goes on down the other side. Otherwise the two sides take turns to be opened.
    const lanes = i32x4.add(i32x4.splat(<i32>node), i32x4(0, 4, 8, 12));
    top = append(
      top,
      v128.bitselect(i32x4.splat(<i32>lane), lanes, isOwnLeaf),
      v128.bitselect(links, own, isOwnLeaf),
      met & ~areLeaves,
    );
    leaves = append(leaves, own, links, met & areLeaves);
    if (leaves >= LEAVES + LEAVES_BYTES) {
      keepPairs(job, leaves, whole);
      leaves = LEAVES;
    }
    if (top == STACK) break;
    top -= 8;
    lane = load<u32>(top);
    node = load<u32>(top, 4);
  }
  return leaves;
}

/**
 * Lists the pairs of active colliders that may touch and of which at least one has changed. Returns how many there
 * are, even if that is more than `room`.
 */
export function findColliderPairs(job: PairJob, words: u32, pairs: usize, room: u32): u32 {
  const tree = job.index.tree;
  job.pairs = pairs;
  job.room = room;
  job.count = 0;
  findActiveColliders(job, words);
  let changes: u32 = 0;
  for (let word: u32 = 0; word < words; word++) changes += popcnt(wordAt(job.active, word) & wordAt(job.changed, word));
  const whole = changes * FEW > countBits(job.active, words);
  let leaves = LEAVES;
  if (whole) {
    for (let node = tree.nodes; node < tree.nodesEnd; node += NODE_BYTES) {
      for (let index = 0; index < 3; index++)
        leaves = pairLeaves(job, node + index * 4, node, 14 << index, leaves, true);
    }
  } else {
    for (let word: u32 = 0; word < words; word++) {
      for (let bits = wordAt(job.active, word) & wordAt(job.changed, word); bits; bits &= bits - 1) {
        leaves = pairLeaves(job, wordAt(tree.lanes, word * 32 + ctz(bits)), tree.nodes, 15, leaves, false);
      }
    }
  }
  keepPairs(job, leaves, whole);
  return job.count;
}
