import { createGap, measureGap } from './closest.ts';
import { areNear, BOX, CAPSULE, TOUCHING, type Convex } from './convex.ts';
import { pushApart, type Push } from './separate.ts';
import { addScaled, copy, scale, set, subtract, vector, type Vector } from './vector.ts';

export interface Touch extends Push {
  readonly point: Vector;
}

export function createTouch(): Touch {
  return { depth: 0, normal: vector(), point: vector() };
}

export function copyTouch(out: Touch, { depth, normal, point }: Touch): Touch {
  out.depth = depth;
  copy(normal, out.normal);
  copy(point, out.point);
  return out;
}

const gap = /* @__PURE__ */ createGap();
const edge = /* @__PURE__ */ vector();

/** Whether two pieces touch. If so, `out` has how to move `a` clear, and a point in both if either is round. */
export function touches(out: Touch, a: Convex, b: Convex): boolean {
  if (!areNear(a, b)) return false;
  if (a.kind !== CAPSULE && b.kind !== CAPSULE) return pushApart(out, a, b);
  const round = a.kind === CAPSULE ? a : b;
  const other = round === a ? b : a;
  const reach = a.radius + b.radius;
  const distance = measureGap(gap, round.corners[0], round.edges[0], other);
  if (!(distance <= reach + TOUCHING)) return false;
  if (distance > TOUCHING) {
    scale(subtract(gap.onSegment, gap.onPiece, out.normal), 1 / distance, out.normal);
    addScaled(gap.onPiece, out.normal, Math.min(other.radius, distance), out.point);
    if (round === b) scale(out.normal, -1, out.normal);
    out.depth = Math.max(0, reach - distance);
  } else {
    pushApart(out, a, b);
    copy(gap.onPiece, out.point);
    out.depth += reach;
  }
  return true;
}

/** Adds up a point of each of the piece's edges that meets the other, and returns how many. */
function addEdgePoints(sum: Vector, { kind, corners }: Convex, other: Convex): number {
  let count = 0;
  for (let from = 0; from < kind; from++) {
    for (let to = from + 1; to < kind; to++) {
      const differing = from ^ to;
      if (kind === BOX && differing & (differing - 1)) continue;
      if (measureGap(gap, corners[from], subtract(corners[to], corners[from], edge), other) > TOUCHING * 1000) continue;
      addScaled(sum, gap.onPiece, 1, sum);
      count++;
    }
  }
  return count;
}

/** Completes what `touches` found, with a point for two pieces that are not round: the middle of where their edges meet. */
export function locateTouch(out: Touch, a: Convex, b: Convex): Touch {
  out.depth = Math.max(0, out.depth);
  if (a.kind === CAPSULE || b.kind === CAPSULE) return out;
  set(0, 0, 0, out.point);
  const count = addEdgePoints(out.point, a, b) + addEdgePoints(out.point, b, a);
  if (count > 0) scale(out.point, 1 / count, out.point);
  else copy(a.center, out.point);
  return out;
}
