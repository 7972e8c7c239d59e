// Name what a player can do, and bind it to any devices. WASD or a stick
// moves, and Space or a button grows.
import {
  addActions,
  addTouchButton,
  addTouchStick,
  buttonAction,
  capsuleMesh,
  columns,
  createMaterial,
  defineActions,
  readActions,
  rumble,
  spawnMesh,
  Transform,
  vectorAction,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const Controls = defineActions('Controls', {
  move: vectorAction('WASD', 'Arrows', 'LeftStick', 'TouchStick'),
  grow: buttonAction('Space', 'PadSouth'),
});

export default function (app: App): void {
  const { world } = app;
  setStage(app, { yaw: 0, pitch: 0.7, target: [0, 0, 0] });
  addActions(world, Controls);
  const parent = document.querySelector('figure')!;
  addTouchStick(world, { parent, size: 104 });
  addTouchButton(world, Controls, 'grow', { parent, label: 'Grow' });
  const teal = createMaterial({ color: PALETTE.teal });
  const pawn = spawnMesh(world, capsuleMesh({ height: 3 }), teal);

  app.addSystem('update', ({ time }) => {
    const { x, z, sy } = columns(world, Transform);
    const { move, grow } = readActions(world, Controls);
    x[pawn] += move.x * 4 * time.step;
    z[pawn] -= move.y * 4 * time.step;
    sy[pawn] += ((grow.held ? 1.8 : 1) - sy[pawn]) * 12 * time.step;
    if (grow.pressed) rumble(world, 0.6);
  });
}
