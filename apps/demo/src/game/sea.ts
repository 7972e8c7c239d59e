import {
  createFog,
  createShaderMaterial,
  planeMesh,
  readAttribute,
  setAttribute,
  setName,
  setSceneState,
  spawnMesh,
  type App,
  type Mesh,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { groundHeight, ISLAND_SIZE } from './island.ts';
import wgsl from './sea.wgsl?raw';

/** A grid that knows how deep the water is. Its rim is pulled out to the horizon. */
function seaMesh(): Mesh {
  const grid = planeMesh({ size: ISLAND_SIZE + 6, slices: 78, stacks: 78 });
  const positions = readAttribute(grid, 'position')!.slice();
  const depths: number[] = [];
  for (let at = 0; at < positions.length; at += 3) {
    const [x, , z] = positions.subarray(at, at + 3);
    depths.push(-groundHeight(x, z));
    if (Math.max(Math.abs(x), Math.abs(z)) > ISLAND_SIZE / 2 + 2) positions.set([x * 25, 0, z * 25], at);
  }
  return setAttribute(setAttribute(grid, 'position', positions), 'depth', depths);
}

export function seaPlugin(app: App): void {
  const uniforms = { time: 0, lagoon: PALETTE.lagoon, ocean: PALETTE.ocean };
  const water = createShaderMaterial({ name: 'sea', wgsl, uniforms, attributes: ['depth'], roughness: 0.9 });
  const sea = spawnMesh(app.world, seaMesh(), water);
  setName(app.world, sea, 'Sea');
  setSceneState(app.world, sea, { castShadows: false, fog: createFog({ color: PALETTE.spray, near: 30, far: 520 }) });
  app.addSystem('frame', ({ time }) => (uniforms.time = time.elapsed + time.alpha * time.step), { name: 'rollWaves' });
}
