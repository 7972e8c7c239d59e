// Up to four cameras share the canvas. Two of these follow the robot.
import {
  createMaterial,
  exact,
  followCamera,
  planeMesh,
  play,
  quat,
  setPosition,
  setRotation,
  spawnCamera,
  spawnMesh,
  spawnModel,
  splitScreen,
  torusMesh,
  type App,
} from 'tickwork';
import { addDaylight } from '../art/daylight.ts';
import { PALETTE } from '../art/palette.ts';
import { WALK_SPEED } from '../art/robot-clips.ts';
import { createRobot } from '../art/robot.ts';

export default function (app: App): void {
  const { world } = app;
  addDaylight(world, 60);
  spawnMesh(
    world,
    planeMesh({ size: 400 }),
    createMaterial({ color: PALETTE.stone }),
  );
  const track = torusMesh({ radius: 2.2, tubeRadius: 0.1 });
  spawnMesh(world, track, createMaterial({ color: PALETTE.teal }));

  const robot = spawnModel(world, createRobot());
  play(world, robot, 'Walk');
  app.addSystem('update', ({ time }) => {
    const angle = (time.elapsed * WALK_SPEED) / 3;
    setPosition(world, robot, [
      3 * exact.sin(angle),
      0,
      3 * exact.cos(angle),
    ]);
    setRotation(world, robot, quat.fromEuler(0, angle + Math.PI / 2, 0));
  });

  const cameras = [
    spawnCamera(world, { position: [0, 4, 8], target: [0, 0, 0.5] }),
    followCamera(app, robot, { offset: [0, 2.2, -3.5], turns: true }),
    followCamera(app, robot, { offset: [0, 1.4, 3.5], turns: true }),
  ];
  splitScreen(world, cameras, { direction: 'rows' });
}
