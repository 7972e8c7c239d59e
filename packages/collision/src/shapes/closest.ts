// The nearest points of a segment and the core of a convex piece. Every test of a sphere or capsule comes down to this.
import { CAPSULE, TRIANGLE, type Convex } from './convex.ts';
import { addScaled, clamp, copy, cross, dot, length, set, subtract, vector, type Vector } from './vector.ts';

export interface Gap {
  distance: number;
  readonly onSegment: Vector;
  readonly onPiece: Vector;
}

export function createGap(): Gap {
  return { distance: 0, onSegment: vector(), onPiece: vector() };
}

const offset = /* @__PURE__ */ vector();
const point = /* @__PURE__ */ vector();
const inward = /* @__PURE__ */ vector();

/** Narrows the gap if these two segments are nearer. Each is a start and the way from there to its end. */
function nearSegment(gap: Gap, start: Vector, axis: Vector, otherStart: Vector, otherAxis: Vector): void {
  subtract(start, otherStart, offset);
  const own = dot(axis, axis);
  const other = dot(otherAxis, otherAxis);
  const shared = dot(axis, otherAxis);
  const ownOffset = dot(axis, offset);
  const otherOffset = dot(otherAxis, offset);
  const skew = own * other - shared * shared;
  // Parallel segments start from the middle. The clamp turns the NaN of a segment with no length into 0.
  const guess = skew > own * other * 1e-14 ? clamp((shared * otherOffset - ownOffset * other) / skew, 0, 1) : 0.5;
  const alongOther = clamp((shared * guess + otherOffset) / other, 0, 1);
  const along = clamp((shared * alongOther - ownOffset) / own, 0, 1);
  const distance = length(addScaled(addScaled(offset, axis, along, offset), otherAxis, -alongOther, offset));
  if (!(distance < gap.distance)) return;
  gap.distance = distance;
  addScaled(start, axis, along, gap.onSegment);
  addScaled(otherStart, otherAxis, alongOther, gap.onPiece);
}

function isOverFace({ corners, edges, normal }: Convex, place: Vector): boolean {
  for (let index = 0; index < 3; index++) {
    if (dot(cross(normal, edges[index], inward), subtract(place, corners[index], offset)) < 0) return false;
  }
  return true;
}

function nearFace(gap: Gap, triangle: Convex, place: Vector, height: number): boolean {
  if (!isOverFace(triangle, place)) return false;
  gap.distance = Math.abs(height);
  addScaled(copy(place, gap.onSegment), triangle.normal, -height, gap.onPiece);
  return true;
}

function nearTriangle(gap: Gap, start: Vector, axis: Vector, triangle: Convex): void {
  const { corners, edges, normal } = triangle;
  const height = dot(normal, subtract(start, corners[0], offset));
  const rise = dot(normal, axis);
  // The distance is convex along the segment. If its nearest point to the plane is over the face, that is the answer;
  // if not, the nearest point of the triangle is on an edge.
  const along = clamp(-height / rise, 0, 1);
  if (nearFace(gap, triangle, addScaled(start, axis, along, point), height + rise * along)) return;
  for (let index = 0; index < 3; index++) nearSegment(gap, start, axis, corners[index], edges[index]);
}

const local = /* @__PURE__ */ new Float64Array(6);

/** Half the slope of the squared distance to the box, at a share of the way along the segment in `local`. */
function slopeAt(half: number[], along: number): number {
  let slope = 0;
  for (let axis = 0; axis < 3; axis++) {
    const place = local[axis] + local[axis + 3] * along;
    slope += (place - clamp(place, -half[axis], half[axis])) * local[axis + 3];
  }
  return slope;
}

/** The slope only rises, and is straight between the places where the segment crosses the planes of the faces. */
function nearestShare(half: number[], tolerance: number): number {
  let falling = -1;
  let rising = 2;
  let firstLevel = 2;
  let lastLevel = -1;
  for (let index = 0; index < 8; index++) {
    const axis = index >> 1;
    const side = index & 1;
    const along = axis === 3 ? side : clamp(((side * 2 - 1) * half[axis] - local[axis]) / local[axis + 3], 0, 1);
    const slope = slopeAt(half, along);
    if (slope < -tolerance) falling = Math.max(falling, along);
    else if (slope > tolerance) rising = Math.min(rising, along);
    else {
      firstLevel = Math.min(firstLevel, along);
      lastLevel = Math.max(lastLevel, along);
    }
  }
  if (lastLevel >= 0) return (firstLevel + lastLevel) / 2;
  if (falling < 0 || rising > 1) return falling < 0 ? 0 : 1;
  const below = slopeAt(half, falling);
  return falling + ((rising - falling) * below) / (below - slopeAt(half, rising));
}

function nearBox(gap: Gap, start: Vector, axis: Vector, { center, edges, half }: Convex): void {
  subtract(start, center, offset);
  for (let index = 0; index < 3; index++) {
    local[index] = dot(offset, edges[index]);
    local[index + 3] = dot(axis, edges[index]);
  }
  const span = dot(axis, axis);
  const along = span > 0 ? nearestShare(half, span * 1e-13) : 0;
  set(0, 0, 0, offset);
  for (let index = 0; index < 3; index++) {
    const place = local[index] + local[index + 3] * along;
    addScaled(offset, edges[index], place - clamp(place, -half[index], half[index]), offset);
  }
  gap.distance = length(offset);
  subtract(addScaled(start, axis, along, gap.onSegment), offset, gap.onPiece);
}

/** `axis` leads from the segment's start to its end. A box is solid, so a segment inside it is at distance 0. */
export function measureGap(gap: Gap, start: Vector, axis: Vector, piece: Convex): number {
  gap.distance = Infinity;
  if (piece.kind === CAPSULE) nearSegment(gap, start, axis, piece.corners[0], piece.edges[0]);
  else if (piece.kind === TRIANGLE) nearTriangle(gap, start, axis, piece);
  else nearBox(gap, start, axis, piece);
  return gap.distance;
}
