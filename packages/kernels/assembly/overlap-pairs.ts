import { BOX_BYTES } from '../src/layout';
import { NODE_MOST, SHAPE_SPHERE } from '../src/tree-layout';
import { hasBit, setWord, wordAt } from './bits';
import { ColliderColumns, EntityIndex, isSwitchedOn } from './entity-index';
import { STACK_BYTES } from './probe';
import { mul, sub } from './simd';
import { isLeaf, linkAt, sumOfThree } from './tree-node';

const STACK = memory.data(STACK_BYTES, 16);

/** Writes the bitset of the collidable members, and adds those for whom that is new or over to `changed`. */
export function findActiveColliders(index: EntityIndex, words: u32, active: usize, changed: usize): void {
  for (let word: u32 = 0; word < words; word++) {
    const members = wordAt(index.tree.members, word);
    let bits = members;
    for (let rest = index.defaultSetting ? members : members & wordAt(index.hasSetting, word); rest; rest &= rest - 1) {
      if (!isSwitchedOn(index, word * 32 + ctz(rest))) bits ^= rest & -rest;
    }
    setWord(changed, word, wordAt(changed, word) | (bits ^ wordAt(active, word)));
    setWord(active, word, bits);
  }
}

/** @inline */
function overlapsOnAxis(axis: usize, least: v128, most: v128): v128 {
  return v128.and(f32x4.le(v128.load(axis), most), f32x4.ge(v128.load(axis, NODE_MOST), least));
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

/**
 * Lists the pairs of active colliders that may touch and of which at least one has changed, the higher entity first.
 * Returns how many there are, even if that is more than `room`.
 */
export function findColliderPairs(
  index: EntityIndex,
  colliders: ColliderColumns,
  words: u32,
  active: usize,
  changed: usize,
  pairs: usize,
  room: u32,
): u32 {
  let count: u32 = 0;
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = wordAt(active, word) & wordAt(changed, word); bits; bits &= bits - 1) {
      const entity = word * 32 + ctz(bits);
      const box = index.tree.boxes + entity * BOX_BYTES;
      store<u32>(STACK, index.tree.nodes);
      for (let top = STACK + 4; top > STACK;) {
        top -= 4;
        const link = load<u32>(top);
        if (isLeaf(link)) {
          const other = link >> 1;
          if (!hasBit(active, other) || (other <= entity && hasBit(changed, other))) continue;
          if (!mayTouch(index, colliders, entity, other)) continue;
          if (count < room) store<u64>(pairs + count * 8, ((<u64>min(entity, other)) << 32) | <u64>max(entity, other));
          count++;
          continue;
        }
        const x = overlapsOnAxis(link, v128.load32_splat(box), v128.load32_splat(box, 16));
        const y = overlapsOnAxis(link + 16, v128.load32_splat(box, 4), v128.load32_splat(box, 20));
        const z = overlapsOnAxis(link + 32, v128.load32_splat(box, 8), v128.load32_splat(box, 24));
        for (let lanes = i32x4.bitmask(v128.and(v128.and(x, y), z)); lanes; lanes &= lanes - 1, top += 4) {
          store<u32>(top, linkAt(link + (ctz(lanes) << 2)));
        }
      }
    }
  }
  return count;
}
