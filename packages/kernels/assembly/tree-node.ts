// The four-wide nodes that trees of triangles and trees of entities share: see `NODE_BYTES`.
import { EMPTY_LINK, NODE_LINKS, NODE_MOST } from '../src/tree-layout';
import { highHalves, lowHalves, mul, splat, sub, zipHigh, zipLow } from './simd';

/** Keeps `kept` where `other` is NaN. @inline */
export function lesser(kept: v128, other: v128): v128 {
  return f32x4.pmin(kept, other);
}

/** Keeps `kept` where `other` is NaN. @inline */
export function greater(kept: v128, other: v128): v128 {
  return f32x4.pmax(kept, other);
}

/** @inline */
export function sumOfThree(vector: v128): f32 {
  return f32x4.extract_lane(vector, 0) + f32x4.extract_lane(vector, 1) + f32x4.extract_lane(vector, 2);
}

/** Half a box's surface. @inline */
export function areaOf(least: v128, most: v128): f32 {
  const size = sub(most, least);
  return sumOfThree(mul(size, v128.shuffle<f32>(size, size, 1, 2, 0, 0)));
}

/** The least lane of each of three vectors, as x, y and z. @inline */
export function leastOfLanes(x: v128, y: v128, z: v128): v128 {
  const xy = lesser(zipLow(x, y), zipHigh(x, y));
  const zz = lesser(zipLow(z, z), zipHigh(z, z));
  return lesser(lowHalves(xy, zz), highHalves(xy, zz));
}

/** @inline */
export function mostOfLanes(x: v128, y: v128, z: v128): v128 {
  const xy = greater(zipLow(x, y), zipHigh(x, y));
  const zz = greater(zipLow(z, z), zipHigh(z, z));
  return greater(lowHalves(xy, zz), highHalves(xy, zz));
}

/** The least corner of the box round a node's children. @inline */
export function nodeLeast(node: usize): v128 {
  return leastOfLanes(v128.load(node), v128.load(node, 16), v128.load(node, 32));
}

/** @inline */
export function nodeMost(node: usize): v128 {
  return mostOfLanes(v128.load(node, NODE_MOST), v128.load(node, NODE_MOST + 16), v128.load(node, NODE_MOST + 32));
}

/** A lane's address is its node's plus 0, 4, 8 or 12. @inline */
export function nodeOf(lane: usize): usize {
  return lane & ~15;
}

/** @inline */
export function linkAt(lane: usize): u32 {
  return load<u32>(lane, NODE_LINKS);
}

/** @inline */
export function isLeaf(link: u32): bool {
  return (link & 1) != 0;
}

/** x, y and z from one lane of three vectors in a row. @inline */
export function loadLane(lane: usize): v128 {
  return v128.load32_lane(lane, v128.load32_lane(lane, v128.load32_zero(lane), 1, 16), 2, 32);
}

/** @inline */
export function storeLane(lane: usize, vector: v128): void {
  v128.store32_lane(lane, vector, 0);
  v128.store32_lane(lane, vector, 1, 16);
  v128.store32_lane(lane, vector, 2, 32);
}

/** @inline */
export function setLaneBox(lane: usize, least: v128, most: v128): void {
  storeLane(lane, least);
  storeLane(lane + NODE_MOST, most);
}

export function clearLane(lane: usize): void {
  setLaneBox(lane, splat(Infinity), splat(-Infinity));
  store<u32>(lane, EMPTY_LINK, NODE_LINKS);
}
