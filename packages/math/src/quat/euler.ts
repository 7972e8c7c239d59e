import { sinCos } from '../exact/circular.ts';
import { atan2 } from '../exact/inverse-circular.ts';
import type { NumberArray, Quat, QuatLike, RotationOrder, Vec3 } from '../types.ts';
import { copyVec3 } from '../write.ts';
import { copy, normalize } from './algebra.ts';

/** Within about this many radians of gimbal lock, float32 rounding would decide how the outer angles share the turn. */
const GIMBAL_LOCK = 3e-7;

const angles = /* @__PURE__ */ new Float64Array(3);
const pair = /* @__PURE__ */ new Float64Array(2);
const rotation = /* @__PURE__ */ new Float64Array(4);

const AXES: ReadonlyMap<string, readonly number[]> = /* @__PURE__ */ new Map([
  ['xyz', [0, 1, 2]],
  ['xzy', [0, 2, 1]],
  ['yxz', [1, 0, 2]],
  ['yzx', [1, 2, 0]],
  ['zxy', [2, 0, 1]],
  ['zyx', [2, 1, 0]],
]);

function axesOf(order: RotationOrder): readonly number[] {
  const axes = AXES.get(order);
  if (!axes) throw new RangeError(`Unknown Euler order "${order}". Use one of ${[...AXES.keys()].join(', ')}.`);
  return axes;
}

function handednessOf(axes: readonly number[]): number {
  return (axes[0] + 1) % 3 === axes[1] ? 1 : -1;
}

/** Leaves in `rotation` the product of three turns, whose half angles are in `angles`. */
function chainTurns(axes: readonly number[]): void {
  sinCos(angles, axes[0], pair);
  const sinFirst = pair[0];
  const cosFirst = pair[1];
  sinCos(angles, axes[1], pair);
  const sinSin = sinFirst * pair[0];
  const sinCosine = sinFirst * pair[1];
  const cosSin = cosFirst * pair[0];
  const cosCos = cosFirst * pair[1];
  sinCos(angles, axes[2], pair);
  const handedness = handednessOf(axes);
  rotation[axes[0]] = sinCosine * pair[1] + handedness * cosSin * pair[0];
  rotation[axes[1]] = cosSin * pair[1] - handedness * sinCosine * pair[0];
  rotation[axes[2]] = cosCos * pair[0] + handedness * sinSin * pair[1];
  rotation[3] = cosCos * pair[1] - handedness * sinSin * pair[0];
}

/** Turns about the body's own axes in the order named, as three.js and wgpu-matrix do. */
export function fromEuler<T extends NumberArray = Quat>(
  x: number,
  y: number,
  z: number,
  order: RotationOrder = 'xyz',
  out?: T,
): T {
  angles[0] = x / 2;
  angles[1] = y / 2;
  angles[2] = z / 2;
  chainTurns(axesOf(order));
  return copy(rotation, out);
}

function withinHalfTurn(angle: number): number {
  return angle > Math.PI ? angle - 2 * Math.PI : angle < -Math.PI ? angle + 2 * Math.PI : angle;
}

/**
 * The angles about x, y and z that `fromEuler` turns back into `q`. The middle one of the order is within ±π/2 and
 * the others within ±π. At gimbal lock the last is zero.
 */
export function toEuler<T extends NumberArray = Vec3>(q: QuatLike, order: RotationOrder = 'xyz', out?: T): T {
  const axes = axesOf(order);
  normalize(q, rotation);
  const handedness = handednessOf(axes);
  const first = rotation[axes[0]];
  const middle = rotation[axes[1]];
  const last = rotation[axes[2]] * handedness;
  // These two plane vectors point at half the sum and half the difference of the outer angles, and their lengths
  // give the middle one. Unlike an arcsine of a matrix element, that stays accurate right up to the lock.
  const sumX = rotation[3] + middle;
  const sumY = first + last;
  const differenceX = rotation[3] - middle;
  const differenceY = first - last;
  const sumLength = Math.sqrt(sumX * sumX + sumY * sumY);
  const differenceLength = Math.sqrt(differenceX * differenceX + differenceY * differenceY);
  let halfSum = atan2(sumY, sumX);
  let halfDifference = atan2(differenceY, differenceX);
  if (sumLength < GIMBAL_LOCK) halfSum = halfDifference;
  if (differenceLength < GIMBAL_LOCK) halfDifference = halfSum;
  angles[axes[0]] = withinHalfTurn(halfSum + halfDifference);
  angles[axes[1]] = atan2(2 * (rotation[3] * middle + first * last), sumLength * differenceLength);
  angles[axes[2]] = withinHalfTurn(handedness * halfSum - handedness * halfDifference);
  return copyVec3(angles, out);
}
