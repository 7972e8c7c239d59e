// Plans a four-wide tree over boxes, by the binned surface area heuristic. Items are boxes with a number in the spare
// lane of the least corner. The plan is four words for each node, parents first: 0 for an unused lane, else a node's
// index or a leaf's first item, shifted up, plus the leaf's number of items.
import { BOX_BYTES } from '../src/layout';
import { add, madd, splat, sub } from './simd';
import { areaOf, greater, lesser } from './tree-node';

export class TreePlan {
  /** In: room for `BUILD_BYTES_PER_ITEM` for each item and one more. The plan's words follow the items. */
  items!: usize;
  count!: u32;
  leafSize!: u32;
  /** In: 0 to halve the items in the order they come. */
  sorted!: u32;
  /** Out. */
  nodes!: u32;
  blocks!: u32;
  depth!: u32;
}

export const PLAN_SHIFT = 6;
export const PLAN_COUNT_BITS = 63;

/** Makes an item's number a normal float, since arithmetic on a subnormal lane is slow. */
const NUMBER_TAG = 0x40000000;
/** Below this depth items are halved, which bounds the stack of any walk. */
const MAX_SORTED_DEPTH: u32 = 32;
const MAX_BINS = 16;
/** A box, a count, and the cost of all the bins from this one up. */
const BIN_BYTES = 48;
const AXIS_BYTES = MAX_BINS * BIN_BYTES;
const BINS = memory.data(3 * AXIS_BYTES, 16);
/** For each depth, four runs of items: first, count and area. */
const RUNS = memory.data((MAX_SORTED_DEPTH + 16) * 64, 16);
/** Adding this leaves a float's nearest whole number in its low bits. */
const ROUNDER: f32 = 12582912;

/** @inline */
export function setItem(item: usize, least: v128, most: v128, id: u32): void {
  v128.store(item, i32x4.replace_lane(least, 3, id | NUMBER_TAG));
  v128.store(item, most, 16);
}

/** @inline */
export function itemNumber(plan: TreePlan, index: u32): u32 {
  return load<u32>(plan.items + index * BOX_BYTES, 12) & ~NUMBER_TAG;
}

/** @inline */
export function plannedLinks(plan: TreePlan): usize {
  return plan.items + plan.count * BOX_BYTES;
}

/** @inline */
function binsOf(least: v128, most: v128, start: v128, scale: v128, rounder: v128, mask: v128): v128 {
  return v128.and(madd(sub(add(least, most), start), scale, rounder), mask);
}

/** @inline */
function addToBin(bin: usize, least: v128, most: v128): void {
  v128.store(bin, lesser(v128.load(bin), least));
  v128.store(bin, greater(v128.load(bin, 16), most), 16);
  store<u32>(bin, load<u32>(bin, 32) + 1, 32);
}

/** @inline */
function setRun(run: usize, first: u32, count: u32, area: f32): void {
  store<u32>(run, first);
  store<u32>(run, count, 4);
  store<f32>(run, area, 8);
}

