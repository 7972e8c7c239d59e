const SMALLEST_HALF = 1 / 0x1000000;
const SMALLEST_NORMAL_HALF = 1 / 0x4000;
/** Halfway between the largest half, 65504, and the power of two after it. */
const OVERFLOW = 65520;

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 ? rounded - (rounded & 1) : rounded;
}

/** The bits of the nearest IEEE 754 half-precision number. */
export function encodeHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size >= OVERFLOW) return sign | 0x7c00;
  if (size < SMALLEST_NORMAL_HALF) return sign | roundToEven(size / SMALLEST_HALF);
  const shift = 31 - Math.clz32(size / SMALLEST_NORMAL_HALF);
  // The significand's leading 1 lands in the exponent field, and so does a carry from rounding.
  return sign | ((shift << 10) + roundToEven(size / SMALLEST_HALF / (1 << shift)));
}

export function decodeHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0) return sign * fraction * SMALLEST_HALF;
  if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
  return sign * (0x400 + fraction) * (1 << (exponent - 1)) * SMALLEST_HALF;
}
