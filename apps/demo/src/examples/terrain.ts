// Ground from a height map, and things that ask it where its surface is.
import {
  alignUp,
  coneMesh,
  createMaterial,
  createTerrain,
  exact,
  setPosition,
  spawnMesh,
  terrainHeight,
  terrainNormal,
  translateMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const SIDE = 65;

export default function (app: App): void {
  setStage(app, { distance: 26, pitch: 0.5 });
  const pixels = new Float32Array(SIDE * SIDE * 4);
  for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
    const x = (pixel % SIDE) / 32 - 1;
    const z = Math.floor(pixel / SIDE) / 32 - 1;
    const bumps = 3 + exact.sin(x * 7) * exact.cos(z * 6);
    pixels[pixel * 4] = (bumps * (1 - x * x - z * z)) / 4;
  }
  const terrain = createTerrain(
    { width: SIDE, height: SIDE, pixels },
    { channel: 'red', spacing: 0.25, heightScale: 4 },
  );
  spawnMesh(
    app.world,
    terrain.mesh,
    createMaterial({ color: PALETTE.grass }),
  );

  const cone = translateMesh(coneMesh({ radius: 0.35 }), [0, 0.5, 0]);
  const coral = createMaterial({ color: PALETTE.coral });
  const riders = Array.from({ length: 14 }, () =>
    spawnMesh(app.world, cone, coral),
  );
  app.addSystem('update', (world) => {
    riders.forEach((rider, index) => {
      const angle = world.time.elapsed / 3 + (index * Math.PI) / 7;
      const [x, z] = [4.5 * exact.sin(angle), 4.5 * exact.cos(angle)];
      setPosition(world, rider, [x, terrainHeight(terrain, x, z)!, z]);
      alignUp(world, rider, terrainNormal(terrain, x, z)!);
    });
  });
}
