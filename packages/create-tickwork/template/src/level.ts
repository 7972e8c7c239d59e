import {
  coneMesh,
  createMaterial,
  cylinderMesh,
  exact,
  fillColors,
  joinMeshes,
  random,
  setCollider,
  setDisplay,
  setPosition,
  spawnMesh,
  sphereMesh,
  translateMesh,
} from 'tickwork';
import type { App, Mesh } from 'tickwork';

/** The middle of each island's top, in metres. +Y is up, and −Z is away from the camera. */
export const ISLANDS = [
  { x: 0, y: 0, z: 0, radius: 3.5 },
  { x: -5.5, y: 0.5, z: -3.5, radius: 1.8 },
  { x: -3.5, y: 1.1, z: -8.5, radius: 1.8 },
  { x: 2, y: 1.7, z: -10, radius: 2.6 },
  { x: 6.5, y: 0.9, z: -5.5, radius: 2 },
];

function islandMesh(radius: number): Mesh {
  const turf = fillColors(cylinderMesh({ radius, height: 0.3, slices: 48 }), [0.2, 0.48, 0.08]);
  const rock = fillColors(cylinderMesh({ radius: 0.3, topRadius: radius - 0.15, height: radius }), [0.5, 0.27, 0.14]);
  return joinMeshes([translateMesh(turf, [0, -0.15, 0]), translateMesh(rock, [0, -0.3 - radius / 2, 0])]);
}

function treeMesh(): Mesh {
  const trunk = fillColors(cylinderMesh({ radius: 0.12, height: 0.6 }), [0.25, 0.11, 0.05]);
  const tiers = [0, 1, 2].map((tier) => {
    const cone = coneMesh({ radius: 0.7 - tier * 0.15, height: 0.9 });
    return translateMesh(fillColors(cone, [0.03, 0.26, 0.12]), [0, 0.95 + tier * 0.4, 0]);
  });
  return joinMeshes([translateMesh(trunk, [0, 0.3, 0]), ...tiers]);
}

export function level({ world }: App): void {
  setDisplay(world, { sky: { zenith: [0.2, 0.42, 0.9], horizon: [0.85, 0.85, 0.9], ground: [0.3, 0.55, 0.85] } });
  const matte = createMaterial({ roughness: 0.9 });
  const tree = treeMesh();
  const daisy = sphereMesh({ radius: 0.06, slices: 8, stacks: 4 });
  for (const { x, y, z, radius } of ISLANDS) {
    const island = spawnMesh(world, islandMesh(radius), matte);
    setPosition(world, island, [x, y, z]);
    setCollider(world, island, { shape: 'mesh', static: true });

    const pine = spawnMesh(world, tree, matte);
    setPosition(world, pine, [x - radius * 0.7, y, z - radius * 0.3]);
    setCollider(world, pine, { shape: 'capsule', radius: 0.4, height: 4, static: true });

    // `random` and `exact` give the same numbers on every machine, as those of `Math` do not.
    for (let count = 0; count < radius * 8; count++) {
      const angle = random(world) * 2 * Math.PI;
      const reach = Math.sqrt(random(world)) * radius * 0.9;
      setPosition(world, spawnMesh(world, daisy, matte), [
        x + exact.cos(angle) * reach,
        y,
        z + exact.sin(angle) * reach,
      ]);
    }
  }
}
