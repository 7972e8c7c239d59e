// The separating axis test, between the cores of two pieces. It gives the same answer in either order.
import { BOX, CAPSULE, reachAlong, TOUCHING, TRIANGLE, type Convex } from './convex.ts';
import { cross, dot, length, perpendicular, scale, vector, type Vector } from './vector.ts';

/** The shortest move that takes one piece out of another. */
export interface Push {
  depth: number;
  readonly normal: Vector;
}

const across = /* @__PURE__ */ vector();

function overlapsAlong(push: Push, a: Convex, b: Convex, axis: Vector): boolean {
  const size = length(axis);
  const forward = (reachAlong(b, axis, 1) + reachAlong(a, axis, -1)) / size;
  const backward = (reachAlong(a, axis, 1) + reachAlong(b, axis, -1)) / size;
  const depth = Math.min(forward, backward);
  if (depth < push.depth - TOUCHING) {
    push.depth = depth;
    scale(axis, (forward <= backward + TOUCHING ? 1 : -1) / size, push.normal);
  }
  return depth >= -TOUCHING;
}

function overlapsAcross(push: Push, a: Convex, b: Convex, first: Vector, second: Vector): boolean {
  cross(first, second, across);
  const areParallel = dot(across, across) <= dot(first, first) * dot(second, second) * 1e-20;
  return areParallel || overlapsAlong(push, a, b, across);
}

function overlapsOnFaces(push: Push, a: Convex, b: Convex, { kind, normal, edges }: Convex): boolean {
  if (kind === TRIANGLE && !overlapsAlong(push, a, b, normal)) return false;
  for (let index = 0; index < 3; index++) {
    if (kind === BOX && !overlapsAlong(push, a, b, edges[index])) return false;
    // Only these can part triangles that lie in one plane.
    if (kind === TRIANGLE && !overlapsAcross(push, a, b, normal, edges[index])) return false;
  }
  return true;
}

/**
 * Whether the cores touch, and if so how to move `a` out of `b`. With a capsule only the move is to be trusted, as
 * its core has too few axes to show that it is clear.
 */
export function pushApart(push: Push, a: Convex, b: Convex): boolean {
  push.depth = Infinity;
  if (!overlapsOnFaces(push, a, b, b) || !overlapsOnFaces(push, a, b, a)) return false;
  for (let first = 0; first < (a.kind === CAPSULE ? 1 : 3); first++) {
    for (let second = 0; second < (b.kind === CAPSULE ? 1 : 3); second++) {
      if (!overlapsAcross(push, a, b, a.edges[first], b.edges[second])) return false;
    }
  }
  if (push.depth === Infinity) {
    perpendicular(length(a.edges[0]) > 0 ? a.edges[0] : b.edges[0], push.normal);
    push.depth = 0;
  }
  return true;
}
