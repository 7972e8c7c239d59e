import { read } from '../directions.ts';
import * as vec3 from '../lean/vec3.ts';
import { createAabb, createSphere, setEmpty } from './create.ts';
import { checkPoints, findFarthest } from './point-list.ts';
import { roundUp, storeAabb } from './rounding.ts';
import type { Aabb, Sphere } from './types.ts';

const low = /* @__PURE__ */ new Float64Array(3);
const high = /* @__PURE__ */ new Float64Array(3);
const center = /* @__PURE__ */ new Float64Array(3);

function measureBox(points: ArrayLike<number>): void {
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let index = axis; index < points.length; index += 3) {
      const value = points[index];
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
    low[axis] = least;
    high[axis] = greatest;
  }
}

/** The smallest aligned box round the points. None gives an empty box. */
export function fitAabb(points: ArrayLike<number>, out: Aabb = createAabb()): Aabb {
  checkPoints(points);
  measureBox(points);
  return storeAabb(low, high, out);
}

/** The sphere at `at` that holds the points. The radius is measured from the centre as it is stored. */
export function fitSphereAt(points: ArrayLike<number>, at: Float64Array, out: Sphere): Sphere {
  if (points.length === 0) return setEmpty(out);
  for (let axis = 0; axis < 3; axis++) center[axis] = Math.fround(at[axis]);
  read(points, findFarthest(points, center), high);
  return createSphere(center, roundUp(vec3.distance(center, high)), out);
}

/** The sphere centred on the points' aligned box. */
export function fitSphereAroundBox(points: ArrayLike<number>, out: Sphere = createSphere()): Sphere {
  checkPoints(points);
  measureBox(points);
  for (let axis = 0; axis < 3; axis++) center[axis] = (low[axis] + high[axis]) / 2;
  return fitSphereAt(points, center, out);
}

/** The sphere centred on the points' mean. */
export function fitSphereAroundMean(points: ArrayLike<number>, out: Sphere = createSphere()): Sphere {
  checkPoints(points);
  center.fill(0);
  for (let start = 0; start < points.length; start += 3) {
    for (let axis = 0; axis < 3; axis++) center[axis] += points[start + axis];
  }
  for (let axis = 0; axis < 3; axis++) center[axis] /= points.length / 3;
  return fitSphereAt(points, center, out);
}
