// Draw in blue with WASD or a stick for five seconds. Only your input is
// recorded, and it draws the same again in red.
import {
  addActions,
  addTouchStick,
  createMaterial,
  defineActions,
  defineResource,
  exact,
  playReplay,
  readActions,
  recordReplay,
  resource,
  setPosition,
  spawnMesh,
  sphereMesh,
  vectorAction,
  type App,
  type ReplayPlayer,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const Controls = defineActions('Controls', {
  steer: vectorAction('WASD', 'Arrows', 'LeftStick', 'TouchStick'),
});
const Pen = defineResource('Pen', () => ({ x: -2, z: 0, heading: 0 }));

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 14, yaw: 0, pitch: 1, target: [0, 0, 0] });
  addActions(world, Controls);
  const parent = document.querySelector('figure')!;
  addTouchStick(world, { parent, size: 104 });
  const dot = sphereMesh({ radius: 0.12, slices: 8, stacks: 6 });
  const ink = createMaterial({ color: PALETTE.blue });
  app.addSystem('update', () => {
    const { steer } = readActions(world, Controls);
    const pen = resource(world, Pen);
    pen.heading += 0.04 + pen.heading / 200;
    pen.x += 0.09 * exact.sin(pen.heading) + 0.05 * steer.x;
    pen.z += 0.09 * exact.cos(pen.heading) - 0.05 * steer.y;
    setPosition(world, spawnMesh(world, dot, ink), [pen.x, 0.1, pen.z]);
  });

  let recorder = recordReplay(world);
  let player: ReplayPlayer | undefined;
  app.addSystem('frame', () => {
    if (!player && recorder.length >= 300) {
      player = playReplay(app, recorder.stop());
    } else if (player && player.position === player.length) {
      player.seek(0);
      player.stop();
      [player, recorder] = [undefined, recordReplay(world)];
    }
    ink.color = player ? PALETTE.coral : PALETTE.blue;
  });
}
