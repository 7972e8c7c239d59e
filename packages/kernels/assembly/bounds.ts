import { AFFINE_BYTES, BOX_BYTES, VOLUME_OBB, VOLUME_SPHERE } from '../src/layout';
import { composeFour, multiplyAffine, positionLane } from './affine';
import { activeBlock, BLOCK_WORDS, blockAt, setBlock, setWord, wordAt } from './bits';
import { add, floatAt, highHalves, lowHalves, madd, mul, splat, sub, zipHigh, zipLow } from './simd';

/** Addresses. Every column is indexed by entity. */
export class BoundsJob {
  /** Bitset: has bounds. */
  members!: usize;
  /** Bitset: keeps its world box, unless it is dirty. */
  frozen!: usize;
  /** Bitset: is waiting for its box. It is left clear. */
  dirty!: usize;
  /** The local volume: a byte, three floats, three floats, a float, and a quaternion. */
  kind!: usize;
  center!: usize;
  halfExtents!: usize;
  radius!: usize;
  rotation!: usize;
  /** Affine world matrices. */
  world!: usize;
  /** In and out: world-space boxes. */
  box!: usize;
  /** Bitset, out: the box changed in this call. */
  changed!: usize;
}

/** Stands in for an infinite extent, which would turn a matrix's zeros into NaN. */
const VAST: f32 = 1e30;
const ACTIVE = memory.data(16, 16);
const FRAMES = memory.data(4 * AFFINE_BYTES, 16);

/** The matrix from an oriented box's own axes and centre to the world. */
function orientedFrame(world: usize, center: usize, rotation: usize): usize {
  const one = splat(1);
  composeFour(
    FRAMES,
    v128.load32_splat(center),
    v128.load32_splat(center, 4),
    v128.load32_splat(center, 8),
    v128.load32_splat(rotation),
    v128.load32_splat(rotation, 4),
    v128.load32_splat(rotation, 8),
    v128.load32_splat(rotation, 12),
    one,
    one,
    one,
  );
  multiplyAffine(FRAMES, world, FRAMES, positionLane());
  return FRAMES;
}

/** @inline */
function extentAt(address: usize): v128 {
  return f32x4.pmin(v128.load32_splat(address), splat(VAST));
}

/** Writes the tightest box round the transformed volume, shear and all. Says whether it changed. @inline */
function updateBox(job: BoundsJob, entity: u32): bool {
  const kind = load<u8>(job.kind + entity);
  const center = job.center + entity * 12;
  let matrix = job.world + entity * AFFINE_BYTES;
  if (kind == VOLUME_OBB) matrix = orientedFrame(matrix, center, job.rotation + entity * 16);

  const zero = splat(0);
  const low01 = zipLow(v128.load(matrix), v128.load(matrix, 16));
  const high01 = zipHigh(v128.load(matrix), v128.load(matrix, 16));
  const low2 = zipLow(v128.load(matrix, 32), zero);
  const high2 = zipHigh(v128.load(matrix, 32), zero);
  const xAxis = lowHalves(low01, low2);
  const yAxis = highHalves(low01, low2);
  const zAxis = lowHalves(high01, high2);
  let middle = highHalves(high01, high2);
  if (kind != VOLUME_OBB) {
    const xy = madd(xAxis, v128.load32_splat(center), mul(yAxis, v128.load32_splat(center, 4)));
    middle = add(xy, madd(zAxis, v128.load32_splat(center, 8), middle));
  }

  let reach = zero;
  if (kind == VOLUME_SPHERE) {
    const stretch = f32x4.sqrt(madd(xAxis, xAxis, madd(yAxis, yAxis, mul(zAxis, zAxis))));
    reach = mul(stretch, splat(min(floatAt(job.radius, entity), VAST)));
  } else {
    const half = job.halfExtents + entity * 12;
    const xy = madd(f32x4.abs(xAxis), extentAt(half), mul(f32x4.abs(yAxis), extentAt(half + 4)));
    reach = madd(f32x4.abs(zAxis), extentAt(half + 8), xy);
  }

  const box = job.box + entity * BOX_BYTES;
  const least = sub(middle, reach);
  const most = add(middle, reach);
  if (!v128.any_true(v128.or(v128.xor(least, v128.load(box)), v128.xor(most, v128.load(box, 16))))) return false;
  v128.store(box, least);
  v128.store(box, most, 16);
  return true;
}

/** Computes world boxes: of the dirty entities, and with `all` of every other that is not frozen. */
export function updateWorldBoxes(job: BoundsJob, words: u32, all: bool): void {
  const members = job.members;
  const dirty = job.dirty;
  const changed = job.changed;
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    const active = activeBlock(members, dirty, job.frozen, block, all);
    // A new entity counts as changed even if its box is that of the last one with its id.
    setBlock(changed, block, v128.and(active, blockAt(dirty, block)));
    setBlock(dirty, block, i32x4.splat(0));
    if (!v128.any_true(active)) continue;
    v128.store(ACTIVE, active);
    for (let word = block; word < block + BLOCK_WORDS; word++) {
      let changedBits = wordAt(changed, word);
      for (let bits = wordAt(ACTIVE, word - block); bits; bits &= bits - 1) {
        if (updateBox(job, word * 32 + ctz(bits))) changedBits |= bits & -bits;
      }
      setWord(changed, word, changedBits);
    }
  }
}
