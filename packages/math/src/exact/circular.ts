import {
  HALF_PI,
  HALF_PI_1,
  HALF_PI_2,
  HALF_PI_3,
  HALF_PI_4,
  HALF_PI_TAIL,
  TWO_OVER_PI_BITS,
  TWO_OVER_PI_SHIFT,
} from './constants.ts';
import { productError, sumError, timesPowerOfTwo } from './doubles.ts';

/** Below this, an angle has fewer than 2^20 quarter turns. */
const LARGE_ANGLE = 1.6e6;
const TWO_TO_32 = 4294967296;
const FRACTION_BITS = 140;

/** The angle being worked on: first whole, then within about ±π/4, as a head and a tail. */
const reduced = /* @__PURE__ */ new Float64Array(2);

/** Takes whole quarter turns off `reduced`, and returns their number modulo 4. */
function reduce(): number {
  const angle = reduced[0];
  if (!(Math.abs(angle) < LARGE_ANGLE)) return reduceLarge(angle);
  const turns = Math.floor(angle * (2 / Math.PI) + 0.5);
  if (turns === 0) {
    reduced[1] = 0;
    return 0;
  }
  const first = angle - turns * HALF_PI_1;
  const second = first - turns * HALF_PI_2;
  const third = second - turns * HALF_PI_3;
  reduced[0] = third;
  reduced[1] =
    sumError(first, -turns * HALF_PI_2, second) + sumError(second, -turns * HALF_PI_3, third) - turns * HALF_PI_4;
  return turns & 3;
}

/** The same in integer arithmetic, which is slow but right for any double. */
function reduceLarge(angle: number): number {
  if (!Number.isFinite(angle)) {
    reduced.fill(NaN);
    return 0;
  }
  // An angle this large has at most 32 bits after the point.
  const whole = Math.trunc(angle);
  const fixed = (BigInt(whole) << 32n) + BigInt((angle - whole) * TWO_TO_32);
  const point = BigInt(FRACTION_BITS);
  const turns = (fixed * TWO_OVER_PI_BITS) >> (TWO_OVER_PI_SHIFT + 32n - point);
  const fraction = BigInt.asIntN(FRACTION_BITS, turns);
  const rounded = Number(fraction);
  const head = timesPowerOfTwo(rounded, -FRACTION_BITS);
  const tail = timesPowerOfTwo(Number(fraction - BigInt(rounded)), -FRACTION_BITS);
  reduced[0] = head * HALF_PI;
  reduced[1] = productError(head, HALF_PI, reduced[0]) + head * HALF_PI_TAIL + tail * HALF_PI;
  return Number(((turns - fraction) >> point) & 3n);
}

// Both series are Taylor's, cut where the next term is under a fiftieth of an ulp at π/4.

function sineOfReduced(): number {
  const x = reduced[0];
  const z = x * x;
  const late = 1 / 6227020800 + z * (-1 / 1307674368000 + z * (1 / 355687428096000));
  const series = 1 / 120 + z * (-1 / 5040 + z * (1 / 362880 + z * (-1 / 39916800 + z * late)));
  return x + (x * z * (z * series - 1 / 6) + reduced[1] * (1 - 0.5 * z));
}

function cosineOfReduced(): number {
  const x = reduced[0];
  const z = x * x;
  const late = 1 / 479001600 + z * (-1 / 87178291200 + z * (1 / 20922789888000));
  const series = 1 / 24 + z * (-1 / 720 + z * (1 / 40320 + z * (-1 / 3628800 + z * late)));
  const head = 1 - 0.5 * z;
  return head + (1 - head - 0.5 * z + (z * z * series - x * reduced[1]));
}

/** Writes the sine and the cosine of `angles[index]`, for the price of one reduction. */
export function sinCos(angles: Float64Array, index: number, out: Float64Array): void {
  reduced[0] = angles[index];
  const quadrant = reduce();
  const sine = sineOfReduced();
  const cosine = cosineOfReduced();
  out[0] = (quadrant & 1 ? cosine : sine) * (quadrant & 2 ? -1 : 1);
  out[1] = (quadrant & 1 ? sine : cosine) * ((quadrant + 1) & 2 ? -1 : 1);
}

function sineInQuadrant(quadrant: number): number {
  const value = quadrant & 1 ? cosineOfReduced() : sineOfReduced();
  return quadrant & 2 ? -value : value;
}

export function sin(angle: number): number {
  reduced[0] = angle;
  return angle === 0 ? angle : sineInQuadrant(reduce());
}

export function cos(angle: number): number {
  reduced[0] = angle;
  return sineInQuadrant(reduce() + 1);
}

export function tan(angle: number): number {
  if (angle === 0) return angle;
  reduced[0] = angle;
  return reduce() & 1 ? -cosineOfReduced() / sineOfReduced() : sineOfReduced() / cosineOfReduced();
}
