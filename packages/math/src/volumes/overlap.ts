import * as vec3 from '../lean/vec3.ts';
import { isEmpty } from './create.ts';
import { farthestDistance } from './farthest.ts';
import { distanceToPoint } from './point.ts';
import { boxesAreApart } from './separating-axes.ts';
import { createShape, finiteSize, loadShape, project } from './shape.ts';
import type { Shape } from './shape.ts';
import type { Aabb, Obb, Sphere, Volume } from './types.ts';

/** A float32 rotation can misplace a corner by this share of the box's size, so a gap that small is a touch. */
const ROTATION_ROUNDING = 1e-7;
const DOUBLE_ROUNDING = 1e-15;

const first = /* @__PURE__ */ createShape();
const second = /* @__PURE__ */ createShape();
const interval = /* @__PURE__ */ new Float64Array(2);

/** Loads both volumes with the origin of the first at zero, which keeps digits when both are far away. */
function loadPair(a: Volume, b: Volume): void {
  loadShape(a, first);
  loadShape(b, second);
  for (let axis = 0; axis < 3; axis++) {
    second.origin[axis] -= first.origin[axis];
    first.origin[axis] = 0;
  }
}

function addSlack(box: Shape): void {
  const slack = finiteSize(box) * ROTATION_ROUNDING;
  for (let axis = 0; axis < 3; axis++) {
    box.low[axis] -= slack;
    box.high[axis] += slack;
  }
}

function boxesIntersect(a: Aabb | Obb, b: Aabb | Obb): boolean {
  loadPair(a, b);
  if (a.kind === 'obb') addSlack(first);
  if (b.kind === 'obb') addSlack(second);
  return !boxesAreApart(first, second);
}

function aabbsIntersect(a: Aabb, b: Aabb): boolean {
  for (let axis = 0; axis < 3; axis++) if (a.min[axis] > b.max[axis] || b.min[axis] > a.max[axis]) return false;
  return true;
}

function sphereIntersects(ball: Sphere, other: Volume): boolean {
  if (other.kind === 'sphere') return vec3.distance(ball.center, other.center) <= ball.radius + other.radius;
  const gap = distanceToPoint(other, ball.center) - ball.radius;
  return gap <= 0 || (other.kind === 'obb' && gap <= finiteSize(loadShape(other, first)) * ROTATION_ROUNDING);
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
    project(second, first.axes, axis * 3, interval);
    if (!(interval[0] >= first.low[axis] - slack && interval[1] <= first.high[axis] + slack)) return false;
  }
  return true;
}
