// Point lights that cast shadows, and bloom round all that is brighter than
// white.
import {
  addComponent,
  createMaterial,
  cylinderMesh,
  exact,
  Light,
  LightKind,
  orbitCamera,
  planeMesh,
  setDisplay,
  setParent,
  setPosition,
  setSceneState,
  spawn,
  spawnMesh,
  sphereMesh,
  type App,
  type Color,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';

export default function (app: App): void {
  const { world } = app;
  setDisplay(world, {
    background: '#151a2c',
    environmentIntensity: 0.04,
    bloom: 0.6,
  });
  orbitCamera(app, { target: [0, 0.5, 0], distance: 13, pitch: 0.6 });
  const chalk = createMaterial({ roughness: 0.9 });
  spawnMesh(world, planeMesh({ size: 200 }), chalk);
  const pillar = cylinderMesh({ radius: 0.2, height: 3 });
  for (let index = 0; index < 8; index++) {
    const angle = (index * Math.PI) / 4;
    const place = [1.5 * exact.sin(angle), 0, 1.5 * exact.cos(angle)];
    setPosition(world, spawnMesh(world, pillar, chalk), place);
  }

  const lamps = [PALETTE.coral, PALETTE.teal, PALETTE.brass].map(
    (color) => {
      const emissive: Color = [color[0] * 12, color[1] * 12, color[2] * 12];
      const glass = createMaterial({ emissive });
      const bulb = spawnMesh(world, sphereMesh({ radius: 0.12 }), glass);
      const lamp = spawn(world);
      setParent(world, bulb, lamp);
      setSceneState(world, bulb, { castShadows: false });
      addComponent(world, lamp, Light, {
        kind: LightKind.point,
        color,
        intensity: 14,
        range: 12,
      });
      return lamp;
    },
  );
  app.addSystem('update', ({ time }) => {
    lamps.forEach((lamp, index) => {
      const angle = time.elapsed / 2 + (index * 2 * Math.PI) / 3;
      setPosition(world, lamp, [
        2.8 * exact.sin(angle),
        1.3,
        2.8 * exact.cos(angle),
      ]);
    });
  });
}
