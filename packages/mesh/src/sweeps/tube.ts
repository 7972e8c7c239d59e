import { warnOptionNames } from '@tickwork/core';
import { exact, vec3 } from '@tickwork/math';
import { checkNotNegative, checkPositive, checkWhole, isSamePoint, toPath, toPoints } from '../check-options.ts';
import { createMesh } from '../create-mesh.ts';
import type { Mesh } from '../mesh.ts';
import { onCircle } from './revolve.ts';
import { addStrip, addTriangle, addVertex, createSurface, finishSurface } from '../primitives/surface.ts';
import type { Surface } from '../primitives/surface.ts';
import { addScaled, cross, load, normalize, orthonormalize, perpendicular, rescale } from '../vectors.ts';
import type { Triple } from '../vectors.ts';
import type { VertexValues } from '../buffers/vertex-buffer.ts';

export interface LineMeshOptions {
  points: VertexValues;
  /** Whether the last point joins the first. By default, if they are the same. */
  closed?: boolean;
}

export interface TubeMeshOptions extends LineMeshOptions {
  /** A number, or a function of the fraction of the length that lies behind. */
  radius?: number | ((along: number) => number);
  /** Divisions round the tube. */
  slices?: number;
  /** Whether the ends of an open tube are closed. True by default. */
  caps?: boolean;
}

/** Where a ring of the tube stands. */
interface Station {
  center: number[];
  distance: number;
  forward: Triple;
  /** At right angles to `forward`; the seam runs along here. */
  side: Triple;
  /** The unit direction in which the path bends, and by what part to widen the ring that way to mitre the joint. */
  bend: Triple;
  widening: number;
}

/** A joint sharper than about 150° is thinned rather than drawn out into a spike. */
const MITER_LIMIT = 4;

function readPath(place: string, options: LineMeshOptions): { path: number[][]; closed: boolean } {
  const points = toPoints(place, 'the path', options.points, 3);
  const { closed = points.length > 3 && isSamePoint(points[0], points[points.length - 1]) } = options;
  return { path: toPath(place, 'the path', points, 3, closed), closed };
}

/** A line strip, or loop, through the points. */
export function lineMesh(options: LineMeshOptions): Mesh {
  warnOptionNames('lineMesh', options, ['points', 'closed']);
  const { path, closed } = readPath('lineMesh', options);
  return createMesh({ name: 'line', topology: closed ? 'line-loop' : 'line-strip', positions: path });
}

/** Turns `side` by the least rotation that takes one direction to another, so that the tube does not twist. */
function carry(side: Triple, from: Triple, to: Triple): Triple {
  const cos = vec3.dot(from, to);
  const carried =
    cos > -0.999999 ? addScaled(side, addScaled(from, to, 1), -vec3.dot(side, to) / (1 + cos)) : load(side, 0);
  return orthonormalize(carried, to) > 0 ? carried : perpendicular(to);
}

/** A closed path gets a last station in the place of its first. */
function placeStations(path: number[][], closed: boolean): Station[] {
  const points = closed ? [...path, path[0]] : path;
  const directions = points.slice(1).map((point, i) => addScaled(point, points[i], -1));
  const lengths = directions.map(normalize);
  const last = directions.length - 1;
  const stations: Station[] = [];
  points.forEach((center, i) => {
    const arriving = directions[i > 0 ? i - 1 : closed ? last : 0];
    const leaving = directions[i <= last ? i : closed ? 0 : last];
    const forward = addScaled(arriving, leaving, 1);
    const halfCos = normalize(forward) / 2;
    if (halfCos === 0) load(perpendicular(arriving), 0, forward);
    const bend = addScaled(leaving, arriving, -1);
    normalize(bend);
    const previous = stations[i - 1];
    const side = previous
      ? carry(carry(previous.side, previous.forward, arriving), arriving, forward)
      : perpendicular(forward);
    const distance = previous ? previous.distance + lengths[i - 1] : 0;
    stations.push({ center, distance, forward, side, bend, widening: Math.min(1 / halfCos, MITER_LIMIT) - 1 });
  });
  return stations;
}

/** Spreads out the twist that a loop picks up, so that its ends meet. */
function closeSeam(stations: Station[]): void {
  const first = stations[0];
  const last = stations[stations.length - 1];
  const twist = exact.atan2(vec3.dot(cross(last.side, first.side), first.forward), vec3.dot(last.side, first.side));
  for (const { side, forward, distance } of stations) {
    const angle = (twist * distance) / last.distance;
    const across = cross(forward, side);
    addScaled(rescale(side, exact.cos(angle)), across, exact.sin(angle), side);
  }
  last.side = first.side;
}

function spoke({ side, forward }: Station, [cos, sin]: readonly number[]): Triple {
  return addScaled(rescale(cross(side, forward), sin), side, cos);
}

function addCap(
  surface: Surface,
  { center, forward }: Station,
  ringStart: number,
  circle: readonly number[][],
  facing: number,
): void {
  const normal = rescale(load(forward, 0), facing);
  const middle = addVertex(surface, center, normal, 0.5, 0.5);
  const slices = circle.length - 1;
  for (let i = 0; i < slices; i++) {
    const [cos, sin] = circle[i];
    const vertex = addVertex(
      surface,
      load(surface.positions, ringStart + i),
      normal,
      0.5 + cos / 2,
      0.5 + (sin * facing) / 2,
    );
    const next = middle + 1 + ((i + 1) % slices);
    addTriangle(surface, middle, facing > 0 ? next : vertex, facing > 0 ? vertex : next);
  }
}

/** A tube round a path. U runs round it, and V along it in proportion to distance. */
export function tubeMesh(options: TubeMeshOptions): Mesh {
  warnOptionNames('tubeMesh', options, ['points', 'closed', 'radius', 'slices', 'caps']);
  const { radius = 0.05, slices = 16, caps = true } = options;
  if (typeof radius !== 'function') checkPositive('tubeMesh', { radius });
  checkWhole('tubeMesh', { slices }, 3);
  const { path, closed } = readPath('tubeMesh', options);
  const surface = createSurface('tube', (path.length + 2) * (slices + 1));
  const stations = placeStations(path, closed);
  if (closed) closeSeam(stations);
  const last = stations.length - 1;
  const length = stations[last].distance;
  const radii = stations.map(({ distance }) => (typeof radius === 'function' ? radius(distance / length) : radius));
  if (closed) radii[last] = radii[0];
  const circle = Array.from({ length: slices + 1 }, (_, i) => onCircle(i / slices));
  stations.forEach((station, row) => {
    checkNotNegative('tubeMesh', { radius: radii[row] });
    const [before, after] = [Math.max(row - 1, 0), Math.min(row + 1, last)];
    const slope = (radii[after] - radii[before]) / (stations[after].distance - stations[before].distance);
    circle.forEach((turn, i) => {
      const outward = spoke(station, turn);
      const mitred = addScaled(outward, station.bend, vec3.dot(outward, station.bend) * station.widening);
      const normal = addScaled(outward, station.forward, -slope);
      normalize(normal);
      addVertex(surface, addScaled(station.center, mitred, radii[row]), normal, i / slices, station.distance / length);
    });
    if (row > 0)
      addStrip(surface, (row - 1) * circle.length, row * circle.length, slices, {
        top: radii[before] > 0,
        bottom: radii[row] > 0,
      });
  });
  if (caps && !closed && radii[0] > 0) addCap(surface, stations[0], 0, circle, -1);
  if (caps && !closed && radii[last] > 0) addCap(surface, stations[last], last * circle.length, circle, 1);
  return finishSurface(surface);
}
