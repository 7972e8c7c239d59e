// Set keys on named objects, in any order. Each key chooses how it runs to
// the next.
import {
  boxMesh,
  buildClip,
  createKeyframes,
  createModel,
  play,
  quat,
  setKey,
  spawnModel,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const keys = createKeyframes('Hop', { duration: 1.6, ends: 'loop' });
for (const [start, x] of [
  [0, -1.5],
  [0.8, 1.5],
]) {
  setKey(keys, 'box', start, {
    position: [x, 0.35, 0],
    scale: [1.25, 0.7, 1.25],
    interpolation: 'quad-out',
  });
  setKey(keys, 'box', start + 0.4, {
    position: [0, 2.8, 0],
    scale: [0.9, 1.15, 0.9],
    interpolation: 'quad-in',
  });
}
for (let quarter = 0; quarter < 4; quarter++) {
  const rotation = quat.fromEuler(0, (quarter * Math.PI) / 2, 0);
  setKey(keys, 'box', quarter * 0.4, { rotation });
}

export default function (app: App): void {
  setStage(app, { yaw: 0.2, target: [0, 1.5, 0] });
  const model = createModel({
    children: [
      { name: 'box', mesh: boxMesh(), material: { color: PALETTE.blue } },
    ],
    clips: [buildClip(keys)],
  });
  play(app.world, spawnModel(app.world, model), 'Hop');
}