/** Leaves the lower part of a run in `run` and the upper in `rest`. Says whether there was a plane to part them at. */
function splitBySurface(plan: TreePlan, run: usize, rest: usize): bool {
  const first = load<u32>(run);
  const count = load<u32>(run, 4);
  const begin = plan.items + first * BOX_BYTES;
  const end = begin + count * BOX_BYTES;
  const far = splat(Infinity);
  const near = splat(-Infinity);
  let start = far;
  let stop = near;
  for (let item = begin; item < end; item += BOX_BYTES) {
    const center = add(v128.load(item), v128.load(item, 16));
    start = lesser(start, center);
    stop = greater(stop, center);
  }

  const bins = min<u32>(MAX_BINS, 3 + (count >> 2));
  const scale = f32x4.div(splat(<f32>bins - 0.01), greater(splat(1e-30), sub(stop, start)));
  const rounder = splat(ROUNDER);
  const mask = i32x4.splat(MAX_BINS - 1);
  // Rounding to the nearest then acts as rounding down.
  start = add(start, f32x4.div(splat(0.499), scale));
  for (let bin = BINS; bin < BINS + bins * BIN_BYTES; bin += BIN_BYTES) {
    for (let at = bin; at < BINS + 3 * AXIS_BYTES; at += AXIS_BYTES) {
      v128.store(at, far);
      v128.store(at, near, 16);
      store<u32>(at, 0, 32);
    }
  }
  const stride = i32x4.splat(BIN_BYTES);
  for (let item = begin; item < end; item += BOX_BYTES) {
    const least = v128.load(item);
    const most = v128.load(item, 16);
    const offsets = i16x8.mul(binsOf(least, most, start, scale, rounder, mask), stride);
    addToBin(BINS + i32x4.extract_lane(offsets, 0), least, most);
    addToBin(BINS + AXIS_BYTES + i32x4.extract_lane(offsets, 1), least, most);
    addToBin(BINS + 2 * AXIS_BYTES + i32x4.extract_lane(offsets, 2), least, most);
  }

  // Triangles are tested four at a time, so a part costs as much as its blocks.
  const shift: u32 = plan.leafSize < 4 ? 0 : 2;
  const spare: u32 = (1 << shift) - 1;
  let bestCost: f32 = Infinity;
  let bestAxis: u32 = 0;
  let bestBin: u32 = 0;
  let bestCount: u32 = 0;
  let lowerArea: f32 = 0;
  let upperArea: f32 = 0;
  for (let axis: u32 = 0; axis < 3; axis++) {
    const row = BINS + axis * AXIS_BYTES;
    let least = far;
    let most = near;
    for (let bin = row + (bins - 1) * BIN_BYTES; bin > row; bin -= BIN_BYTES) {
      least = lesser(least, v128.load(bin));
      most = greater(most, v128.load(bin, 16));
      store<f32>(bin, areaOf(least, most), 36);
    }
    least = far;
    most = near;
    let below: u32 = 0;
    for (let index: u32 = 1; index < bins; index++) {
      const bin = row + (index - 1) * BIN_BYTES;
      least = lesser(least, v128.load(bin));
      most = greater(most, v128.load(bin, 16));
      below += load<u32>(bin, 32);
      const lower = areaOf(least, most);
      const upper = load<f32>(bin, BIN_BYTES + 36);
      // An empty side costs infinity times zero, which is never less.
      const cost =
        lower * <f32>(<i32>((below + spare) >> shift)) + upper * <f32>(<i32>((count - below + spare) >> shift));
      if (!(cost < bestCost)) continue;
      bestCost = cost;
      bestAxis = axis;
      bestBin = index;
      bestCount = below;
      lowerArea = lower;
      upperArea = upper;
    }
  }
  if (bestCount == 0 || bestCount >= count) return false;

  // Every item is swapped, whichever side it is on, so that there is no branch to mispredict.
  const limit = i32x4.splat(bestBin);
  let boundary = begin;
  for (let item = begin; item < end; item += BOX_BYTES) {
    const least = v128.load(item);
    const most = v128.load(item, 16);
    const lower = i32x4.bitmask(i32x4.lt_s(binsOf(least, most, start, scale, rounder, mask), limit));
    v128.store(item, v128.load(boundary));
    v128.store(item, v128.load(boundary, 16), 16);
    v128.store(boundary, least);
    v128.store(boundary, most, 16);
    boundary += ((lower >> bestAxis) & 1) * BOX_BYTES;
  }
  setRun(run, first, bestCount, lowerArea);
  setRun(rest, first + bestCount, count - bestCount, upperArea);
  return true;
}

/** Halves a run between two whole leaves. Counts stand in for areas. */
function splitInOrder(plan: TreePlan, run: usize, rest: usize): void {
  const first = load<u32>(run);
  const count = load<u32>(run, 4);
  const lower = (((count + plan.leafSize - 1) / plan.leafSize) >> 1) * plan.leafSize;
  setRun(run, first, lower, <f32>lower);
  setRun(rest, first + lower, count - lower, <f32>(count - lower));
}

function planNode(plan: TreePlan, first: u32, count: u32, depth: u32): u32 {
  const index = plan.nodes++;
  plan.depth = max(plan.depth, depth + 1);
  const runs = RUNS + depth * 64;
  let end = runs + 16;
  setRun(runs, first, count, 0);
  for (; end < runs + 64; end += 16) {
    let largest: usize = 0;
    for (let run = runs; run < end; run += 16) {
      if (load<u32>(run, 4) > plan.leafSize && (!largest || load<f32>(run, 8) > load<f32>(largest, 8))) largest = run;
    }
    if (!largest) break;
    if (!plan.sorted || depth >= MAX_SORTED_DEPTH || !splitBySurface(plan, largest, end))
      splitInOrder(plan, largest, end);
  }
  let link = plannedLinks(plan) + index * 16;
  v128.store(link, i32x4.splat(0));
  for (let run = runs; run < end; run += 16, link += 4) {
    const items = load<u32>(run, 4);
    if (items > plan.leafSize) {
      store<u32>(link, planNode(plan, load<u32>(run), items, depth + 1) << PLAN_SHIFT);
    } else {
      store<u32>(link, (load<u32>(run) << PLAN_SHIFT) | items);
      plan.blocks += (items + 3) >> 2;
    }
  }
  return index;
}

export function planTree(plan: TreePlan): void {
  plan.nodes = plan.blocks = plan.depth = 0;
  planNode(plan, 0, plan.count, 0);
}
