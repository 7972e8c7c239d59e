import { ATAN_EIGHTHS, ATAN_EIGHTHS_TAIL, HALF_PI, HALF_PI_TAIL } from './constants.ts';
import { sumError } from './doubles.ts';

const sides = /* @__PURE__ */ new Float64Array(2);

/** `quarterTurns · π/2 + sign · atan(ratio)` for a ratio from 0 to 1, rounded once. */
function turnsPlusArctangent(quarterTurns: number, sign: number, ratio: number): number {
  // atan(ratio) = atan(step) + atan(t) with t under 1/8, where Taylor's series needs few terms.
  const eighths = (ratio * 8) | 0;
  const step = eighths / 8;
  const t = (ratio - step) / (1 + ratio * step);
  const z = t * t;
  const late = -1 / 11 + z * (1 / 13 + z * (-1 / 15 + z * (1 / 17 - z * (1 / 19))));
  const series = t * z * (-1 / 3 + z * (1 / 5 + z * (-1 / 7 + z * (1 / 9 + z * late))));
  const base = quarterTurns * HALF_PI;
  const stepAngle = sign * ATAN_EIGHTHS[eighths];
  const head = base + stepAngle;
  const tail = sumError(base, stepAngle, head) + quarterTurns * HALF_PI_TAIL;
  return head + (sign * t + (tail + sign * (series + ATAN_EIGHTHS_TAIL[eighths])));
}

function hasSignBit(x: number): boolean {
  return x < 0 || (x === 0 && 1 / x < 0);
}

/** Replaces `point[0]` with the angle of the point whose y and x it holds. */
export function toAngle(point: Float64Array): void {
  const y = point[0];
  const x = point[1];
  const rise = Math.abs(y);
  const run = Math.abs(x);
  const steep = rise > run;
  // Equal sides are taken apart because 0/0 and ∞/∞ have no quotient.
  const ratio = rise === run ? Math.sign(rise) : steep ? run / rise : rise / run;
  const backwards = hasSignBit(x);
  const angle = turnsPlusArctangent(steep ? 1 : backwards ? 2 : 0, steep === backwards ? 1 : -1, ratio);
  point[0] = hasSignBit(y) ? -angle : angle;
}

export function atan2(y: number, x: number): number {
  sides[0] = y;
  sides[1] = x;
  toAngle(sides);
  return sides[0];
}

export function atan(x: number): number {
  return atan2(x, 1);
}

/** √(1 − x²), without cancellation near ±1. */
function otherSide(x: number): number {
  return Math.sqrt(Math.abs(x) < 0.5 ? 1 - x * x : (1 - x) * (1 + x));
}

export function asin(x: number): number {
  return atan2(x, otherSide(x));
}

export function acos(x: number): number {
  return atan2(otherSide(x), x);
}
