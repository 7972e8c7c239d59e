import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { readAttribute, triangleCount, triangleIndices, type Mesh, type World } from 'tickwork';
import { fingerprint, perWorld } from 'tickwork/plugin';
import type { RapierModule } from './simulation.ts';

/** `fingerprint` reads every value of an array up to this long. */
const DIGEST_CHUNK = 4096;

interface Summary {
  version: number;
  digest: number;
  reach: [number];
}

const summariesOf = perWorld(() => new WeakMap<Mesh, Summary>());

function summarize(world: World, mesh: Mesh): Summary {
  const known = summariesOf(world).get(mesh);
  if (known?.version === mesh.version) return known;
  const positions = readAttribute(mesh, 'position');
  const chunks = [positions, triangleIndices(mesh)].flatMap((values) =>
    Array.from({ length: Math.ceil(values.length / DIGEST_CHUNK) }, (_, chunk) =>
      values.subarray(chunk * DIGEST_CHUNK, (chunk + 1) * DIGEST_CHUNK),
    ),
  );
  const summary: Summary = {
    version: mesh.version,
    digest: triangleCount(mesh) && Number.parseInt(fingerprint(chunks), 16) + 1,
    reach: [positions.reduce((most, value) => Math.max(most, Math.abs(value)), 0)],
  };
  summariesOf(world).set(mesh, summary);
  return summary;
}

/** A number that changes with the mesh's shape, and unlike its version is the same in every run. 0 for no triangles. */
export function meshDigest(world: World, mesh: Mesh): number {
  return summarize(world, mesh).digest;
}

/** The size of its largest coordinate, which is NaN if any is. */
export function meshReach(world: World, mesh: Mesh): [number] {
  return summarize(world, mesh).reach;
}

/** Of a cell's width: how far a vertex may be from its place in a grid. */
const GRID_TOLERANCE = 1e-3;

/** A terrain that is still the grid that `createTerrain` made is kept as heights, which makes far smaller snapshots. */
function heightField(rapier: RapierModule, points: Float32Array, indices: Uint32Array): Rapier.Shape | undefined {
  const columns = indices[1];
  const rows = points.length / 3 / columns;
  const [width, depth] = [-2 * points[0], -2 * points[2]];
  if (!(Number.isInteger(rows) && width > 0 && depth > 0) || indices.length !== (columns - 1) * (rows - 1) * 6)
    return undefined;
  const heights = new Float32Array(columns * rows);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at += 3) {
      const offX = (points[at] / width + 0.5) * (columns - 1) - column;
      const offZ = (points[at + 2] / depth + 0.5) * (rows - 1) - row;
      if (!(Math.abs(offX) + Math.abs(offZ) < GRID_TOLERANCE)) return undefined;
      heights[column * rows + row] = points[at + 1];
    }
  }
  const size = { x: width, y: 1, z: depth };
  return new rapier.Heightfield(rows - 1, columns - 1, heights, size, rapier.HeightFieldFlags.FIX_INTERNAL_EDGES);
}

/** Points in one plane have none. */
function convexHull(rapier: RapierModule, points: Float32Array): Rapier.Shape | undefined {
  const hull = new rapier.ConvexPolyhedron(points, null);
  const trial = hull.intoRaw() as ReturnType<typeof hull.intoRaw> | undefined;
  trial?.free();
  return trial && hull;
}

/** Triangles have no inside, so a mesh that forces move is its convex hull. */
export function meshShape(
  rapier: RapierModule,
  mesh: Mesh,
  points: Float32Array,
  kind: 'hull' | 'terrain' | 'triangles',
): Rapier.Shape {
  const indices = Uint32Array.from(triangleIndices(mesh));
  const special =
    kind === 'hull'
      ? convexHull(rapier, points)
      : kind === 'terrain'
        ? heightField(rapier, points, indices)
        : undefined;
  return special ?? new rapier.TriMesh(points, indices, rapier.TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED);
}
