// Clips placed along a line of speeds. Any speed between them is a blend
// whose feet keep up with the ground.
import {
  blend,
  blendWeights,
  createBlendSpace,
  setParent,
  setPosition,
  spawnModel,
  spawnText,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { ROBOT_CLIPS, RUN_SPEED, WALK_SPEED } from '../art/robot-clips.ts';
import { createRobot } from '../art/robot.ts';
import { setStage } from '../art/stage.ts';

const gaits = createBlendSpace(
  { Idle: 0, Walk: WALK_SPEED, Run: RUN_SPEED },
  { matchStrides: ROBOT_CLIPS },
);

export default function (app: App): void {
  const { world } = app;
  setStage(app, { yaw: 0.7, pitch: 0.25 });
  const model = createRobot({ coat: PALETTE.teal });
  [0, 0.7, 1.3, 3, 5.2].forEach((speed, index) => {
    const robot = spawnModel(world, model);
    setPosition(world, robot, [(index - 2) * 1.4, 0, 0]);
    blend(world, robot, blendWeights(gaits, speed));

    const label = spawnText(world, `${speed} m/s`, {
      size: 0.22,
      color: PALETTE.ink,
      billboard: true,
    });
    setParent(world, label, robot);
    setPosition(world, label, [0, 2.25, 0]);
  });
}
