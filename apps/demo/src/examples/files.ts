// A model is written as GLB and read back, skin and clips included.
// loadModel takes a URL just as well.
import {
  encodeModel,
  getModelInfo,
  loadModel,
  play,
  setPosition,
  spawnModel,
  spawnText,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { createRobot } from '../art/robot.ts';
import { setStage } from '../art/stage.ts';

export default async function (app: App): Promise<void> {
  const { world } = app;
  setStage(app, { distance: 6, yaw: 0.2, pitch: 0.2 });

  const { bytes } = await encodeModel(createRobot(), 'glb');
  const model = await loadModel(bytes);
  play(world, spawnModel(world, model), 'Cheer');

  const { triangles, joints } = await getModelInfo(model);
  const facts = `${bytes.length} bytes\n${triangles} triangles, ${joints} joints`;
  const label = spawnText(world, facts, { size: 0.17, color: PALETTE.ink });
  setPosition(world, label, [0, 2.5, 0]);
}
