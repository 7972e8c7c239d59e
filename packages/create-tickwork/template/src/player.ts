import {
  addActions,
  addComponent,
  buttonAction,
  CharacterController,
  columns,
  defineActions,
  defineTag,
  followCamera,
  getRotation,
  play,
  quat,
  query,
  readActions,
  setRotation,
  spawnModel,
  teleport,
  Transform,
  vectorAction,
} from 'tickwork';
import type { App, World } from 'tickwork';
import { createChick } from './chick.ts';

export const Player = defineTag('Player');

export const Controls = defineActions('Controls', {
  move: vectorAction('WASD', 'Arrows', 'LeftStick', 'Dpad', 'TouchStick'),
  jump: buttonAction('Space', 'PadSouth'),
});

/** Metres a second. */
const SPEED = 4.5;
/** Radians a second. */
const TURN_RATE = 14;

function steer(world: World): void {
  const actions = readActions(world, Controls);
  const { moveX, moveZ, jump } = columns(world, CharacterController);
  for (const entity of query(world, [Player])) {
    moveX[entity] = actions.move.x * SPEED;
    moveZ[entity] = -actions.move.y * SPEED;
    if (actions.jump.pressed) jump[entity] = 1;
  }
}

function pose(world: World): void {
  const { moveX, moveZ, grounded } = columns(world, CharacterController);
  for (const entity of query(world, [Player])) {
    const isWalking = moveX[entity] !== 0 || moveZ[entity] !== 0;
    play(world, entity, !grounded[entity] ? 'Flap' : isWalking ? 'Walk' : 'Idle', { fade: 0.1 });
    if (!isWalking) continue;
    const heading = quat.lookAlong([moveX[entity], 0, moveZ[entity]]);
    setRotation(world, entity, quat.rotateTowards(getRotation(world, entity), heading, TURN_RATE * world.time.step));
  }
}

function rescue(world: World): void {
  const { y } = columns(world, Transform);
  for (const entity of query(world, [Player])) if (y[entity] < -12) teleport(world, entity, [0, 4, 0]);
}

export function player(app: App): void {
  const chick = spawnModel(app.world, createChick(), Player);
  addComponent(app.world, chick, CharacterController, { radius: 0.4, height: 1, gravity: 20, jumpSpeed: 8 });
  followCamera(app, chick, { offset: [0, 4, 7], aim: [0, 1, -1] });
  addActions(app.world, Controls);
  app.addSystem('update', steer);
  app.addSystem('update', pose);
  app.addSystem('update', rescue);
}
