// A ray against one mesh. Triangles are sheared so that the ray runs along an axis, where two that share an edge
// compute the same number for it with opposite signs: no ray slips between them (Woop, Benthin and Wald, 2013).
// Floats, four at a time and with a margin, only rule triangles out. Doubles decide.
import {
  BLOCK_BYTES,
  BLOCK_TRIANGLES,
  CAST_BACK_FACE,
  CAST_DIRECTION,
  CAST_ENTITY,
  CAST_FAR,
} from '../src/tree-layout';
import { CAST_NEAR, CAST_NORMAL, CAST_TRIANGLE, CAST_WEIGHTS, CORNER_BYTES } from '../src/tree-layout';
import { RAY_ANY, RAY_BACK, RAY_FRONT } from '../src/tree-layout';
import { localizeCast } from './local-cast';
import { endOfBlocks, firstBlock, MeshTree } from './mesh-tree';
import { aimProbe, doubleAt, meetBoxes, meetVolumes, PROBE_BYTES, PROBE_ENTRIES, PROBE_FAR } from './probe';
import { PROBE_WIDTH, pushLanes, setDouble, setProbeFar, STACK_BYTES } from './probe';
import { madd, mul, splat, sub } from './simd';
import { greater, isLeaf, lesser, linkAt } from './tree-node';

const LINE = memory.data(80, 16);
const PROBE = memory.data(PROBE_BYTES, 16);
const STACK = memory.data(STACK_BYTES, 16);
/** For each of the two axes across the ray, its slope and where it crosses zero of the third; then the margin. */
const SHEAR = memory.data(80, 16);
/** The same slopes as doubles, and the inverse of the speed along the third axis. */
const SLOPES = memory.data(24, 16);

/** One sheared coordinate of a corner. An axis is its offset in a corner: 0, 16 or 32. @inline */
function across(corner: usize, axis: u32, slope: f64, depth: f64): f64 {
  return <f64>load<f32>(corner + axis) - load<f64>(LINE + (axis >> 1)) - slope * depth;
}

/** @inline */
function straddles(a: f64, b: f64, c: f64): bool {
  return <bool>((<i32>(a <= 0) | <i32>(b <= 0) | <i32>(c <= 0)) & (<i32>(a >= 0) | <i32>(b >= 0) | <i32>(c >= 0)));
}

/** Records the triangle in `lane` if the ray hits it, and it is nearer, or as near with a lower number. */
function hitTriangle(cast: usize, lane: usize, entity: u32, flags: u32, x: u32, y: u32, z: u32): bool {
  const slopeX = doubleAt(SLOPES, 0);
  const slopeY = doubleAt(SLOPES, 1);
  const az = across(lane, z, 0, 0);
  const bz = across(lane + CORNER_BYTES, z, 0, 0);
  const cz = across(lane + 2 * CORNER_BYTES, z, 0, 0);
  const ax = across(lane, x, slopeX, az);
  const ay = across(lane, y, slopeY, az);
  const bx = across(lane + CORNER_BYTES, x, slopeX, bz);
  const by = across(lane + CORNER_BYTES, y, slopeY, bz);
  const cx = across(lane + 2 * CORNER_BYTES, x, slopeX, cz);
  const cy = across(lane + 2 * CORNER_BYTES, y, slopeY, cz);
  const u = cx * by - cy * bx;
  const v = ax * cy - ay * cx;
  const w = bx * ay - by * ax;
  const front = <i32>(u >= 0) & <i32>(v >= 0) & <i32>(w >= 0);
  const back = <i32>(u <= 0) & <i32>(v <= 0) & <i32>(w <= 0);
  if (!((front * RAY_FRONT + back * RAY_BACK) & flags)) return false;
  // Seen edge on, the signs above are only rounding, and would accept a ray anywhere in the triangle's plane.
  if (!straddles(ax, bx, cx) || !straddles(ay, by, cy)) return false;

  const share = 1 / (u + v + w);
  const distance = (az + (v * (bz - az) + w * (cz - az)) * share) * doubleAt(SLOPES, 2);
  const far = doubleAt(cast, CAST_FAR);
  if (!(distance >= doubleAt(cast, CAST_NEAR) && distance <= far)) return false;
  const triangle = <f64>load<i32>(lane, BLOCK_TRIANGLES);
  const holder = doubleAt(cast, CAST_ENTITY);
  if (distance == far && holder != 0) {
    if (holder < <f64>entity || (holder == <f64>entity && doubleAt(cast, CAST_TRIANGLE) < triangle)) return false;
  }
  setDouble(cast, CAST_FAR, distance + 0);
  setDouble(cast, CAST_ENTITY, <f64>(<i32>entity));
  setDouble(cast, CAST_TRIANGLE, triangle);
  setDouble(cast, CAST_WEIGHTS, abs(v * share));
  setDouble(cast, CAST_WEIGHTS + 1, abs(w * share));
  setDouble(cast, CAST_BACK_FACE, <f64>back);
  setProbeFar(PROBE, distance);
  return true;
}

