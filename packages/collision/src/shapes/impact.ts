import { createGap, measureGap } from './closest.ts';
import type { Touch } from './contact.ts';
import { BOX, reachAlong, TOUCHING, TRIANGLE, type Convex } from './convex.ts';
import { addScaled, dot, scale, subtract, vector, type Vector } from './vector.ts';

const gap = /* @__PURE__ */ createGap();
const start = /* @__PURE__ */ vector();

/** A grazing path halves its distance with each step, so this many reach the precision of a double. */
const MAX_STEPS = 64;
/** A path whose angle to a surface has a smaller sine runs along it. */
const GRAZING = 1e-9;

/** Whether the capsule stays on one side of the triangle's plane all the way. */
function clearsPlane(capsule: Convex, direction: Vector, range: number, { normal, corners }: Convex): boolean {
  const level = dot(normal, corners[0]);
  const rise = dot(normal, direction) * range;
  const above = -reachAlong(capsule, normal, -1) - level + Math.min(0, rise);
  const below = level - reachAlong(capsule, normal, 1) - Math.max(0, rise);
  return Math.max(above, below) > capsule.radius + TOUCHING;
}

/**
 * How far a capsule goes along a unit direction before it touches a piece, or Infinity if that is beyond `range`.
 * A piece that it overlaps from the start stops it only if it goes deeper. `out` gets the piece's point and normal.
 */
export function sweepCapsule(out: Touch, capsule: Convex, direction: Vector, range: number, piece: Convex): number {
  if (piece.kind === TRIANGLE && clearsPlane(capsule, direction, range, piece)) return Infinity;
  const reach = capsule.radius + piece.radius;
  let traveled = 0;
  // The gap is a convex function of the distance travelled, so Newton's steps close in on its first zero from below.
  for (let step = 0; traveled <= range; step++) {
    const distance = measureGap(
      gap,
      addScaled(capsule.corners[0], direction, traveled, start),
      capsule.edges[0],
      piece,
    );
    if (distance > TOUCHING) scale(subtract(gap.onSegment, gap.onPiece, out.normal), 1 / distance, out.normal);
    else if (step === 0) scale(direction, -1, out.normal);
    const approach = -dot(out.normal, direction);
    if (!(approach > GRAZING)) break;
    if (distance - reach <= TOUCHING || step === MAX_STEPS) {
      addScaled(gap.onPiece, out.normal, Math.min(piece.radius, distance), out.point);
      return traveled;
    }
    traveled += (distance - reach) / approach;
  }
  return Infinity;
}

/** Where a ray enters a solid box or capsule, or Infinity. From inside it meets nothing. */
export function enterPiece(out: Touch, ray: Convex, direction: Vector, range: number, piece: Convex): number {
  if (piece.kind !== BOX) {
    const isInside = measureGap(gap, ray.corners[0], ray.edges[0], piece) < piece.radius - TOUCHING;
    return isInside ? Infinity : sweepCapsule(out, ray, direction, range, piece);
  }
  let entry = -Infinity;
  let exit = range;
  subtract(ray.corners[0], piece.center, start);
  for (let index = 0; index < 3; index++) {
    const axis = piece.edges[index];
    const place = dot(start, axis);
    const speed = dot(direction, axis);
    if (speed === 0) {
      if (Math.abs(place) > piece.half[index] + TOUCHING) return Infinity;
      continue;
    }
    const side = Math.sign(speed) * piece.half[index];
    exit = Math.min(exit, (side - place) / speed);
    if ((-side - place) / speed <= entry) continue;
    entry = (-side - place) / speed;
    scale(axis, -Math.sign(speed), out.normal);
  }
  if (!(entry >= 0 && entry <= exit + TOUCHING)) return Infinity;
  addScaled(ray.corners[0], direction, entry, out.point);
  return entry + 0;
}
