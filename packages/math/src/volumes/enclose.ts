import * as vec3 from '../lean/vec3.ts';
import { fromMat } from '../quat/axes.ts';
import { lookAlong } from '../quat/facing.ts';
import type { QuatLike } from '../types.ts';
import { copyVec3 } from '../write.ts';
import { createBoxFrame, frameCost, orientFrame, storeFrame } from './box-frame.ts';
import { farthestDistance } from './farthest.ts';
import { roundUp, storeAabb } from './rounding.ts';
import { findCenter, project } from './shape.ts';
import type { Shape } from './shape.ts';
import type { Aabb, Obb, Sphere, Volume } from './types.ts';

const WORLD_AXES = /* @__PURE__ */ new Float64Array([1, 0, 0, 0, 1, 0, 0, 0, 1]);

const interval = /* @__PURE__ */ new Float64Array(2);
const centerA = /* @__PURE__ */ new Float64Array(3);
const centerB = /* @__PURE__ */ new Float64Array(3);
const rotation = /* @__PURE__ */ new Float64Array(4);
const bestRotation = /* @__PURE__ */ new Float64Array(4);
const frame = /* @__PURE__ */ createBoxFrame();

/** Leaves in `frame` the intervals that the shapes cover along three axes. */
function measure(a: Shape, b: Shape | null, axes: Float64Array): void {
  const { low, high } = frame;
  for (let axis = 0; axis < 3; axis++) {
    project(a, axes, axis * 3, interval);
    low[axis] = interval[0];
    high[axis] = interval[1];
    if (!b) continue;
    project(b, axes, axis * 3, interval);
    low[axis] = Math.min(low[axis], interval[0]);
    high[axis] = Math.max(high[axis], interval[1]);
  }
}

function encloseInAabb(a: Shape, b: Shape | null, out: Aabb): void {
  measure(a, b, WORLD_AXES);
  storeAabb(frame.low, frame.high, out);
}

/** Moves `centerA` to the centre of the smallest sphere round the two shapes' own spheres. */
function centerBetween(a: Shape, b: Shape): void {
  findCenter(b, centerB);
  const apart = vec3.distance(centerA, centerB);
  const larger = farthestDistance(b, centerB) - farthestDistance(a, centerA);
  // Two infinite radii have no difference, and any centre will do.
  if (apart === 0 || Number.isNaN(larger)) return;
  const share = Math.min(Math.max(0.5 + larger / (2 * apart), 0), 1);
  for (let axis = 0; axis < 3; axis++) centerA[axis] = centerA[axis] * (1 - share) + centerB[axis] * share;
}

function encloseInSphere(a: Shape, b: Shape | null, out: Sphere): void {
  findCenter(a, centerA);
  if (b) centerBetween(a, b);
  for (let axis = 0; axis < 3; axis++) centerA[axis] = Math.fround(centerA[axis]);
  const radius = Math.max(farthestDistance(a, centerA), b ? farthestDistance(b, centerA) : 0);
  copyVec3(centerA, out.center);
  out.radius = roundUp(radius);
}

function measureTurned(a: Shape, b: Shape | null, turn: QuatLike): number {
  orientFrame(frame, turn);
  measure(a, b, frame.axes);
  return frameCost(frame);
}

/** Tries the axes of each shape, and axes along the line between them. */
function chooseRotation(a: Shape, b: Shape): void {
  let bestCost = measureTurned(a, b, bestRotation);
  for (let candidate = 0; candidate < 2; candidate++) {
    if (candidate === 0) fromMat(b.axes, rotation);
    else alongCenters(a, b);
    const cost = measureTurned(a, b, rotation);
    if (cost < bestCost) bestRotation.set(rotation);
    bestCost = Math.min(bestCost, cost);
  }
}

function alongCenters(a: Shape, b: Shape): void {
  findCenter(a, centerA);
  findCenter(b, centerB);
  for (let axis = 0; axis < 3; axis++) centerB[axis] -= centerA[axis];
  lookAlong(centerB, undefined, rotation);
}

function encloseInObb(a: Shape, b: Shape | null, out: Obb): void {
  fromMat(a.axes, bestRotation);
  if (b) chooseRotation(a, b);
  measureTurned(a, b, bestRotation);
  storeFrame(frame, out);
}

/** Fits `out` round one shape or two, rounding outwards. */
export function enclose(a: Shape, b: Shape | null, out: Volume): void {
  if (out.kind === 'sphere') encloseInSphere(a, b, out);
  else if (out.kind === 'aabb') encloseInAabb(a, b, out);
  else encloseInObb(a, b, out);
}
