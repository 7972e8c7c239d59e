// A tree over entities' boxes, kept up as they come, move and go. Each leaf is one entity with its exact box.
import { BOX_BYTES } from '../src/layout';
import { EMPTY_LINK, NODE_BYTES, NODE_FIRST_SIZE, NODE_LINKS, NODE_MOST, NODE_PARENT } from '../src/tree-layout';
import { setWord, wordAt } from './bits';
import { MAX_TREE_DEPTH } from './probe';
import { sub } from './simd';
import { itemNumber, PLAN_COUNT_BITS, PLAN_SHIFT, plannedLinks, planTree, setItem, TreePlan } from './tree-build';
import { areaOf, clearLane, greater, isLeaf, lesser, linkAt, loadLane, nodeLeast, nodeMost } from './tree-node';
import { nodeOf, setLaneBox, sumOfThree } from './tree-node';

export class EntityTree {
  /** The root, then the other nodes, each after its parent. */
  nodes!: usize;
  nodesEnd!: usize;
  roomEnd!: usize;
  /** How many entities have been inserted one by one since the tree was built. */
  inserted!: u32;
  /** Bitsets: belongs in the tree; is in it; has a new box (left clear). */
  members!: usize;
  present!: usize;
  moved!: usize;
  /** Columns: the entity's box, and the address of its lane. */
  boxes!: usize;
  lanes!: usize;
}

/** When more than one entity in this many has moved, one pass over all nodes is quicker than a walk for each. */
const FEW = 8;

/** @inline */
function sizeOf(node: usize): f32 {
  return sumOfThree(sub(nodeMost(node), nodeLeast(node)));
}

/** Gives the lane above the node the box round its children, and returns the node above. */
function fitParent(node: usize): usize {
  const lane = load<u32>(node, NODE_PARENT);
  if (lane) setLaneBox(lane, nodeLeast(node), nodeMost(node));
  return nodeOf(lane);
}

function fitAncestors(node: usize): void {
  while (node) node = fitParent(node);
}

function putEntity(tree: EntityTree, lane: usize, entity: u32): void {
  const box = tree.boxes + entity * BOX_BYTES;
  setLaneBox(lane, v128.load(box), v128.load(box, 16));
  store<u32>(lane, entity * 2 + 1, NODE_LINKS);
  setWord(tree.lanes, entity, <u32>lane);
}

function remove(tree: EntityTree, entity: u32): void {
  let node: usize = 0;
  for (let lane = wordAt(tree.lanes, entity); lane;) {
    clearLane(lane);
    node = nodeOf(lane);
    if (!i32x4.all_true(i32x4.eq(v128.load(node, NODE_LINKS), i32x4.splat(EMPTY_LINK)))) break;
    lane = load<u32>(node, NODE_PARENT);
    store<u32>(node, 0, NODE_PARENT);
  }
  fitAncestors(node);
}

/** The lane where a box adds the least surface. Ties go to the lanes in `turn`, so equal boxes make no chain. */
function cheapestLane(node: usize, least: v128, most: v128, turn: u32): usize {
  const own = areaOf(least, most);
  let best = node;
  let bestCost: f32 = Infinity;
  for (let index: u32 = 0; index < 4; index++) {
    const lane = node + ((index + turn) & 3) * 4;
    const link = linkAt(lane);
    const laneLeast = loadLane(lane);
    const laneMost = loadLane(lane + NODE_MOST);
    let cost = areaOf(lesser(least, laneLeast), greater(most, laneMost));
    if (link == EMPTY_LINK) cost = own * 1.01;
    else cost += isLeaf(link) ? own * 0.02 : own - areaOf(laneLeast, laneMost);
    if (cost < bestCost) {
      best = lane;
      bestCost = cost;
    }
  }
  return best;
}

/** Says whether there was room. */
function insert(tree: EntityTree, entity: u32): bool {
  const box = tree.boxes + entity * BOX_BYTES;
  let node = tree.nodes;
  for (let depth = 1; depth < MAX_TREE_DEPTH; depth++) {
    const lane = cheapestLane(node, v128.load(box), v128.load(box, 16), rotr(entity, depth * 2 - 2));
    const link = linkAt(lane);
    if (!isLeaf(link)) {
      node = link;
      continue;
    }
    if (link == EMPTY_LINK) {
      putEntity(tree, lane, entity);
    } else {
      node = tree.nodesEnd;
      if (node == tree.roomEnd) return false;
      tree.nodesEnd += NODE_BYTES;
      putEntity(tree, node, link >> 1);
      putEntity(tree, node + 4, entity);
      clearLane(node + 8);
      clearLane(node + 12);
      store<u32>(node, lane, NODE_PARENT);
      store<f32>(node, sizeOf(node), NODE_FIRST_SIZE);
      store<u32>(lane, node, NODE_LINKS);
    }
    fitAncestors(node);
    tree.inserted++;
    return true;
  }
  return false;
}

