import { warnOptionNames } from '@tickwork/core';
import { checkAngle, checkPositive, checkWhole, toPath } from '../check-options.ts';
import type { Mesh } from '../mesh.ts';
import { DEFAULT_CREASE_ANGLE, shadeProfile, signedArea } from './profile.ts';
import type { ProfilePoint } from './profile.ts';
import { addStrip, addTriangle, addVertex, createSurface, finishSurface } from '../primitives/surface.ts';
import type { Surface } from '../primitives/surface.ts';
import { triangulatePolygon } from '../operations/triangulate-polygon.ts';
import type { VertexValues } from '../buffers/vertex-buffer.ts';

export interface ExtrusionMeshOptions {
  /** `[x, y]` points round the shape, either way round. It may be concave. */
  outline: VertexValues;
  holes?: readonly VertexValues[];
  /** Along Z, half on each side of the origin. */
  depth?: number;
  /** Divisions along Z. */
  stacks?: number;
  /** Corners that turn by more than this stay sharp. */
  creaseAngle?: number;
  /** Whether the ends are closed. True by default. */
  caps?: boolean;
}

function clockwiseRing(name: string, points: VertexValues): number[][] {
  const ring = toPath('extrusionMesh', name, points, 2, true);
  const area = signedArea(ring);
  if (area === 0) throw new Error(`extrusionMesh: ${name} encloses no area.`);
  return area > 0 ? ring.toReversed() : ring;
}

/** The square round the outline, which the texture covers once. */
interface Tile {
  x: number;
  y: number;
  size: number;
}

function tileRound(outline: readonly number[][]): Tile {
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(outline, (point) => point[axis]).sort());
  const last = outline.length - 1;
  return { x: (xs[0] + xs[last]) / 2, y: (ys[0] + ys[last]) / 2, size: Math.max(xs[last] - xs[0], ys[last] - ys[0]) };
}

/** The texture is as large as on the caps, give or take what makes it repeat a whole number of times. */
function addWall(surface: Surface, profile: readonly ProfilePoint[], tile: Tile, depth: number, stacks: number): void {
  const length = profile[profile.length - 1].distance;
  const repeats = Math.round(length / tile.size) || length / tile.size;
  for (let row = 0; row <= stacks; row++) {
    const start = surface.vertices;
    const z = depth * (row / stacks - 0.5);
    profile.forEach(({ x, y, normal, distance }, i) => {
      addVertex(surface, [x, y, z], normal, (distance / length) * repeats, 0.5 + z / tile.size);
      const isCell = row > 0 && i > 0 && distance > profile[i - 1].distance;
      if (isCell) addStrip(surface, start - profile.length + i - 1, start + i - 1, 1);
    });
  }
}

/** The first ring runs clockwise. The texture reads the right way from each side. */
function addCaps(surface: Surface, rings: readonly number[][][], tile: Tile, depth: number): void {
  const points = rings.flat();
  let next = 0;
  const [outline, ...holes] = rings.map((ring) => ring.map(() => next++));
  const back = triangulatePolygon(
    points.flatMap(([x, y]) => [x, y, 0]),
    outline,
    holes,
  );
  for (const facing of [1, -1]) {
    const start = surface.vertices;
    for (const [x, y] of points) {
      const u = 0.5 + (facing * (x - tile.x)) / tile.size;
      addVertex(surface, [x, y, (facing * depth) / 2], [0, 0, facing], u, 0.5 - (y - tile.y) / tile.size);
    }
    for (let i = 1; i < back.length; i += 3) {
      addTriangle(surface, start + back[i + facing], start + back[i], start + back[i - facing]);
    }
  }
}

/** Gives a flat shape thickness. */
export function extrusionMesh(options: ExtrusionMeshOptions): Mesh {
  warnOptionNames('extrusionMesh', options, ['outline', 'holes', 'depth', 'stacks', 'creaseAngle', 'caps']);
  const { outline, holes = [], depth = 1, stacks = 1, creaseAngle = DEFAULT_CREASE_ANGLE, caps = true } = options;
  checkPositive('extrusionMesh', { depth });
  checkWhole('extrusionMesh', { stacks }, 1);
  checkAngle('extrusionMesh', { creaseAngle }, Math.PI);
  const rings = [
    clockwiseRing('the outline', outline),
    ...holes.map((hole, i) => clockwiseRing(`hole ${i}`, hole).toReversed()),
  ];
  const profiles = rings.map((ring) => shadeProfile(ring, true, creaseAngle));
  const surface = createSurface('extrusion', profiles.flat().length * (stacks + 3));
  const tile = tileRound(rings[0]);
  for (const profile of profiles) addWall(surface, profile, tile, depth, stacks);
  if (caps) addCaps(surface, rings, tile, depth);
  return finishSurface(surface);
}
