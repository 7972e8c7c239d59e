// Rigid bodies and a joint, stepped in the tick. Rapier is only downloaded
// by games that ask for it.
import {
  boxMesh,
  createMaterial,
  drawLine,
  getDrawnPosition,
  physicsPlugin,
  setCollider,
  setPosition,
  setRigidBody,
  spawnJoint,
  spawnMesh,
  sphereMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

export default async function (app: App): Promise<void> {
  const { world } = app;
  await app.use(physicsPlugin);
  const floor = setStage(app, {
    distance: 14,
    yaw: -0.5,
    target: [0, 2, 0],
  });
  setCollider(world, floor, { shape: 'box', size: [100, 1, 100] });

  const size = [0.4, 0.4, 0.8];
  const mesh = boxMesh({ size: 0.39, depth: 0.78 });
  const clay = createMaterial({ color: PALETTE.coral });
  for (let row = 0; row < 7; row++) {
    for (let place = 0; place < 7 - row; place++) {
      const brick = spawnMesh(world, mesh, clay);
      setPosition(world, brick, [
        0,
        0.2 + row * 0.4,
        (place + row / 2 - 3) * 0.82,
      ]);
      setCollider(world, brick, { shape: 'box', size });
      setRigidBody(world, brick);
    }
  }

  const hook = [0, 6, 0];
  const iron = createMaterial({ color: PALETTE.ink, roughness: 0.3 });
  const ball = spawnMesh(world, sphereMesh({ radius: 0.6 }), iron);
  setPosition(world, ball, [-4.8, 5, 0]);
  setCollider(world, ball, { shape: 'sphere', radius: 0.6 });
  setRigidBody(world, ball, { mass: 30 });
  spawnJoint(world, ball, null, { type: 'ball', anchor: hook });
  app.addSystem('frame', () => {
    drawLine(world, hook, getDrawnPosition(world, ball), {
      color: PALETTE.ink,
      width: 2,
    });
  });
}
