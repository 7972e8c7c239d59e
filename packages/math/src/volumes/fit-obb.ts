import { cross, makeUnit, read, removePart } from '../directions.ts';
import * as vec3 from '../lean/vec3.ts';
import { identity } from '../quat/algebra.ts';
import { fromAxes } from '../quat/axes.ts';
import type { QuatLike } from '../types.ts';
import { createBoxFrame, frameCost, orientFrame, storeFrame } from './box-frame.ts';
import { createObb, setEmpty } from './create.ts';
import { checkPoints, findFarthest } from './point-list.ts';
import type { Obb } from './types.ts';

// After Larsson and Källberg's ditetrahedron method: a few extreme points stand in for the hull, five of them span
// it, and their triangles suggest axes. Principal axes would follow the density of vertices, and a cube has none.

/** Towards the faces, edges and corners of a cube. */
// oxfmt-ignore
const DIRECTIONS = /* @__PURE__ */ new Float64Array([
  1, 0, 0,  0, 1, 0,  0, 0, 1,
  1, 1, 0,  1, -1, 0,  1, 0, 1,  1, 0, -1,  0, 1, 1,  0, 1, -1,
  1, 1, 1,  1, 1, -1,  1, -1, 1,  1, -1, -1,
]);
const SPANNING_POINTS = 5;
/** A turned box must cost less than this share of the aligned one, so that rounding alone never turns it. */
const WORTH_TURNING = 0.99999;

/** The lowest and the highest point along each direction. */
const extremes = /* @__PURE__ */ new Float64Array(78);
/** Where each spanning point starts in `extremes`. */
const spanning = /* @__PURE__ */ new Uint32Array(SPANNING_POINTS);
/** Where the lowest and the highest point of the last search start. */
const ends = /* @__PURE__ */ new Uint32Array(2);
const interval = /* @__PURE__ */ new Float64Array(2);
const edge = /* @__PURE__ */ new Float64Array(3);
const side = /* @__PURE__ */ new Float64Array(3);
const normal = /* @__PURE__ */ new Float64Array(3);
const rotation = /* @__PURE__ */ new Float64Array(4);
const bestRotation = /* @__PURE__ */ new Float64Array(4);
const frame = /* @__PURE__ */ createBoxFrame();

/** Fills `ends` and `interval` for the direction that starts at `at`. */
function findEnds(points: ArrayLike<number>, directions: Float64Array, at: number): void {
  const x = directions[at];
  const y = directions[at + 1];
  const z = directions[at + 2];
  let least = Infinity;
  let greatest = -Infinity;
  for (let start = 0; start < points.length; start += 3) {
    const along = x * points[start] + y * points[start + 1] + z * points[start + 2];
    if (along < least) {
      least = along;
      ends[0] = start;
    }
    if (along > greatest) {
      greatest = along;
      ends[1] = start;
    }
  }
  interval[0] = least;
  interval[1] = greatest;
}

function gatherExtremes(points: ArrayLike<number>): void {
  for (let at = 0; at < DIRECTIONS.length; at += 3) {
    findEnds(points, DIRECTIONS, at);
    for (let axis = 0; axis < 3; axis++) {
      extremes[2 * at + axis] = points[ends[0] + axis];
      extremes[2 * at + 3 + axis] = points[ends[1] + axis];
    }
  }
}

function between(from: number, to: number, out: Float64Array): Float64Array {
  for (let axis = 0; axis < 3; axis++) out[axis] = extremes[to + axis] - extremes[from + axis];
  return out;
}

/** A far pair, the point farthest from their line, and the points farthest to each side of that triangle. */
function chooseSpanningPoints(): void {
  spanning[0] = findFarthest(extremes, read(extremes, 0, edge));
  spanning[1] = findFarthest(extremes, read(extremes, spanning[0], edge));
  makeUnit(between(spanning[0], spanning[1], edge));
  let greatest = -1;
  for (let start = 0; start < extremes.length; start += 3) {
    removePart(between(spanning[0], start, side), edge);
    const squared = vec3.dot(side, side);
    if (squared > greatest) spanning[2] = start;
    greatest = Math.max(greatest, squared);
  }
  cross(edge, between(spanning[0], spanning[2], side), normal);
  findEnds(extremes, normal, 0);
  spanning.set(ends, 3);
}

/** Fits `frame` to the points with this rotation, and returns its cost. */
function measure(points: ArrayLike<number>, turn: QuatLike): number {
  orientFrame(frame, turn);
  for (let axis = 0; axis < 3; axis++) {
    findEnds(points, frame.axes, axis * 3);
    frame.low[axis] = interval[0];
    frame.high[axis] = interval[1];
  }
  return frameCost(frame);
}

/** Tries X along each pair of spanning points, with each other one in the XY plane. */
function chooseRotation(): void {
  let bestCost = measure(extremes, identity(bestRotation));
  normal.fill(0);
  for (let from = 0; from < SPANNING_POINTS; from++) {
    for (let to = from + 1; to < SPANNING_POINTS; to++) {
      between(spanning[from], spanning[to], edge);
      for (let third = 0; third < SPANNING_POINTS; third++) {
        if (third === from || third === to) continue;
        const cost = measure(
          extremes,
          fromAxes(edge, between(spanning[from], spanning[third], side), normal, rotation),
        );
        if (cost < bestCost) bestRotation.set(rotation);
        bestCost = Math.min(bestCost, cost);
      }
    }
  }
}

/** A tight oriented box round the points, with no more surface than their aligned box. None gives an empty box. */
export function fitObb(points: ArrayLike<number>, out: Obb = createObb()): Obb {
  checkPoints(points);
  if (points.length === 0) return setEmpty(out);
  gatherExtremes(points);
  chooseSpanningPoints();
  chooseRotation();
  // The extremes include the points that decide the aligned box, so its cost is the same as over all of them.
  const alignedCost = measure(extremes, identity(rotation));
  if (measure(points, bestRotation) >= alignedCost * WORTH_TURNING) measure(extremes, rotation);
  return storeFrame(frame, out);
}
