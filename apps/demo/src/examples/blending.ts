// Clips placed along a line of speeds. Any speed between them is a blend
// whose feet keep up with the ground.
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
import {} from 'tickwork';
