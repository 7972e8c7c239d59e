import { warnOptionNames } from '@tickwork/core';
import type { Clip } from '../clips/clip.ts';
import { findClip } from '../rigs/lookup.ts';

/** Clips placed on a line or in a plane. A point among them stands for a blend of its neighbours. */
export interface BlendSpace {
  readonly points: readonly BlendPoint[];
  /** Indices of points. Together they cover the points' convex hull, and none overlap. */
  readonly edges: readonly (readonly [number, number])[];
  readonly triangles: readonly (readonly [number, number, number])[];
}

export interface BlendPoint {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  /** A factor on its share. */
  readonly bias: number;
}

export interface BlendSpaceOptions {
  /**
   * The clips, if the points are the velocities that they travel at. Clips kept in step are stretched to one length,
   * which changes their speeds; this corrects the weights for that, so that the feet do not slide.
   */
  matchStrides?: readonly Clip[];
}

/** Twice the area of the triangle of two points and a place, positive if it runs anticlockwise. */
function area(a: BlendPoint, b: BlendPoint, x: number, y: number): number {
  return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
}

function squaredDistance(a: BlendPoint, b: BlendPoint): number {
  return (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
}

/** Which side of the line from `a` to `b` a point is on: 1, −1, or 0 if it is on it but for rounding. */
function side(a: BlendPoint, b: BlendPoint, point: BlendPoint): number {
  const size = area(a, b, point.x, point.y);
  return Math.abs(size) <= 1e-9 * squaredDistance(a, b) ? 0 : Math.sign(size);
}

/** How far along from `a` (0) to `b` (1) a place is. */
function along(a: BlendPoint, b: BlendPoint, x: number, y: number): number {
  return ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / squaredDistance(a, b);
}

/** Joins pairs of points, nearest first, wherever that crosses no other join and no point. */
function joinPoints(points: BlendPoint[]): [number, number][] {
  const length = ([a, b]: [number, number]): number => squaredDistance(points[a], points[b]);
  const pairs = points.flatMap((_, b) => Array.from({ length: b }, (__, a): [number, number] => [a, b]));
  const edges: [number, number][] = [];
  for (const pair of pairs.sort((one, other) => length(one) - length(other))) {
    const [a, b] = [points[pair[0]], points[pair[1]]];
    const isBetween = (point: BlendPoint): boolean =>
      point !== a && point !== b && side(a, b, point) === 0 && Math.abs(along(a, b, point.x, point.y) - 0.5) < 0.5;
    const crosses = ([c, d]: [number, number]): boolean =>
      side(a, b, points[c]) * side(a, b, points[d]) < 0 &&
      side(points[c], points[d], a) * side(points[c], points[d], b) < 0;
    if (!points.some(isBetween) && !edges.some(crosses)) edges.push(pair);
  }
  return edges;
}

function findTriangles(points: BlendPoint[], edges: [number, number][]): [number, number, number][] {
  const joined = new Set(edges.map(String));
  return edges.flatMap(([a, b]) =>
    points.flatMap((corner, c): [number, number, number][] => {
      const turn = side(points[a], points[b], corner);
      const isInside = (point: BlendPoint): boolean =>
        side(points[a], points[b], point) === turn &&
        side(points[b], corner, point) === turn &&
        side(corner, points[a], point) === turn;
      return turn !== 0 && joined.has(`${a},${c}`) && joined.has(`${b},${c}`) && !points.some(isInside)
        ? [[a, b, c]]
        : [];
    }),
  );
}

/** Places clips, by name, at numbers (`{ Idle: 0, Walk: 1.5 }`) or at pairs of them (`{ Left: [-1, 0] }`). */
export function createBlendSpace(
  places: Readonly<Record<string, number | readonly [number, number]>>,
  options: BlendSpaceOptions = {},
): BlendSpace {
  warnOptionNames('createBlendSpace', options, ['matchStrides']);
  const clips = options.matchStrides;
  const points: BlendPoint[] = [];
  for (const [name, place] of Object.entries(places)) {
    const [x, y] = Array.isArray(place) ? place : [place, 0];
    if (!Number.isFinite(x) || !Number.isFinite(y))
      throw new Error(
        `createBlendSpace: "${name}" must be at a finite number or a pair of them, not ${String(place)}.`,
      );
    const twin = points.find((point) => point.x === x && point.y === y);
    if (twin) throw new Error(`createBlendSpace: "${twin.name}" and "${name}" are both at ${String(place)}.`);
    const duration = clips ? findClip({ name: '', clips }, name, 'createBlendSpace').duration : 1;
    points.push({ name, x, y, bias: 1 / (duration || 1) });
  }
  if (points.length === 0) throw new Error('createBlendSpace: give at least one clip.');
  const edges = joinPoints(points);
  return { points, edges, triangles: findTriangles(points, edges) };
}

/** Tells whether any triangle holds the place. */
function shareInTriangle(
  { points, triangles }: BlendSpace,
  x: number,
  y: number,
  out: Record<string, number>,
): boolean {
  for (const corners of triangles) {
    const a = points[corners[0]];
    const b = points[corners[1]];
    const c = points[corners[2]];
    const whole = area(a, b, c.x, c.y);
    const ofA = area(b, c, x, y) / whole;
    const ofB = area(c, a, x, y) / whole;
    const ofC = area(a, b, x, y) / whole;
    if (!(ofA >= 0 && ofB >= 0 && ofC >= 0)) continue;
    const total = ofA * a.bias + ofB * b.bias + ofC * c.bias;
    out[a.name] = Math.abs(ofA * a.bias) / total;
    out[b.name] = Math.abs(ofB * b.bias) / total;
    out[c.name] = Math.abs(ofC * c.bias) / total;
    return true;
  }
  return false;
}

function shareOnNearestEdge({ points, edges }: BlendSpace, x: number, y: number, out: Record<string, number>): void {
  let from = points[0];
  let to = from;
  let share = 1;
  let nearest = Infinity;
  for (const ends of edges) {
    const a = points[ends[0]];
    const b = points[ends[1]];
    const t = Math.min(1, Math.max(0, along(a, b, x, y)));
    const dx = a.x + (b.x - a.x) * t - x;
    const dy = a.y + (b.y - a.y) * t - y;
    if (!(dx * dx + dy * dy < nearest)) continue;
    nearest = dx * dx + dy * dy;
    from = a;
    to = b;
    share = t;
  }
  const total = (1 - share) * from.bias + share * to.bias;
  out[from.name] = ((1 - share) * from.bias) / total;
  out[to.name] = (share * to.bias) / total;
}

/** A weight for every clip, to pass to `blend`. They sum to 1. A place outside the space takes the nearest in it. */
export function blendWeights(
  space: BlendSpace,
  x: number,
  y = 0,
  out: Record<string, number> = {},
): Record<string, number> {
  if (!space?.points) throw new Error('blendWeights: expected a space from createBlendSpace.');
  if (!Number.isFinite(x) || !Number.isFinite(y))
    throw new Error(`blendWeights: the place must be finite numbers, not ${String(x)}, ${String(y)}.`);
  for (const { name } of space.points) out[name] = 0;
  if (!shareInTriangle(space, x, y, out)) shareOnNearestEdge(space, x, y, out);
  return out;
}
