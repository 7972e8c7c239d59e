// Affine matrices as three rows: see `AFFINE_FLOATS`.
import { AFFINE_BYTES } from '../src/layout';
import { add, madd, mul, splat, storeTransposed, sub } from './simd';

/** Writes four matrices in a row, one for each lane of position, unit quaternion and scale. @inline */
export function composeFour(
  to: usize,
  x: v128,
  y: v128,
  z: v128,
  qx: v128,
  qy: v128,
  qz: v128,
  qw: v128,
  sx: v128,
  sy: v128,
  sz: v128,
): void {
  const one = splat(1);
  const x2 = add(qx, qx);
  const y2 = add(qy, qy);
  const z2 = add(qz, qz);
  const yy = mul(qy, y2);
  const zz = mul(qz, z2);
  const xy = mul(qx, y2);
  const wz = mul(qw, z2);
  const xz = mul(qx, z2);
  const wy = mul(qw, y2);
  const xx = mul(qx, x2);
  const yz = mul(qy, z2);
  const wx = mul(qw, x2);
  storeTransposed(to, AFFINE_BYTES, mul(sub(one, add(yy, zz)), sx), mul(sub(xy, wz), sy), mul(add(xz, wy), sz), x);
  storeTransposed(to + 16, AFFINE_BYTES, mul(add(xy, wz), sx), mul(sub(one, add(xx, zz)), sy), mul(sub(yz, wx), sz), y);
  storeTransposed(to + 32, AFFINE_BYTES, mul(sub(xz, wy), sx), mul(add(yz, wx), sy), mul(sub(one, add(xx, yy)), sz), z);
}

const POSITION_LANE = memory.data<i32>([0, 0, 0, -1], 16);

/** The mask that `multiplyRow` needs. Load it once, outside the loop. @inline */
export function positionLane(): v128 {
  return v128.load(POSITION_LANE);
}

/** One row of a product: the left matrix's row at `left`, times the right matrix's three rows. @inline */
export function multiplyRow(left: usize, row0: v128, row1: v128, row2: v128, lane: v128): v128 {
  const xy = madd(v128.load32_splat(left), row0, mul(v128.load32_splat(left, 4), row1));
  return add(xy, madd(v128.load32_splat(left, 8), row2, v128.and(v128.load(left), lane)));
}

/** `to` may be either input. @inline */
export function multiplyAffine(to: usize, left: usize, right: usize, lane: v128): void {
  const row0 = v128.load(right);
  const row1 = v128.load(right, 16);
  const row2 = v128.load(right, 32);
  v128.store(to, multiplyRow(left, row0, row1, row2, lane));
  v128.store(to, multiplyRow(left + 16, row0, row1, row2, lane), 16);
  v128.store(to, multiplyRow(left + 32, row0, row1, row2, lane), 32);
}

/** @inline */
export function copyAffine(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
}
