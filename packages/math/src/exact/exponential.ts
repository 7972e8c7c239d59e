import { LN2_HEAD, LN2_TAIL, LOG10E_TAIL, LOG2E_TAIL, TWO_THIRDS_TAIL } from './constants.ts';
import { exponentOf, productError, sumError, timesPowerOfTwo } from './doubles.ts';

/** Beyond ± this, e^x is infinite or zero as a double. */
const EXP_LIMIT = 750;

/** The last logarithm, as a head and a tail. */
const logarithm = /* @__PURE__ */ new Float64Array(2);

/** e^(head + tail), by Taylor's series on what is left after whole powers of two. */
function expOfPair(head: number, tail: number): number {
  if (head > EXP_LIMIT) return Infinity;
  if (head < -EXP_LIMIT) return 0;
  const doublings = Math.floor(head * Math.LOG2E + 0.5);
  const coarse = head - doublings * LN2_HEAD;
  const fine = tail - doublings * LN2_TAIL;
  const r = coarse + fine;
  const late = 1 / 39916800 + r * (1 / 479001600 + r * (1 / 6227020800 + r * (1 / 87178291200)));
  const middle = 1 / 5040 + r * (1 / 40320 + r * (1 / 362880 + r * (1 / 3628800 + r * late)));
  const series = r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r * middle)))));
  const linear = 1 + r;
  const lost = 1 - linear + r + sumError(coarse, fine, r) * linear;
  return timesPowerOfTwo(linear + (lost + series), doublings | 0);
}

/** The power of two that brings a positive, finite `x` within a factor of √2 of 1. */
function nearestExponent(x: number): number {
  return x > 1 ? exponentOf(x * Math.SQRT1_2) + 1 : exponentOf(x * Math.SQRT2);
}

/** 2/5 + 2z/7 + 2z²/9 + … */
function lateLogTerms(z: number): number {
  const late = 2 / 15 + z * (2 / 17 + z * (2 / 19 + z * (2 / 21 + z * (2 / 23 + z * (2 / 25)))));
  return 2 / 5 + z * (2 / 7 + z * (2 / 9 + z * (2 / 11 + z * (2 / 13 + z * late))));
}

function logarithmOfLimit(x: number): number {
  return x === 0 ? -Infinity : x === Infinity ? x : NaN;
}

/** Leaves ln x in `logarithm`, to about 65 bits: `pow` multiplies its error by up to 750. */
function takeLogarithm(x: number): void {
  const exponent = nearestExponent(x);
  const mantissa = timesPowerOfTwo(x, -exponent);
  // ln m = 2s + 2s³/3 + 2s⁵/5 + …, with s = (m − 1) / (m + 1). The first two terms keep their tails.
  const below = mantissa - 1;
  const above = mantissa + 1;
  const s = below / above;
  const back = s * above;
  const sTail = (below - back - productError(s, above, back) - s * sumError(mantissa, 1, above)) / above;
  const z = s * s;
  const cube = z * s;
  const cubeTail = productError(z, s, cube) + productError(s, s, z) * s;
  const second = cube * (2 / 3);
  const secondTail = productError(cube, 2 / 3, second) + cube * TWO_THIRDS_TAIL + cubeTail * (2 / 3);
  const rest = cube * z * lateLogTerms(z);
  const terms = 2 * s + second;
  const termsTail = sumError(2 * s, second, terms) + secondTail + 2 * sTail * (1 + z + z * z) + rest;
  const head = exponent * LN2_HEAD + terms;
  const tail = sumError(exponent * LN2_HEAD, terms, head) + exponent * LN2_TAIL + termsTail;
  logarithm[0] = head + tail;
  logarithm[1] = head - logarithm[0] + tail;
}

/** ln x · (factor + factorTail), rounded once, so that whole answers come out whole. */
function scaledLogarithm(x: number, factor: number, factorTail: number): number {
  if (!(x > 0 && x < Infinity)) return logarithmOfLimit(x);
  takeLogarithm(x);
  const head = logarithm[0] * factor;
  return head + (productError(logarithm[0], factor, head) + logarithm[0] * factorTail + logarithm[1] * factor);
}

export function exp(x: number): number {
  return expOfPair(x, 0);
}

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return logarithmOfLimit(x);
  const exponent = nearestExponent(x);
  // The series of `takeLogarithm`, arranged so that its first term, m − 1, is exact and no tails are needed.
  const below = timesPowerOfTwo(x, -exponent) - 1;
  const s = below / (below + 2);
  const z = s * s;
  const halfSquare = 0.5 * below * below;
  const rest = s * (halfSquare + z * (2 / 3 + z * lateLogTerms(z))) + exponent * LN2_TAIL;
  return exponent * LN2_HEAD + (below - (halfSquare - rest));
}

export function log2(x: number): number {
  return scaledLogarithm(x, Math.LOG2E, LOG2E_TAIL);
}

export function log10(x: number): number {
  return scaledLogarithm(x, Math.LOG10E, LOG10E_TAIL);
}

function powerOfMagnitude(base: number, exponent: number): number {
  if (base === 1) return Number.isFinite(exponent) ? 1 : NaN;
  if (base === 0 || base === Infinity) return base > 1 === exponent > 0 ? Infinity : 0;
  takeLogarithm(base);
  const head = logarithm[0] * exponent;
  return expOfPair(head, productError(logarithm[0], exponent, head) + logarithm[1] * exponent);
}

export function pow(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (exponent === 1) return base;
  if (exponent === 2) return base * base;
  if (Number.isNaN(base) || Number.isNaN(exponent)) return NaN;
  const magnitude = powerOfMagnitude(Math.abs(base), exponent);
  if (base > 0 || 1 / base > 0) return magnitude;
  if (Math.floor(exponent) !== exponent) return base === 0 || base === -Infinity ? magnitude : NaN;
  return Math.abs(exponent % 2) === 1 ? -magnitude : magnitude;
}
