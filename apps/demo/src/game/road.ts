import { catmullRomPoints, exact } from 'tickwork';

export type Spot = [x: number, z: number];

/** A loop: up from the headland, round the tower and down again. */
const BENDS: Spot[] = [
  [5, 38],
  [9, 31],
  [7, 22],
  [11, 12],
  [14, 0],
  [8, -12],
  [-6, -13],
  [-14, -2],
  [-11, 11],
  [-3, 20],
  [-4, 29],
  [-1, 36],
];

/** Metres between the points of `POINTS`. */
const SPACING = 0.5;

/** Evenly spaced, so that a walker covers the same ground in each tick and its feet do not slide. */
function layRoad(): Spot[] {
  const curve = catmullRomPoints(
    BENDS.map(([x, z]) => [x, 0, z]),
    { closed: true, segments: 24 },
  );
  const points: Spot[] = [];
  for (let at = 1, due = 0; at < curve.length; at++) {
    const [x, , z] = curve[at - 1];
    const [dx, dz] = [curve[at][0] - x, curve[at][2] - z];
    const length = exact.hypot(dx, dz);
    for (; due < length; due += SPACING) points.push([x + (dx * due) / length, z + (dz * due) / length]);
    due -= length;
  }
  return points;
}

const POINTS = layRoad();

export const ROAD_LENGTH = POINTS.length * SPACING;

/** The point some metres along the road and some metres to one side of it. */
export function roadSpot(along: number, aside: number, out: Spot = [0, 0]): Spot {
  const place = along / SPACING;
  const index = Math.floor(place);
  const from = POINTS[index % POINTS.length];
  const to = POINTS[(index + 1) % POINTS.length];
  const dx = to[0] - from[0];
  const dz = to[1] - from[1];
  out[0] = from[0] + dx * (place - index) + (dz * aside) / SPACING;
  out[1] = from[1] + dz * (place - index) - (dx * aside) / SPACING;
  return out;
}

export function distanceToRoad(x: number, z: number): number {
  let nearest = Infinity;
  for (const point of POINTS)
    nearest = Math.min(nearest, (point[0] - x) * (point[0] - x) + (point[1] - z) * (point[1] - z));
  return Math.sqrt(nearest);
}
