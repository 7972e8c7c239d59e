// Short names for arithmetic on four floats at once. A vector holds x, y, z and a spare; or one value for four things.

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/** @inline */
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** `a * b + c`, rounded twice: a fused multiply-add would differ between machines. @inline */
export function madd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/** `from`, moved toward `to` by `fraction`. @inline */
export function mix(from: v128, to: v128, fraction: v128): v128 {
  return madd(sub(to, from), fraction, from);
}

/** @inline */
export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

/** `a.x b.x a.y b.y` @inline */
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/** `a.z b.z a.w b.w` @inline */
export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** `a.x a.y b.x b.y` @inline */
export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 0, 2);
}

/** `a.z a.w b.z b.w` @inline */
export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 1, 3);
}

/** Writes lane 0 of `a b c d` at `to`, lane 1 a `stride` further on, and so on. @inline */
export function storeTransposed(to: usize, stride: u32, a: v128, b: v128, c: v128, d: v128): void {
  const lowAb = zipLow(a, b);
  const lowCd = zipLow(c, d);
  const highAb = zipHigh(a, b);
  const highCd = zipHigh(c, d);
  v128.store(to, lowHalves(lowAb, lowCd));
  v128.store(to + stride, highHalves(lowAb, lowCd));
  v128.store(to + stride * 2, lowHalves(highAb, highCd));
  v128.store(to + stride * 3, highHalves(highAb, highCd));
}

/** Element `index` of an array of floats. @inline */
export function floatAt(floats: usize, index: u32): f32 {
  return load<f32>(floats + (index << 2));
}

/** @inline */
export function setFloat(floats: usize, index: u32, value: f32): void {
  store<f32>(floats + (index << 2), value);
}

/** Writes x, y and z, and leaves what follows them alone. @inline */
export function storeVec3(to: usize, vector: v128): void {
  v128.store64_lane(to, vector, 0);
  v128.store32_lane(to, vector, 2, 8);
}
