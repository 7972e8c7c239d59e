const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** 2^27 + 1: multiplying by it splits a double into halves whose products are exact. */
const SPLITTER = 134217729;
const TWO_TO_64 = 18446744073709551616;

/** 2^n for a whole n from -1022 to 1023. */
function powerOfTwo(n: number): number {
  bits.setUint32(0, (n + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** x · 2^n for a whole n within ±2044. Two steps reach the subnormals and the overflow. */
export function timesPowerOfTwo(x: number, n: number): number {
  if (n >= -1022 && n <= 1023) return x * powerOfTwo(n);
  const half = n >> 1;
  return x * powerOfTwo(half) * powerOfTwo(n - half);
}

/** floor(log2 x) for a positive, finite x. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  const biased = bits.getUint32(0) >>> 20;
  return biased === 0 ? exponentOf(x * TWO_TO_64) - 64 : biased - 1023;
}

/** What rounding lost from `sum = a + b`, exactly. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** What rounding lost from `product = a * b`, exactly. */
export function productError(a: number, b: number, product: number): number {
  const spreadA = SPLITTER * a;
  const highA = spreadA - (spreadA - a);
  const lowA = a - highA;
  const spreadB = SPLITTER * b;
  const highB = spreadB - (spreadB - b);
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}
