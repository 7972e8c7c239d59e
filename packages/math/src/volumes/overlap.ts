import { distance3, makeUnit } from '../directions.ts';
import { isEmpty } from './create.ts';
import { farthestDistance } from './farthest.ts';
import { distanceToPoint } from './point.ts';
import { createShape, finiteSize, loadShape, project } from './shape.ts';
import type { Shape } from './shape.ts';
import type { Aabb, Obb, Sphere, Volume } from './types.ts';

/** A float32 rotation can misplace a corner by this share of the box's size, so a gap that small is a touch. */
const ROTATION_ROUNDING = 1e-7;
const DOUBLE_ROUNDING = 1e-15;

const first = /* @__PURE__ */ createShape();
const second = /* @__PURE__ */ createShape();
const intervalA = /* @__PURE__ */ new Float64Array(2);
const intervalB = /* @__PURE__ */ new Float64Array(2);
const across = /* @__PURE__ */ new Float64Array(3);

/** Loads both volumes with the origin of the first at zero, which keeps digits when both are far away. */
function loadPair(a: Volume, b: Volume): void {
  loadShape(a, first);
  loadShape(b, second);
  for (let axis = 0; axis < 3; axis++) {
    second.origin[axis] -= first.origin[axis];
    first.origin[axis] = 0;
  }
}

function slackOf(box: Aabb | Obb, shape: Shape): number {
  return box.kind === 'obb' ? finiteSize(shape) * ROTATION_ROUNDING : 0;
}

function gapAlong(directions: Float64Array, start: number): number {
  project(first, directions, start, intervalA);
  project(second, directions, start, intervalB);
  return Math.max(intervalA[0] - intervalB[1], intervalB[0] - intervalA[1]);
}

/** Two boxes are apart only if there is a gap along a face normal of one, or square to an edge of each. */
function boxesIntersect(a: Aabb | Obb, b: Aabb | Obb): boolean {
  loadPair(a, b);
  const slack = slackOf(a, first) + slackOf(b, second);
  const axesA = first.axes;
  const axesB = second.axes;
  for (let start = 0; start < 9; start += 3) {
    if (gapAlong(axesA, start) > slack || gapAlong(axesB, start) > slack) return false;
  }
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 9; j += 3) {
      across[0] = axesA[i + 1] * axesB[j + 2] - axesA[i + 2] * axesB[j + 1];
      across[1] = axesA[i + 2] * axesB[j] - axesA[i] * axesB[j + 2];
      across[2] = axesA[i] * axesB[j + 1] - axesA[i + 1] * axesB[j];
      if (makeUnit(across) && gapAlong(across, 0) > slack) return false;
    }
  }
  return true;
}

function aabbsIntersect(a: Aabb, b: Aabb): boolean {
  for (let axis = 0; axis < 3; axis++) if (a.min[axis] > b.max[axis] || b.min[axis] > a.max[axis]) return false;
  return true;
}

function sphereIntersects(ball: Sphere, other: Volume): boolean {
  if (other.kind === 'sphere') return distance3(ball.center, other.center) <= ball.radius + other.radius;
  const gap = distanceToPoint(other, ball.center) - ball.radius;
  return gap <= 0 || (other.kind === 'obb' && gap <= slackOf(other, loadShape(other, first)));
}

/** Whether the volumes share a point. Touching counts. */
export function intersects(a: Volume, b: Volume): boolean {
  if (isEmpty(a) || isEmpty(b)) return false;
  if (a.kind === 'sphere') return sphereIntersects(a, b);
  if (b.kind === 'sphere') return sphereIntersects(b, a);
  return a.kind === 'aabb' && b.kind === 'aabb' ? aabbsIntersect(a, b) : boxesIntersect(a, b);
}

/** Whether every point of `inner` is in `outer`. Anything contains an empty volume. */
export function contains(outer: Volume, inner: Volume): boolean {
  if (isEmpty(inner)) return true;
  if (isEmpty(outer)) return false;
  loadPair(outer, inner);
  if (outer.kind === 'sphere') return farthestDistance(second, first.origin) <= outer.radius;
  const slack = outer.kind === 'obb' ? finiteSize(first) * DOUBLE_ROUNDING : 0;
  for (let axis = 0; axis < 3; axis++) {
    project(second, first.axes, axis * 3, intervalB);
    if (!(intervalB[0] >= first.low[axis] - slack && intervalB[1] <= first.high[axis] + slack)) return false;
  }
  return true;
}
