// A probe is a cast made ready for testing four volumes at once. It is widened by more than rounding can amount to,
// so it never misses a volume that the exact cast meets, and no answer depends on the shape of a tree.
import { VOLUME_SPHERE } from '../src/layout';
import { CAST_DIRECTION, CAST_FAR, CAST_HALF_EXTENTS, CAST_NEAR, CAST_ORIGIN, NODE_BYTES } from '../src/tree-layout';
import { NODE_MOST, ORIENTED_AXES, ORIENTED_BYTES, ORIENTED_HALVES, SPHERES_BYTES } from '../src/tree-layout';
import { MeshTree } from './mesh-tree';
import { add, madd, mul, splat, sub } from './simd';
import { greater, isLeaf, lesser, linkAt } from './tree-node';

/** Sixteen times the rounding error of a float. */
export const ROUNDING: f32 = 9.5367431640625e-7;

// Offsets in a probe. Each of the first three is an x, a y and a z vector with the same value in every lane.
const ENTRY_ORIGIN = 0;
const EXIT_ORIGIN = 48;
const INVERSE = 96;
const NEAR = 144;
export const PROBE_FAR = 160;
/** Out: where the probe enters each of the four volumes last tested. */
export const PROBE_ENTRIES = 176;
/** x, y and z in one vector each. */
export const PROBE_ORIGIN = 192;
const DIRECTION = 208;
export const PROBE_WIDTH = 224;
/** For each axis, where in a node the side lies that the probe enters by; then the side it leaves by. */
const ENTRY_SIDES = 240;
const EXIT_SIDES = 256;
export const PROBE_BYTES = 272;

/** A walk's stack holds a link and its entry distance, for up to three lanes at each depth. */
export const MAX_TREE_DEPTH = 64;
export const STACK_BYTES = (MAX_TREE_DEPTH * 3 + 8) * 8;

/** @inline */
export function doubleAt(doubles: usize, index: u32): f64 {
  return load<f64>(doubles + (index << 3));
}

/** @inline */
export function setDouble(doubles: usize, index: u32, value: f64): void {
  store<f64>(doubles + (index << 3), value);
}

/** Three doubles as floats. They were just written one by one, and a wider load would have to wait for them. @inline */
function narrow(doubles: usize): v128 {
  const xy = f32x4.demote_f64x2_zero(v128.load64_lane(doubles, v128.load64_zero(doubles), 1, 8));
  return v128.shuffle<u64>(xy, f32x4.demote_f64x2_zero(v128.load64_zero(doubles, 16)), 0, 2);
}

/** The greatest of x, y and z, in all three. @inline */
function greatestOfThree(vector: v128): v128 {
  return greater(
    greater(vector, v128.shuffle<f32>(vector, vector, 1, 2, 0, 0)),
    v128.shuffle<f32>(vector, vector, 2, 0, 1, 1),
  );
}

/** @inline */
function spread(to: usize, vector: v128): void {
  v128.store(to, v128.shuffle<f32>(vector, vector, 0, 0, 0, 0));
  v128.store(to, v128.shuffle<f32>(vector, vector, 1, 1, 1, 1), 16);
  v128.store(to, v128.shuffle<f32>(vector, vector, 2, 2, 2, 2), 32);
}

/** @inline */
export function setProbeFar(probe: usize, far: f64): void {
  v128.store(probe, splat(<f32>(far < 3e38 ? far : 3e38)), PROBE_FAR);
}

/** `line` has the origin, direction and half extents, in the tree's space; `cast` has the range. */
export function aimProbe(probe: usize, line: usize, cast: usize, reach: f32): void {
  const origin = narrow(line + CAST_ORIGIN * 8);
  const direction = narrow(line + CAST_DIRECTION * 8);
  const half = narrow(line + CAST_HALF_EXTENTS * 8);
  const size = add(greatestOfThree(add(f32x4.abs(origin), half)), splat(reach + 1e-12));
  const width = madd(size, splat(ROUNDING), half);
  const signs = v128.and(direction, splat(-0));
  const lead = v128.or(width, signs);
  spread(probe + ENTRY_ORIGIN, add(origin, lead));
  spread(probe + EXIT_ORIGIN, sub(origin, lead));
  // A finite inverse keeps NaN out of the test of a ray that runs along a side.
  spread(probe + INVERSE, f32x4.div(splat(1), v128.or(greater(splat(1e-30), f32x4.abs(direction)), signs)));
  v128.store(probe, splat(<f32>doubleAt(cast, CAST_NEAR)), NEAR);
  setProbeFar(probe, doubleAt(cast, CAST_FAR));
  v128.store(probe, origin, PROBE_ORIGIN);
  v128.store(probe, direction, DIRECTION);
  v128.store(probe, width, PROBE_WIDTH);
  const swap = v128.and(i32x4.shr_s(direction, 31), i32x4.splat(NODE_MOST));
  v128.store(probe, i32x4.add(i32x4(0, 16, 32, 0), swap), ENTRY_SIDES);
  v128.store(probe, i32x4.sub(i32x4(NODE_MOST, NODE_MOST + 16, NODE_MOST + 32, 0), swap), EXIT_SIDES);
}

/** @inline */
function distanceToSide(probe: usize, node: usize, sides: u32, origins: u32, axis: u32): v128 {
  const side = v128.load(node + load<u32>(probe + sides + axis * 4));
  return mul(sub(side, v128.load(probe + origins + axis * 16)), v128.load(probe + INVERSE + axis * 16));
}

/** @inline */
function report(probe: usize, entry: v128, exit: v128): u32 {
  v128.store(probe, entry, PROBE_ENTRIES);
  return i32x4.bitmask(f32x4.le(entry, exit));
}

