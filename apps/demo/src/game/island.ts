// The lie of the land. Sea level is y = 0, the tower stands at the origin, and the game starts on the headland at +Z.
import {
  computeNormals,
  createMesh,
  createTerrain,
  exact,
  readAttribute,
  setCollider,
  setName,
  spawnMesh,
  terrainHeight,
  triangleIndices,
  type Color,
  type Mesh,
  type Terrain,
  type World,
} from 'tickwork';
import { mixColors, PALETTE } from '../art/palette.ts';
import { MATTE } from '../art/shapes.ts';
import { distanceToRoad } from './road.ts';

/** Metres from one edge of the height map to the other. */
export const ISLAND_SIZE = 150;
export const SQUARE_RADIUS = 11;

const POINTS = 121;
const SEA_BED = -3;
const SQUARE_HEIGHT = 5.5;

const HILLS = [
  { x: 0, z: 0, radius: 52, height: 9 },
  { x: -30, z: -4, radius: 22, height: 8 },
  { x: 27, z: -20, radius: 24, height: 11 },
  { x: -8, z: -38, radius: 24, height: 14 },
  { x: 31, z: 12, radius: 20, height: 3 },
  { x: -24, z: 22, radius: 18, height: 2 },
  { x: 3, z: 34, radius: 20, height: 2.6 },
  { x: 8, z: 53, radius: 20, height: 8.6 },
];

/** 1 up to `near`, easing to 0 at `far`. */
function falloff(distance: number, near: number, far: number): number {
  const inside = Math.min(1, Math.max(0, (far - distance) / (far - near)));
  return inside * inside * (3 - 2 * inside);
}

/** Smooth and irregular, from about −1 to 1. */
export function ripple(x: number, z: number): number {
  return (exact.sin(x * 0.21 + 2 * exact.sin(z * 0.13)) + exact.sin(z * 0.27 + 2 * exact.sin(x * 0.11 + 1))) / 2;
}

function shapeLand(x: number, z: number): number {
  let height = SEA_BED + 0.45 * ripple(x, z);
  for (const hill of HILLS) height += hill.height * falloff(exact.hypot(x - hill.x, z - hill.z), 0, hill.radius);
  return height + (SQUARE_HEIGHT - height) * falloff(exact.hypot(x, z), SQUARE_RADIUS, SQUARE_RADIUS + 10);
}

function createLand(): Terrain {
  const spacing = ISLAND_SIZE / (POINTS - 1);
  const pixels = new Float32Array(POINTS * POINTS * 4);
  for (let point = 0; point < POINTS * POINTS; point++) {
    const [column, row] = [point % POINTS, Math.floor(point / POINTS)];
    pixels[point * 4] = shapeLand(column * spacing - ISLAND_SIZE / 2, row * spacing - ISLAND_SIZE / 2);
  }
  return createTerrain({ width: POINTS, height: POINTS, pixels }, { channel: 'red', spacing });
}

const LAND = createLand();

export function groundHeight(x: number, z: number): number {
  return terrainHeight(LAND, x, z) ?? SEA_BED;
}

function groundColor(x: number, y: number, z: number): Color {
  const { grass, meadow, rock, sand, stone } = PALETTE;
  let color = mixColors(grass, meadow, 0.45 + 0.45 * ripple(z * 1.3, x * 1.3));
  color = mixColors(color, rock, 1 - falloff(y, 10.5, 13));
  color = mixColors(color, sand, Math.max(falloff(y, 0.7, 1.1), falloff(distanceToRoad(x, z), 1.6, 2.6)));
  return mixColors(color, stone, falloff(exact.hypot(x, z), SQUARE_RADIUS - 1, SQUARE_RADIUS));
}

/** The height map as separate facets, each a slightly different shade, without those that the sea hides. */
function groundMesh(): Mesh {
  const grid = readAttribute(LAND.mesh, 'position')!;
  const indices = triangleIndices(LAND.mesh);
  const positions: Float32Array[] = [];
  const colors: Color[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const corners = [0, 1, 2].map((corner) =>
      grid.subarray(indices[first + corner] * 3, indices[first + corner] * 3 + 3),
    );
    if (corners.every(([, y]) => y < -0.3)) continue;
    const shade = 0.035 * (1 + ripple(first * 7, first * 13));
    positions.push(...corners);
    colors.push(...corners.map(([x, y, z]) => mixColors(groundColor(x, y, z), PALETTE.pine, shade)));
  }
  return computeNormals(createMesh({ name: 'island', positions, colors }), { mode: 'flat' });
}

export function spawnIsland(world: World): void {
  const island = spawnMesh(world, groundMesh(), MATTE);
  setName(world, island, 'Island');
  setCollider(world, island, { shape: 'terrain', terrain: LAND, static: true });
}