/** @inline */
function shear(coordinate: usize, depth: v128, terms: usize): v128 {
  return sub(v128.load(coordinate), madd(depth, v128.load(terms), v128.load(terms, 16)));
}

/** A bit for each of a block's triangles that the ray may hit. @inline */
function screenBlock(block: usize, x: u32, y: u32, z: u32): u32 {
  const az = v128.load(block + z);
  const bz = v128.load(block + z, CORNER_BYTES);
  const cz = v128.load(block + z, 2 * CORNER_BYTES);
  const ax = shear(block + x, az, SHEAR);
  const bx = shear(block + x + CORNER_BYTES, bz, SHEAR);
  const cx = shear(block + x + 2 * CORNER_BYTES, cz, SHEAR);
  const ay = shear(block + y, az, SHEAR + 32);
  const by = shear(block + y + CORNER_BYTES, bz, SHEAR + 32);
  const cy = shear(block + y + 2 * CORNER_BYTES, cz, SHEAR + 32);
  const u = sub(mul(cx, by), mul(cy, bx));
  const v = sub(mul(ax, cy), mul(ay, cx));
  const w = sub(mul(bx, ay), mul(by, ax));
  const outside = greater(lesser(lesser(u, v), w), f32x4.neg(greater(greater(u, v), w)));
  return i32x4.bitmask(f32x4.ge(outside, v128.load(SHEAR, 64)));
}

/** An edge from the first corner, along one axis of the world. @inline */
function worldEdge(row: usize, lane: usize, corner: u32): f64 {
  const x = <f64>load<f32>(lane + corner * CORNER_BYTES) - <f64>load<f32>(lane);
  const y = <f64>load<f32>(lane + corner * CORNER_BYTES, 16) - <f64>load<f32>(lane, 16);
  const z = <f64>load<f32>(lane + corner * CORNER_BYTES, 32) - <f64>load<f32>(lane, 32);
  return <f64>load<f32>(row) * x + <f64>load<f32>(row, 4) * y + <f64>load<f32>(row, 8) * z;
}

/** The triangle's unit normal in the world, on the side that the ray comes from. */
function writeNormal(cast: usize, lane: usize, matrix: usize): void {
  const bx = worldEdge(matrix, lane, 1);
  const cx = worldEdge(matrix, lane, 2);
  const by = worldEdge(matrix + 16, lane, 1);
  const cy = worldEdge(matrix + 16, lane, 2);
  const bz = worldEdge(matrix + 32, lane, 1);
  const cz = worldEdge(matrix + 32, lane, 2);
  const dx = doubleAt(cast, CAST_DIRECTION);
  const dy = doubleAt(cast, CAST_DIRECTION + 1);
  const dz = doubleAt(cast, CAST_DIRECTION + 2);
  const x = by * cz - bz * cy;
  const y = bz * cx - bx * cz;
  const z = bx * cy - by * cx;
  const length = sqrt(x * x + y * y + z * z);
  const scale = copysign(1 / length, -(x * dx + y * dy + z * dz));
  setDouble(cast, CAST_NORMAL, length > 0 ? x * scale + 0 : -dx);
  setDouble(cast, CAST_NORMAL + 1, length > 0 ? y * scale + 0 : -dy);
  setDouble(cast, CAST_NORMAL + 2, length > 0 ? z * scale + 0 : -dz);
}

