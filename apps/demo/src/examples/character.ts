// A capsule that climbs steps, slides along walls and rides a lift. WASD
// or a stick moves, and Space or a button jumps.
import {
  addActions,
  addTouchButton,
  addTouchStick,
  boxMesh,
  buttonAction,
  capsuleMesh,
  CharacterController,
  columns,
  createMaterial,
  defineActions,
  exact,
  readActions,
  setCollider,
  setPosition,
  spawnMesh,
  Transform,
  translateMesh,
  vectorAction,
  type App,
  type Color,
  type Entity,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const Controls = defineActions('Controls', {
  move: vectorAction('WASD', 'Arrows', 'LeftStick', 'TouchStick'),
  jump: buttonAction('Space', 'PadSouth'),
});

export default function (app: App): void {
  const { world } = app;
  const floor = setStage(app, { distance: 14, yaw: 0.2, pitch: 0.5 });
  setCollider(world, floor, { shape: 'mesh' });
  addActions(world, Controls);
  const parent = document.querySelector('figure')!;
  addTouchStick(world, { parent, size: 104 });
  addTouchButton(world, Controls, 'jump', { parent, label: 'Jump' });

  function block(
    width: number,
    height: number,
    x: number,
    color: Color,
  ): Entity {
    const mesh = boxMesh({ width, height, depth: 2 });
    const entity = spawnMesh(world, mesh, createMaterial({ color }));
    setPosition(world, entity, [x, height / 2, -1]);
    setCollider(world, entity, { shape: 'box', size: [width, height, 2] });
    return entity;
  }
  for (let step = 1; step <= 6; step++)
    block(0.6, step * 0.3, step * 0.6 - 3, PALETTE.teal);
  const lift = block(2, 0.2, 2, PALETTE.brass);

  const capsule = translateMesh(
    capsuleMesh({ radius: 0.35, height: 1.8 }),
    [0, 0.9, 0],
  );
  const coral = createMaterial({ color: PALETTE.coral });
  const walker = spawnMesh(world, capsule, coral, CharacterController);
  setPosition(world, walker, [2, 0.3, -1]);

  app.addSystem('update', ({ time }) => {
    const { move, jump } = readActions(world, Controls);
    const character = columns(world, CharacterController);
    character.moveX[walker] = move.x * 4;
    character.moveZ[walker] = -move.y * 4;
    character.jump[walker] = Number(jump.pressed);
    columns(world, Transform).y[lift] = 0.9 - 0.8 * exact.cos(time.elapsed);
  });
}
