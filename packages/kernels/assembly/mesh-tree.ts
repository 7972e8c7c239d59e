import { BOX_BYTES } from '../src/layout';
import {
  BLOCK_BYTES,
  BLOCK_TRIANGLES,
  CORNER_BYTES,
  LINK_COUNT_BITS,
  NODE_BYTES,
  NODE_LINKS,
} from '../src/tree-layout';
import { splat, sub } from './simd';
import { itemNumber, PLAN_COUNT_BITS, PLAN_SHIFT, plannedLinks, planTree, setItem, TreePlan } from './tree-build';
import { greater, isLeaf, leastOfLanes, lesser, linkAt, mostOfLanes, nodeLeast, nodeMost } from './tree-node';
import { setLaneBox, storeLane } from './tree-node';

/** A tree over one mesh's triangles, which it holds a copy of. */
export class MeshTree {
  /** The root, then the other nodes, then the blocks. Aligned to 32. */
  nodes!: usize;
  nodeCount!: u32;
  /** One of `VOLUME_AABB` and its siblings, and for the other two where their volumes are. */
  kind!: u32;
  volumes!: usize;
  /** The largest size of any coordinate, which bounds the rounding errors. */
  reach!: f32;
  /** The longest side of any triangle's box. */
  span!: f32;
}

/** @inline */
export function firstBlock(leaf: u32): usize {
  return leaf & ~LINK_COUNT_BITS;
}

/** @inline */
export function endOfBlocks(leaf: u32): usize {
  return firstBlock(leaf) + ((leaf & LINK_COUNT_BITS) >> 1) * BLOCK_BYTES;
}

/** The least of one coordinate of each of a block's triangles. @inline */
export function leastOfCorners(axis: usize): v128 {
  return lesser(lesser(v128.load(axis), v128.load(axis, CORNER_BYTES)), v128.load(axis, 2 * CORNER_BYTES));
}

/** @inline */
export function mostOfCorners(axis: usize): v128 {
  return greater(greater(v128.load(axis), v128.load(axis, CORNER_BYTES)), v128.load(axis, 2 * CORNER_BYTES));
}

/** An index past the last vertex reads the last. @inline */
function cornerAt(positions: usize, lastVertex: u32, index: usize): v128 {
  return v128.load(positions + min(load<u32>(index), lastVertex) * 12);
}

/** `positions` is three floats a vertex, and `indices` three words a triangle. */
export function planMeshTree(plan: TreePlan, positions: usize, lastVertex: u32, indices: usize): void {
  for (let triangle: u32 = 0; triangle < plan.count; triangle++) {
    const a = cornerAt(positions, lastVertex, indices + triangle * 12);
    const b = cornerAt(positions, lastVertex, indices + triangle * 12 + 4);
    const c = cornerAt(positions, lastVertex, indices + triangle * 12 + 8);
    setItem(plan.items + triangle * BOX_BYTES, lesser(lesser(a, b), c), greater(greater(a, b), c), triangle);
  }
  planTree(plan);
}

/** Writes the links and the triangles' numbers. `fitMeshTree` does the rest. */
export function layOutMeshTree(tree: MeshTree, plan: TreePlan): void {
  let block = tree.nodes + plan.nodes * NODE_BYTES;
  for (let index: u32 = 0; index < plan.nodes * 4; index++) {
    const planned = load<u32>(plannedLinks(plan) + index * 4);
    const first = planned >> PLAN_SHIFT;
    const count = planned & PLAN_COUNT_BITS;
    const blocks = (count + 3) >> 2;
    const link = planned && !count ? tree.nodes + first * NODE_BYTES : block + blocks * 2 + 1;
    store<u32>(tree.nodes + (index >> 2) * NODE_BYTES + (index & 3) * 4, link, NODE_LINKS);
    for (let item: u32 = 0; item < blocks * 4; item++) {
      const triangle = item < count ? itemNumber(plan, first + item) : -1;
      store<u32>(block + (item >> 2) * BLOCK_BYTES + (item & 3) * 4, triangle, BLOCK_TRIANGLES);
    }
    block += blocks * BLOCK_BYTES;
  }
}

/** @inline */
function fillBlock(block: usize, positions: usize, lastVertex: u32, indices: usize): void {
  for (let lane = block; lane < block + 16; lane += 4) {
    const triangle = load<i32>(lane, BLOCK_TRIANGLES);
    for (let corner = 0; corner < 3; corner++) {
      const point = triangle < 0 ? splat(NaN) : cornerAt(positions, lastVertex, indices + triangle * 12 + corner * 4);
      storeLane(lane + corner * CORNER_BYTES, point);
    }
  }
}

/** Copies the triangles in and fits every box. Children follow their parents, so one pass backwards is enough. */
export function fitMeshTree(tree: MeshTree, positions: usize, lastVertex: u32, indices: usize): void {
  const far = splat(Infinity);
  const near = splat(-Infinity);
  let spans = splat(0);
  for (let node = tree.nodes + (tree.nodeCount - 1) * NODE_BYTES; node >= tree.nodes; node -= NODE_BYTES) {
    for (let lane = node; lane < node + 16; lane += 4) {
      const link = linkAt(lane);
      let least = far;
      let most = near;
      if (isLeaf(link)) {
        for (let block = firstBlock(link); block < endOfBlocks(link); block += BLOCK_BYTES) {
          fillBlock(block, positions, lastVertex, indices);
          const lowX = lesser(far, leastOfCorners(block));
          const lowY = lesser(far, leastOfCorners(block + 16));
          const lowZ = lesser(far, leastOfCorners(block + 32));
          const highX = greater(near, mostOfCorners(block));
          const highY = greater(near, mostOfCorners(block + 16));
          const highZ = greater(near, mostOfCorners(block + 32));
          least = lesser(least, leastOfLanes(lowX, lowY, lowZ));
          most = greater(most, mostOfLanes(highX, highY, highZ));
          spans = greater(greater(spans, sub(highX, lowX)), greater(sub(highY, lowY), sub(highZ, lowZ)));
        }
      } else {
        least = nodeLeast(link);
        most = nodeMost(link);
      }
      setLaneBox(lane, least, most);
    }
  }
  tree.span = f32x4.extract_lane(mostOfLanes(spans, spans, spans), 0);
  const reach = greater(greater(splat(0), f32x4.neg(nodeLeast(tree.nodes))), nodeMost(tree.nodes));
  tree.reach = max(f32x4.extract_lane(reach, 0), max(f32x4.extract_lane(reach, 1), f32x4.extract_lane(reach, 2)));
}
