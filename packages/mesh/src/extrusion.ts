import { checkAngle, checkPositive, checkWhole, toPath } from './check-options.ts';
import type { Mesh } from './mesh.ts';
import { DEFAULT_CREASE_ANGLE, shadeProfile, signedArea } from './profile.ts';
import type { ProfilePoint } from './profile.ts';
import { addStrip, addVertex, createSurface, finishSurface } from './surface.ts';
import type { Surface } from './surface.ts';
import { triangulatePolygon } from './triangulate-polygon.ts';
import type { VertexValues } from './vertex-buffer.ts';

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

function addWall(surface: Surface, profile: readonly ProfilePoint[], depth: number, stacks: number): void {
  for (let row = 0; row <= stacks; row++) {
    const start = surface.uvs.length / 2;
    profile.forEach(({ x, y, normal, along }, i) => {
      addVertex(surface, [x, y, depth * (row / stacks - 0.5)], normal, along, row / stacks);
      const isCell = row > 0 && i > 0 && along > profile[i - 1].along;
      if (isCell) addStrip(surface, start - profile.length + i - 1, start + i - 1, 1);
    });
  }
}

/** The first ring runs clockwise. The texture covers the square round it, and reads the right way from each side. */
function addCaps(surface: Surface, rings: readonly number[][][], depth: number): void {
  const points = rings.flat();
  let next = 0;
  const [outline, ...holes] = rings.map((ring) => ring.map(() => next++));
  const back = triangulatePolygon(
    points.flatMap(([x, y]) => [x, y, 0]),
    outline,
    holes,
  );
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(rings[0], (point) => point[axis]).sort());
  const last = xs.length - 1;
  const size = Math.max(xs[last] - xs[0], ys[last] - ys[0]);
  for (const facing of [1, -1]) {
    const start = surface.uvs.length / 2;
    for (const [x, y] of points) {
      const u = 0.5 + (facing * (x - (xs[0] + xs[last]) / 2)) / size;
      const v = 0.5 - (y - (ys[0] + ys[last]) / 2) / size;
      addVertex(surface, [x, y, (facing * depth) / 2], [0, 0, facing], u, v);
    }
    for (const corner of facing > 0 ? back.toReversed() : back) surface.indices.push(start + corner);
  }
}

/** Gives a flat shape thickness. */
export function extrusionMesh(options: ExtrusionMeshOptions): Mesh {
  const { outline, holes = [], depth = 1, stacks = 1, creaseAngle = DEFAULT_CREASE_ANGLE, caps = true } = options;
  checkPositive('extrusionMesh', { depth });
  checkWhole('extrusionMesh', { stacks }, 1);
  checkAngle('extrusionMesh', { creaseAngle }, Math.PI);
  const rings = [
    clockwiseRing('the outline', outline),
    ...holes.map((hole, i) => clockwiseRing(`hole ${i}`, hole).toReversed()),
  ];
  const profiles = rings.map((ring) => shadeProfile(ring, true, creaseAngle));
  const surface = createSurface('extrusion', profiles.flat().length * (stacks + 1));
  for (const profile of profiles) addWall(surface, profile, depth, stacks);
  if (caps) addCaps(surface, rings, depth);
  return finishSurface(surface);
}
