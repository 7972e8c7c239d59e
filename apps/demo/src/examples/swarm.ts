// Entities that share a mesh and a material are one draw. There is nothing
// to ask for.
import {
  boxMesh,
  columns,
  createMaterial,
  defineTag,
  exact,
  query,
  setPosition,
  setTint,
  spawnMesh,
  Transform,
  type App,
  type World,
} from 'tickwork';
import { mixColors, PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const Tile = defineTag('Tile');
const SIDE = 100;

function ripple(world: World): void {
  const { x, y, z } = columns(world, Transform);
  const { elapsed } = world.time;
  for (const tile of query(world, [Tile])) {
    const distance = exact.hypot(x[tile], z[tile]);
    y[tile] = 1 + 0.6 * exact.sin(distance * 1.2 - elapsed * 2);
  }
}

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 34, pitch: 0.6 });
  const mesh = boxMesh({ size: 0.18, height: 0.5 });
  const material = createMaterial();
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++) {
      const tile = spawnMesh(world, mesh, material, Tile);
      setPosition(world, tile, [column / 5 - 10, 0, row / 5 - 10]);
      setTint(
        world,
        tile,
        mixColors(PALETTE.teal, PALETTE.brass, row / SIDE),
      );
    }
  }
  app.addSystem('update', ripple);
}
