// The glTF metal-rough model: rougher to the right, and metal at the top.
// The base has a texture.
import {
  createMaterial,
  createTexture,
  planeMesh,
  setPosition,
  spawnMesh,
  sphereMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

export default function (app: App): void {
  const { world } = app;
  setStage(app, { yaw: -0.2, pitch: 0.2, target: [0, 1.6, 0] });
  const mesh = sphereMesh({ radius: 0.45 });
  [PALETTE.teal, PALETTE.coral, PALETTE.brass].forEach((color, row) => {
    for (let column = 0; column < 5; column++) {
      const roughness = 0.1 + column * 0.2;
      const material = createMaterial({
        color,
        roughness,
        metallic: row / 2,
      });
      const ball = spawnMesh(world, mesh, material);
      setPosition(world, ball, [column - 2, 0.6 + row, 0]);
    }
  });

  const [dark, light] = [
    [43, 51, 80, 255],
    [247, 234, 210, 255],
  ];
  const pixels = Uint8Array.from([dark, light, light, dark].flat());
  const colorMap = createTexture(
    { name: 'checks', width: 2, height: 2, pixels },
    { magFilter: 'nearest', scale: [6, 2] },
  );
  const base = planeMesh({ width: 6, depth: 2 });
  setPosition(
    world,
    spawnMesh(world, base, createMaterial({ colorMap })),
    [0, 0.01, 0],
  );
}
