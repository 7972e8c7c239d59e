// Four quaternions at a time, one in each lane. In memory they are four vectors: x, y, z and w.
import { ARC_ANGLE_VECTOR, ARC_KEY_VECTORS, ARC_SCALE_VECTOR } from '../src/pose-layout';
import { add, madd, mul, splat, sub } from './simd';

/** The series of acos²(1 − u), with the last term raised so that it is exact at u = 1. */
const ANGLE_SQUARED = memory.data<f32>([2, 0.33333334, 0.08888889, 0.02857143, 0.01015873, 0.00644872], 16);

/** The series of sin(x) / x in x². */
const SINC = memory.data<f32>([1, -0.16666667, 0.008333334, -0.0001984127, 0.0000026557], 16);

/** @inline */
function angleSquared(u: v128): v128 {
  let sum = madd(u, v128.load32_splat(ANGLE_SQUARED, 20), v128.load32_splat(ANGLE_SQUARED, 16));
  sum = madd(u, sum, v128.load32_splat(ANGLE_SQUARED, 12));
  sum = madd(u, sum, v128.load32_splat(ANGLE_SQUARED, 8));
  sum = madd(u, sum, v128.load32_splat(ANGLE_SQUARED, 4));
  return mul(u, madd(u, sum, v128.load32_splat(ANGLE_SQUARED)));
}

/** sin(share × angle) / angle. @inline */
function sineWeight(share: v128, angle2: v128): v128 {
  const x2 = mul(mul(share, share), angle2);
  let sum = madd(x2, v128.load32_splat(SINC, 16), v128.load32_splat(SINC, 12));
  sum = madd(x2, sum, v128.load32_splat(SINC, 8));
  sum = madd(x2, sum, v128.load32_splat(SINC, 4));
  return mul(share, madd(x2, sum, v128.load32_splat(SINC)));
}

/** @inline */
function dot(a: usize, b: usize): v128 {
  const xy = madd(v128.load(a), v128.load(b), mul(v128.load(a, 16), v128.load(b, 16)));
  return add(xy, madd(v128.load(a, 32), v128.load(b, 32), mul(v128.load(a, 48), v128.load(b, 48))));
}

/** Writes the lanes that `lanes` selects, and keeps the others. @inline */
export function storeLanes(to: usize, value: v128, lanes: v128): void {
  v128.store(to, v128.bitselect(value, v128.load(to), lanes));
}

/** Scales to unit length and writes the selected lanes. Zero stays zero, which composes to no rotation. @inline */
export function storeNormalized(to: usize, x: v128, y: v128, z: v128, w: v128, lanes: v128): void {
  const length = f32x4.sqrt(add(madd(x, x, mul(y, y)), madd(z, z, mul(w, w))));
  const scale = f32x4.div(splat(1), f32x4.pmax(length, splat(1e-20)));
  storeLanes(to, mul(x, scale), lanes);
  storeLanes(to + 16, mul(y, scale), lanes);
  storeLanes(to + 32, mul(z, scale), lanes);
  storeLanes(to + 48, mul(w, scale), lanes);
}

/** As `slerp`, from a key to the next. Both are of unit length and the arc is known, which halves the work. @inline */
export function followArc(to: usize, key: usize, share: v128, lanes: v128): void {
  const next = key + ARC_KEY_VECTORS * 16;
  const angle2 = v128.load(key, ARC_ANGLE_VECTOR * 16);
  const scale = v128.load(key, ARC_SCALE_VECTOR * 16);
  const ofKey = mul(sineWeight(sub(v128.load32_splat(SINC), share), angle2), f32x4.abs(scale));
  const ofNext = mul(sineWeight(share, angle2), scale);
  storeLanes(to, madd(v128.load(key), ofKey, mul(v128.load(next), ofNext)), lanes);
  storeLanes(to + 16, madd(v128.load(key, 16), ofKey, mul(v128.load(next, 16), ofNext)), lanes);
  storeLanes(to + 32, madd(v128.load(key, 32), ofKey, mul(v128.load(next, 32), ofNext)), lanes);
  storeLanes(to + 48, madd(v128.load(key, 48), ofKey, mul(v128.load(next, 48), ofNext)), lanes);
}

/** Turns from `a` toward `b` by the short way, at an even rate, to within 2e-5 radians. `to` may be either. @inline */
export function slerp(to: usize, a: usize, b: usize, share: v128, lanes: v128): void {
  const one = v128.load32_splat(SINC);
  const cosine = dot(a, b);
  const magnitude = f32x4.abs(cosine);
  const angle2 = angleSquared(sub(one, magnitude));
  const ofA = sineWeight(sub(one, share), angle2);
  const ofB = v128.xor(sineWeight(share, angle2), v128.xor(cosine, magnitude));
  storeNormalized(
    to,
    madd(v128.load(a), ofA, mul(v128.load(b), ofB)),
    madd(v128.load(a, 16), ofA, mul(v128.load(b, 16), ofB)),
    madd(v128.load(a, 32), ofA, mul(v128.load(b, 32), ofB)),
    madd(v128.load(a, 48), ofA, mul(v128.load(b, 48), ofB)),
    lanes,
  );
}

/** `a × b`; with `sign` −1, `a⁻¹ × b`. `to` may be either. */
export function multiplyRotations(to: usize, a: usize, b: usize, sign: f32): void {
  const ax = mul(v128.load(a), splat(sign));
  const ay = mul(v128.load(a, 16), splat(sign));
  const az = mul(v128.load(a, 32), splat(sign));
  const aw = v128.load(a, 48);
  const bx = v128.load(b);
  const by = v128.load(b, 16);
  const bz = v128.load(b, 32);
  const bw = v128.load(b, 48);
  v128.store(to, add(madd(aw, bx, mul(ax, bw)), sub(mul(ay, bz), mul(az, by))));
  v128.store(to, add(madd(aw, by, mul(ay, bw)), sub(mul(az, bx), mul(ax, bz))), 16);
  v128.store(to, add(madd(aw, bz, mul(az, bw)), sub(mul(ax, by), mul(ay, bx))), 32);
  v128.store(to, sub(mul(aw, bw), madd(ax, bx, madd(ay, by, mul(az, bz)))), 48);
}