/** @inline */
function setShear(index: u32, axis: u32, z: u32, inverse: f64): void {
  const slope = doubleAt(LINE, CAST_DIRECTION + axis) * inverse;
  setDouble(SLOPES, index, slope);
  v128.store(SHEAR + index * 32, splat(<f32>slope));
  v128.store(SHEAR + index * 32, splat(<f32>(doubleAt(LINE, axis) - slope * doubleAt(LINE, z))), 16);
}

/** Improves the cast's hit, if the entity has a better one, and says whether it had. */
export function castRayAtMesh(cast: usize, tree: MeshTree, matrix: usize, entity: u32, flags: u32): bool {
  if (!localizeCast(LINE, cast, matrix)) return false;
  aimProbe(PROBE, LINE, cast, tree.reach);
  const speedX = abs(doubleAt(LINE, CAST_DIRECTION));
  const speedY = abs(doubleAt(LINE, CAST_DIRECTION + 1));
  const speedZ = abs(doubleAt(LINE, CAST_DIRECTION + 2));
  const overX = <u32>(speedY > speedX);
  const z = max(overX, (<u32>(speedZ > speedX) & <u32>(speedZ > speedY)) << 1);
  const inverse = 1 / doubleAt(LINE, CAST_DIRECTION + z);
  // The other two axes follow in turn, or change places for a ray that runs backwards, which keeps the winding.
  const x = (z + 1 + <u32>(inverse < 0)) % 3;
  const y = 3 - x - z;
  setShear(0, x, z, inverse);
  setShear(1, y, z, inverse);
  setDouble(SLOPES, 2, inverse);
  // A triangle that is hit lies within twice its span of the ray, which bounds the error of the products.
  const error = load<f32>(PROBE, PROBE_WIDTH) * 4;
  v128.store(SHEAR, splat(-error * (tree.span * 4 + error)), 64);

  const xAt = x * 16;
  const yAt = y * 16;
  const zAt = z * 16;
  const hasBoxes = tree.kind == 0;
  let best: usize = 0;
  let top = STACK;
  let link = <u32>tree.nodes;
  for (;;) {
    if (isLeaf(link)) {
      // One bit for each of the leaf's triangles leaves one hard branch for them all.
      const blocks = firstBlock(link);
      let suspects: u32 = 0;
      for (let block = endOfBlocks(link); block > blocks;) {
        block -= BLOCK_BYTES;
        suspects = (suspects << 4) | screenBlock(block, xAt, yAt, zAt);
      }
      for (; suspects; suspects &= suspects - 1) {
        const lane = blocks + (ctz(suspects) >> 2) * BLOCK_BYTES + (ctz(suspects) & 3) * 4;
        if (!hitTriangle(cast, lane, entity, flags, xAt, yAt, zAt)) continue;
        if (flags & RAY_ANY) return true;
        best = lane;
      }
    } else {
      const lanes = hasBoxes ? meetBoxes(PROBE, link) : meetVolumes(PROBE, tree, link);
      if (lanes) {
        const first = ctz(lanes) << 2;
        const others = lanes & (lanes - 1);
        if (!others) {
          link = linkAt(link + first);
        } else if (!(others & (others - 1))) {
          const second = ctz(others) << 2;
          const swap =
            -(<u32>(load<f32>(PROBE + second, PROBE_ENTRIES) < load<f32>(PROBE + first, PROBE_ENTRIES))) &
            (first ^ second);
          store<u32>(top, linkAt(link + (second ^ swap)));
          store<f32>(top, load<f32>(PROBE + (second ^ swap), PROBE_ENTRIES), 4);
          top += 8;
          link = linkAt(link + (first ^ swap));
        } else {
          top = pushLanes(PROBE, link, lanes, top) - 8;
          link = load<u32>(top);
        }
        continue;
      }
    }
    do top -= 8;
    while (top >= STACK && load<f32>(top, 4) > load<f32>(PROBE, PROBE_FAR));
    if (top < STACK) break;
    link = load<u32>(top);
  }
  if (best) writeNormal(cast, best, matrix);
  return best != 0;
}