/** A bit for each of a node's boxes that the probe meets. @inline */
export function meetBoxes(probe: usize, node: usize): u32 {
  const entryX = greater(v128.load(probe, NEAR), distanceToSide(probe, node, ENTRY_SIDES, ENTRY_ORIGIN, 0));
  const entryY = distanceToSide(probe, node, ENTRY_SIDES, ENTRY_ORIGIN, 1);
  const entryZ = distanceToSide(probe, node, ENTRY_SIDES, ENTRY_ORIGIN, 2);
  const exitX = lesser(v128.load(probe, PROBE_FAR), distanceToSide(probe, node, EXIT_SIDES, EXIT_ORIGIN, 0));
  const exitY = distanceToSide(probe, node, EXIT_SIDES, EXIT_ORIGIN, 1);
  const exitZ = distanceToSide(probe, node, EXIT_SIDES, EXIT_ORIGIN, 2);
  return report(probe, greater(entryX, greater(entryY, entryZ)), lesser(exitX, lesser(exitY, exitZ)));
}

/** Four vectors, each dotted with the one at `vector`. */
function dotWith(x: v128, y: v128, z: v128, vector: usize): v128 {
  return madd(
    x,
    v128.load32_splat(vector),
    madd(y, v128.load32_splat(vector, 4), mul(z, v128.load32_splat(vector, 8))),
  );
}

/** As `meetBoxes`, for a tree of spheres or oriented boxes. */
export function meetVolumes(probe: usize, tree: MeshTree, node: usize): u32 {
  const isRound = tree.kind == VOLUME_SPHERE;
  const volumes = tree.volumes + ((node - tree.nodes) / NODE_BYTES) * (isRound ? SPHERES_BYTES : ORIENTED_BYTES);
  const x = sub(v128.load(volumes), v128.load32_splat(probe, PROBE_ORIGIN));
  const y = sub(v128.load(volumes, 16), v128.load32_splat(probe, PROBE_ORIGIN + 4));
  const z = sub(v128.load(volumes, 32), v128.load32_splat(probe, PROBE_ORIGIN + 8));
  let entry = v128.load(probe, NEAR);
  let exit = v128.load(probe, PROBE_FAR);
  if (isRound) {
    const dx = v128.load32_splat(probe, DIRECTION);
    const dy = v128.load32_splat(probe, DIRECTION + 4);
    const dz = v128.load32_splat(probe, DIRECTION + 8);
    const speedSquared = greater(splat(1e-36), dotWith(dx, dy, dz, probe + DIRECTION));
    const middle = f32x4.div(dotWith(x, y, z, probe + DIRECTION), speedSquared);
    const asideX = sub(x, mul(dx, middle));
    const asideY = sub(y, mul(dy, middle));
    const asideZ = sub(z, mul(dz, middle));
    const radius = add(v128.load(volumes, 48), dotWith(splat(1), splat(1), splat(1), probe + PROBE_WIDTH));
    const slack = sub(mul(radius, radius), madd(asideX, asideX, madd(asideY, asideY, mul(asideZ, asideZ))));
    // A miss has the root of a negative number, and that NaN must reach the comparison.
    const half = f32x4.div(f32x4.sqrt(slack), f32x4.sqrt(speedSquared));
    return report(probe, greater(sub(middle, half), entry), lesser(add(middle, half), exit));
  }
  for (let index = 0; index < 3; index++) {
    const axis = volumes + ORIENTED_AXES + index * 48;
    const ax = v128.load(axis);
    const ay = v128.load(axis, 16);
    const az = v128.load(axis, 32);
    const width = dotWith(f32x4.abs(ax), f32x4.abs(ay), f32x4.abs(az), probe + PROBE_WIDTH);
    const half = add(v128.load(volumes + index * 16, ORIENTED_HALVES), width);
    const speed = dotWith(ax, ay, az, probe + DIRECTION);
    const middle = v128.xor(madd(ax, x, madd(ay, y, mul(az, z))), v128.and(speed, splat(-0)));
    const inverse = f32x4.div(splat(1), greater(splat(1e-30), f32x4.abs(speed)));
    entry = greater(mul(sub(middle, half), inverse), entry);
    exit = lesser(mul(add(middle, half), inverse), exit);
  }
  return report(probe, entry, exit);
}

/** Pushes the lanes that were met, the nearest last. Returns the new top. @inline */
export function pushLanes(probe: usize, node: usize, lanes: u32, base: usize): usize {
  let top = base;
  for (; lanes; lanes &= lanes - 1, top += 8) {
    const lane = ctz(lanes) << 2;
    const entry = load<f32>(probe + lane, PROBE_ENTRIES);
    let at = top;
    for (; at > base && load<f32>(at - 4) < entry; at -= 8) store<u64>(at, load<u64>(at - 8));
    store<u32>(at, linkAt(node + lane));
    store<f32>(at, entry, 4);
  }
  return top;
}

/** Starts a walk, and returns the top of its stack. @inline */
export function pushRoot(stack: usize, root: usize): usize {
  store<u64>(stack, <u64>root);
  return stack + 8;
}

/**
 * Walks on to the nearest leaf that is still in range, and returns where on the stack it lies, which is also the top
 * to go on from; or 0 at the end. `tree` is only needed for volumes other than boxes.
 */
export function nextLeaf(probe: usize, stack: usize, top: usize, tree: MeshTree | null): usize {
  while (top > stack) {
    top -= 8;
    if (load<f32>(top, 4) > load<f32>(probe, PROBE_FAR)) continue;
    const link = load<u32>(top);
    if (isLeaf(link)) return top;
    top = pushLanes(probe, link, tree && tree.kind ? meetVolumes(probe, tree, link) : meetBoxes(probe, link), top);
  }
  return 0;
}
