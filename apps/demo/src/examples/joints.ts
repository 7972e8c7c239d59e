// On top of its clip, the robot watches the ball, keeps a foot on it, and
// wears a hat.
import {
  attachToJoint,
  coneMesh,
  createMaterial,
  exact,
  play,
  quat,
  setJointLookAt,
  setParent,
  setPosition,
  setTwoBoneIk,
  spawn,
  spawnMesh,
  spawnModel,
  sphereMesh,
  Transform,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { createRobot } from '../art/robot.ts';
import { setStage } from '../art/stage.ts';

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 5.5, yaw: 0.9, pitch: 0.2 });
  const robot = spawnModel(world, createRobot({ coat: PALETTE.blue }));
  play(world, robot, 'Idle');

  const coral = createMaterial({ color: PALETTE.coral });
  const ball = spawnMesh(world, sphereMesh({ radius: 0.16 }), coral);
  const top = spawn(world, Transform);
  setParent(world, top, ball);
  setPosition(world, top, [0, 0.25, 0]);
  setJointLookAt(world, robot, 'head', { target: ball, maxAngle: 0.6 });
  setTwoBoneIk(world, robot, 'footL', {
    target: top,
    rotation: quat.identity(),
  });

  const hat = spawnMesh(
    world,
    coneMesh({ radius: 0.2, height: 0.5 }),
    coral,
  );
  // Many armatures are scaled 0.01. The hat keeps its size on any.
  attachToJoint(world, hat, robot, 'head', { keepScale: true });
  setPosition(world, hat, [0, 0.64, 0]);

  app.addSystem('update', ({ time }) => {
    const angle = time.elapsed * 2;
    setPosition(world, ball, [
      0.2 + 0.15 * exact.sin(angle),
      0.16,
      0.35 + 0.15 * exact.cos(angle),
    ]);
  });
}
