import { AFFINE_BYTES, BOX_BYTES } from '../src/layout';
import { SKIN_NORMALS, SKIN_POSITIONS } from '../src/pose-layout';
import { wordAt } from './bits';
import { add, floatAt, highHalves, lowHalves, madd, mul, splat, storeVec3, sub, zipHigh, zipLow } from './simd';

/** Boxes that hold a mesh in any pose. Each is a centre and half extents, as two vectors. */
export class MeshReach {
  /** A word for each joint that moves a vertex, and the box round those vertices. With no skin, one box round all. */
  boxCount!: u32;
  joints!: usize;
  boxes!: usize;
  /** For each morph target, the box round its offsets. */
  targetCount!: u32;
  targetBoxes!: usize;
}

/** A mesh's vertices, for posing on the CPU. */
export class SkinData {
  vertexCount!: u32;
  /** Three floats for each vertex, and as many again for each morph target. */
  vectors!: usize;
  targetCount!: u32;
  offsets!: usize;
  /** So many joints (words) and weights (floats that sum to 1) for each vertex. */
  influences!: u32;
  joints!: usize;
  weights!: usize;
}

/**
 * Writes the centre and half extents of a box round the posed mesh, and returns the radius of a sphere round that.
 * A skinned vertex is a mean of where its joints put it, so the box round their boxes holds it.
 */
export function boundPose(
  reach: MeshReach,
  skinning: usize,
  jointCount: u32,
  weights: usize,
  weightCount: u32,
  center: usize,
  halfExtents: usize,
): f32 {
  const zero = splat(0);
  let shift = zero;
  let growth = zero;
  for (let target: u32 = 0; target < min(reach.targetCount, weightCount); target++) {
    const weight = v128.load32_splat(weights + target * 4);
    shift = madd(v128.load(reach.targetBoxes + target * BOX_BYTES), weight, shift);
    growth = madd(v128.load(reach.targetBoxes + target * BOX_BYTES, 16), f32x4.abs(weight), growth);
  }

  let least = splat(Infinity);
  let most = splat(-Infinity);
  const boxes = reach.boxes;
  const joints = reach.joints;
  for (let index: u32 = 0, count = reach.boxCount; index < count; index++) {
    let middle = add(v128.load(boxes + index * BOX_BYTES), shift);
    let half = add(v128.load(boxes + index * BOX_BYTES, 16), growth);
    if (jointCount) {
      const matrix = skinning + min(wordAt(joints, index), jointCount - 1) * AFFINE_BYTES;
      const low01 = zipLow(v128.load(matrix), v128.load(matrix, 16));
      const high01 = zipHigh(v128.load(matrix), v128.load(matrix, 16));
      const low2 = zipLow(v128.load(matrix, 32), zero);
      const high2 = zipHigh(v128.load(matrix, 32), zero);
      const xAxis = lowHalves(low01, low2);
      const yAxis = highHalves(low01, low2);
      const zAxis = lowHalves(high01, high2);
      middle = add(combine(xAxis, yAxis, zAxis, middle), highHalves(high01, high2));
      half = combine(f32x4.abs(xAxis), f32x4.abs(yAxis), f32x4.abs(zAxis), half);
    }
    least = f32x4.pmin(least, sub(middle, half));
    most = f32x4.pmax(most, add(middle, half));
  }

  // A little extra covers the rounding of the skinning itself.
  const slack = mul(add(f32x4.abs(least), f32x4.abs(most)), splat(1e-6));
  const extents = madd(sub(most, least), splat(0.5), slack);
  storeVec3(center, mul(add(least, most), splat(0.5)));
  storeVec3(halfExtents, extents);
  return sqrt(sumLanes(mul(extents, extents)));
}

/** `x * by.x + y * by.y + z * by.z` @inline */
function combine(x: v128, y: v128, z: v128, by: v128): v128 {
  const xy = madd(x, v128.shuffle<f32>(by, by, 0, 0, 0, 0), mul(y, v128.shuffle<f32>(by, by, 1, 1, 1, 1)));
  return madd(z, v128.shuffle<f32>(by, by, 2, 2, 2, 2), xy);
}

/** @inline */
function sumLanes(vector: v128): f32 {
  const pairs = add(vector, highHalves(vector, vector));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** The last lane is 0. @inline */
function crossRows(a: v128, b: v128): v128 {
  const turned = sub(mul(a, v128.shuffle<f32>(b, b, 1, 2, 0, 3)), mul(v128.shuffle<f32>(a, a, 1, 2, 0, 3), b));
  return v128.shuffle<f32>(turned, turned, 1, 2, 0, 3);
}

/** Morphs and skins each vector, and writes three floats for it. `kind` is `SKIN_POSITIONS` or one of its siblings. */
export function skinVectors(
  skin: SkinData,
  skinning: usize,
  jointCount: u32,
  weights: usize,
  weightCount: u32,
  kind: u32,
  to: usize,
): void {
  const bytes = skin.vertexCount * 12;
  memory.copy(to, skin.vectors, bytes);
  for (let target: u32 = 0; target < min(skin.targetCount, weightCount); target++) {
    const weight = floatAt(weights, target);
    if (weight == 0) continue;
    const offsets = skin.offsets + target * bytes;
    for (let at: u32 = 0; at < bytes; at += 12)
      storeVec3(to + at, madd(v128.load(offsets + at), splat(weight), v128.load(to + at)));
  }
  const influences = skin.influences;
  if (jointCount == 0 || influences == 0) return;

  const w: f32 = kind == SKIN_POSITIONS ? 1 : 0;
  for (let vertex: u32 = 0; vertex < skin.vertexCount; vertex++) {
    let row0 = splat(0);
    let row1 = row0;
    let row2 = row0;
    for (let slot = vertex * influences; slot < (vertex + 1) * influences; slot++) {
      const weight = v128.load32_splat(skin.weights + slot * 4);
      const matrix = skinning + min(wordAt(skin.joints, slot), jointCount - 1) * AFFINE_BYTES;
      row0 = madd(v128.load(matrix), weight, row0);
      row1 = madd(v128.load(matrix, 16), weight, row1);
      row2 = madd(v128.load(matrix, 32), weight, row2);
    }
    if (kind == SKIN_NORMALS) {
      // The cofactors keep a normal upright under uneven scale. The determinant's sign keeps it outwards in a mirror.
      const across0 = crossRows(row1, row2);
      const across1 = crossRows(row2, row0);
      const across2 = crossRows(row0, row1);
      const sign = splat(sumLanes(mul(row0, across0)) < 0 ? -1 : 1);
      row0 = mul(across0, sign);
      row1 = mul(across1, sign);
      row2 = mul(across2, sign);
    }
    const at = to + vertex * 12;
    const vector = f32x4.replace_lane(v128.load(at), 3, w);
    store<f32>(at, sumLanes(mul(row0, vector)));
    store<f32>(at, sumLanes(mul(row1, vector)), 4);
    store<f32>(at, sumLanes(mul(row2, vector)), 8);
  }
}