/** Whether the entity's new box is still inside the node that holds it. */
function staysInNode(tree: EntityTree, entity: u32): bool {
  const node = nodeOf(wordAt(tree.lanes, entity));
  const box = tree.boxes + entity * BOX_BYTES;
  const inside = v128.and(f32x4.ge(v128.load(box), nodeLeast(node)), f32x4.le(v128.load(box, 16), nodeMost(node)));
  return (i32x4.bitmask(inside) & 7) == 7;
}

/** Fits every node, and says whether the tree is still good: few nodes are much larger than they began. */
function fitAll(tree: EntityTree): bool {
  let swollen: u32 = 0;
  for (let node = tree.nodesEnd - NODE_BYTES; node > tree.nodes; node -= NODE_BYTES) {
    fitParent(node);
    swollen += <u32>(sizeOf(node) > load<f32>(node, NODE_FIRST_SIZE) * 1.5);
  }
  return swollen * 3 * NODE_BYTES <= <u32>(tree.nodesEnd - tree.nodes);
}

/** Catches up with `members` and `moved`. Returns false, perhaps half way, if the tree should be built anew instead. */
export function updateEntityTree(tree: EntityTree, words: u32): bool {
  let count: u32 = 0;
  let moving: u32 = 0;
  let arriving: u32 = 0;
  for (let word: u32 = 0; word < words; word++) {
    const members = wordAt(tree.members, word);
    count += popcnt(members);
    moving += popcnt(members & wordAt(tree.moved, word));
    arriving += popcnt(members & ~wordAt(tree.present, word));
  }
  if (!tree.nodes || tree.inserted + arriving * 4 > count + 32) return false;
  const inBulk = moving * FEW > count;
  for (let word: u32 = 0; word < words; word++) {
    const members = wordAt(tree.members, word);
    const present = wordAt(tree.present, word);
    for (let bits = (members ^ present) | (members & wordAt(tree.moved, word)); bits; bits &= bits - 1) {
      const entity = word * 32 + ctz(bits);
      const bit = bits & -bits;
      if (members & present & bit && (inBulk || staysInNode(tree, entity))) {
        putEntity(tree, wordAt(tree.lanes, entity), entity);
        continue;
      }
      if (present & bit) remove(tree, entity);
      if (members & bit && !insert(tree, entity)) return false;
    }
    setWord(tree.present, word, members);
    setWord(tree.moved, word, 0);
  }
  return !inBulk || fitAll(tree);
}

/** Plans a tree over all members. `plan.items` must have room for them. */
export function planEntityTree(tree: EntityTree, plan: TreePlan, words: u32): void {
  plan.count = 0;
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = wordAt(tree.members, word); bits; bits &= bits - 1) {
      const entity = word * 32 + ctz(bits);
      const box = tree.boxes + entity * BOX_BYTES;
      setItem(plan.items + plan.count++ * BOX_BYTES, v128.load(box), v128.load(box, 16), entity);
    }
    setWord(tree.present, word, wordAt(tree.members, word));
    setWord(tree.moved, word, 0);
  }
  planTree(plan);
}

/** `nodes` has room for `room` nodes, which is at least the plan's number. */
export function layOutEntityTree(tree: EntityTree, plan: TreePlan, nodes: usize, room: u32): void {
  tree.nodes = nodes;
  tree.nodesEnd = nodes + plan.nodes * NODE_BYTES;
  tree.roomEnd = nodes + room * NODE_BYTES;
  tree.inserted = 0;
  for (let index = <i32>plan.nodes - 1; index >= 0; index--) {
    const node = nodes + index * NODE_BYTES;
    for (let offset = 0; offset < 16; offset += 4) {
      const planned = load<u32>(plannedLinks(plan) + index * 16 + offset);
      const child = nodes + (planned >> PLAN_SHIFT) * NODE_BYTES;
      if (!planned) {
        clearLane(node + offset);
      } else if (planned & PLAN_COUNT_BITS) {
        putEntity(tree, node + offset, itemNumber(plan, planned >> PLAN_SHIFT));
      } else {
        store<u32>(node + offset, child, NODE_LINKS);
        store<u32>(child, node + offset, NODE_PARENT);
        fitParent(child);
      }
    }
    store<f32>(node, sizeOf(node), NODE_FIRST_SIZE);
  }
  store<u32>(nodes, 0, NODE_PARENT);
}
