// A terrain from a height image, with trees stood on it by the height query.
import {
  coneMesh,
  createModel,
  createRandom,
  createTerrain,
  nextRandomRange,
  setAttribute,
  terrainHeight,
  terrainNormal,
  translateMesh,
  type NodeOptions,
} from 'tickwork';
import { createNoise, groundColor, paint } from './landscape.ts';

const SIZE = 256;
const PEAK = 80;
const noise = createNoise('island');

function elevation(u: number, v: number): number {
  const inland = 1 - Math.hypot(u - 0.5, v - 0.5) / 0.47;
  const ridges = 1 - Math.abs(noise(u * 4, v * 4, 7.5) - 0.5) * 4;
  const height = inland * (0.1 + 1.5 * noise(u * 6, v * 6, 0) + 0.45 * ridges) - 0.18;
  return height > 0 ? height ** 1.5 : height;
}

// The sea is level, and takes its colour from the depth under it.
const image = paint(SIZE, SIZE, (u, v) => [Math.max(0, elevation(u, v)), elevation(u, v), 0]);
const terrain = createTerrain(image, { channel: 'red', heightScale: PEAK });
const colors = Array.from({ length: SIZE * SIZE }, (_, vertex) => groundColor(image.pixels[vertex * 4 + 1]));
setAttribute(terrain.mesh, 'color', colors);

const random = createRandom('trees');
const pine = translateMesh(coneMesh({ radius: 1.1, height: 4, slices: 7, stacks: 1 }), [0, 1.8, 0]);
const trees: NodeOptions[] = [];
for (let attempt = 0; attempt < 4000; attempt++) {
  const [x, z] = [nextRandomRange(random, -120, 120), nextRandomRange(random, -120, 120)];
  const y = terrainHeight(terrain, x, z)!;
  if (y > 4 && y < 28 && terrainNormal(terrain, x, z)![1] > 0.75)
    trees.push({ mesh: pine, position: [x, y, z], scale: nextRandomRange(random, 0.7, 1.3) });
}

export default createModel({
  name: 'island',
  mesh: terrain.mesh,
  material: { roughness: 0.85 },
  children: [{ name: 'forest', material: { color: [0.02, 0.1, 0.03], roughness: 1 }, children: trees }],
});
