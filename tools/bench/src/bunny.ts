import {
  buildTrees,
  createApp,
  createMesh,
  createRandom,
  loadModel,
  nextRandom,
  nextRandomDirection,
  raycast,
  readAttribute,
  spawnMesh,
  triangleIndices,
} from 'tickwork';
import type { MeshBVH } from 'three-mesh-bvh';
import { dataPath } from '../../testing/src/data.ts';

export interface Triangles {
  positions: Float32Array;
  indices: Uint32Array;
}

/** Three numbers for each ray in both. Directions have unit length. */
export interface Rays {
  origins: Float32Array;
  directions: Float32Array;
}

/** The file's bunny is 0.15 units high, too small for some peers' tolerances. */
const ENLARGEMENT = 10;
export const TOLERANCE = 1e-3;
/** The box round the enlarged bunny. */
const CENTER = [-0.17, 1.1, -0.015];
const SIZE = [1.56, 1.54, 1.21];

/** The Stanford bunny, `copies` times in a row, as one mesh. */
export async function loadBunny(copies = 1): Promise<Triangles> {
  const { mesh } = (await loadModel(dataPath('obj/large/stanford-bunny.obj'))).nodes[0].parts[0];
  const [points, corners] = [readAttribute(mesh, 'position'), triangleIndices(mesh)];
  const shift = (at: number): number => (at % 3 === 0 ? Math.floor(at / points.length) * 2 : 0);
  return {
    positions: new Float32Array(points.length * copies).map(
      (_, at) => points[at % points.length] * ENLARGEMENT + shift(at),
    ),
    indices: new Uint32Array(corners.length * copies).map(
      (_, at) => corners[at % corners.length] + (Math.floor(at / corners.length) * points.length) / 3,
    ),
  };
}

/** From all round the bunny to random points of its box. About three in five hit it. */
export function aimAtBunny(count: number): Rays {
  const random = createRandom(1);
  const rays = { origins: new Float32Array(count * 3), directions: new Float32Array(count * 3) };
  for (let ray = 0; ray < count; ray++) {
    const origin = nextRandomDirection(random, [0, 0, 0]).map((value, axis) => CENTER[axis] + value * 3);
    const way = origin.map((value, axis) => CENTER[axis] + (nextRandom(random) - 0.5) * SIZE[axis] - value);
    const length = Math.hypot(...way);
    rays.origins.set(origin, ray * 3);
    rays.directions.set(
      way.map((value) => value / length),
      ray * 3,
    );
  }
  return rays;
}

/** An engine's best tree over some triangles, and the distance of a ray's nearest hit on it, or −1. */
export interface RayEngine {
  build(): void;
  /** Whatever must happen between a build and a ray, and is no part of either. */
  settle?(): void;
  cast(rays: Rays, at: number): number;
}

export async function tickworkRays({ positions, indices }: Triangles): Promise<RayEngine> {
  const { world } = await createApp();
  const mesh = createMesh({ positions, indices });
  spawnMesh(world, mesh);
  const [origin, direction] = [new Float32Array(3), new Float32Array(3)];
  return {
    build: () => buildTrees(world, mesh),
    cast({ origins, directions }, at) {
      for (let axis = 0; axis < 3; axis++) {
        origin[axis] = origins[at + axis];
        direction[axis] = directions[at + axis];
      }
      return raycast(world, origin, direction)?.distance ?? -1;
    },
  };
}

/** Its quickest call, which goes straight to the collider and gives only the distance. */
export async function rapierRays({ positions, indices }: Triangles): Promise<RayEngine> {
  const { default: rapier } = await import('@dimforge/rapier3d-simd-compat');
  await rapier.init();
  const world = new rapier.World({ x: 0, y: 0, z: 0 });
  const ray = new rapier.Ray({ x: 0, y: 0, z: 0 }, { x: 0, y: 0, z: 1 });
  let collider: ReturnType<typeof world.createCollider> | undefined;
  return {
    build() {
      if (collider) world.removeCollider(collider, false);
      collider = world.createCollider(rapier.ColliderDesc.trimesh(positions, indices));
    },
    settle: () => world.step(),
    cast({ origins, directions }, at) {
      const { origin, dir } = ray;
      origin.x = origins[at];
      origin.y = origins[at + 1];
      origin.z = origins[at + 2];
      dir.x = directions[at];
      dir.y = directions[at + 1];
      dir.z = directions[at + 2];
      return Math.max(-1, collider!.castRay(ray, 100, false));
    },
  };
}

/** Straight at the tree, with no `Raycaster` and no matrices. */
export async function threeRays({ positions, indices }: Triangles): Promise<RayEngine> {
  const three = await import('three');
  const bvh = await import('three-mesh-bvh');
  const geometry = new three.BufferGeometry();
  geometry.setAttribute('position', new three.BufferAttribute(positions, 3));
  const ray = new three.Ray();
  let tree: MeshBVH;
  return {
    build() {
      // A build reorders the indices, so each starts from the file's.
      geometry.setIndex(new three.BufferAttribute(indices.slice(), 1));
      tree = new bvh.MeshBVH(geometry, { strategy: bvh.SAH });
    },
    cast({ origins, directions }, at) {
      ray.origin.fromArray(origins, at);
      ray.direction.fromArray(directions, at);
      return tree.raycastFirst(ray, three.DoubleSide)?.distance ?? -1;
    },
  };
}

/** Not every peer is watertight, so one ray in 10,000 may slip through its first triangle. Says how the rest differ. */
export function compareDistances(ours: ArrayLike<number>, theirs: ArrayLike<number>): string | undefined {
  let slips = 0;
  for (let ray = 0; ray < ours.length; ray++) {
    if (Math.abs(ours[ray] - theirs[ray]) <= TOLERANCE) continue;
    const hasSlipped = ours[ray] >= 0 && (theirs[ray] < 0 || theirs[ray] > ours[ray]);
    if (!hasSlipped || ++slips > ours.length / 10_000)
      return `ray ${ray} hits at ${theirs[ray]} against our ${ours[ray]}`;
  }
  return undefined;
}

export function castAll(engine: RayEngine, rays: Rays, distances: Float64Array): Float64Array {
  for (let ray = 0; ray < distances.length; ray++) distances[ray] = engine.cast(rays, ray * 3);
  return distances;
}
