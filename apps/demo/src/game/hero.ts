import {
  addActions,
  addComponent,
  addStateMachine,
  CharacterController,
  columns,
  defineComponent,
  defineStateMachine,
  despawn,
  entityRef,
  exact,
  f32,
  quat,
  query,
  readActions,
  registerModels,
  resource,
  setJointOverride,
  spawnModel,
  splitScreen,
  Transform,
  u8,
  type App,
  type Entity,
  type World,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { GAITS, RUN_SPEED, WALK_SPEED } from '../art/robot-clips.ts';
import { createRobot } from '../art/robot.ts';
import { ChaseCamera, spawnChaseCamera } from './chase-camera.ts';
import { Controls } from './controls.ts';
import { START } from './layout.ts';
import { face, findLandNear, putOnGround } from './placing.ts';
import { isLost, Quest } from './quest.ts';

export const Hero = defineComponent('Hero', {
  player: u8(),
  camera: entityRef(),
  /** Radians round +Y. */
  heading: f32(Math.PI),
  /** Seconds for which a jump still waits for the ground. */
  jumpWish: f32(),
  /** Radians by which the ground falls away ahead. */
  slope: f32(),
  /** Where it was a tick ago. */
  lastX: f32(),
  lastZ: f32(),
});

export const Moves = defineStateMachine('Moves', {
  parameters: { speed: 0, grounded: true, won: false, lost: false },
  states: {
    afoot: { space: GAITS, x: 'speed' },
    airborne: { clip: 'Jump', loop: 'clamp' },
    cheering: { clip: 'Cheer' },
    stopped: { clip: 'Slump', loop: 'clamp' },
  },
  transitions: [
    { to: 'cheering', when: ({ won }) => won },
    { to: 'stopped', when: ({ lost }) => lost },
    { from: 'afoot', to: 'airborne', when: ({ grounded }) => !grounded, fade: 0.12 },
    { from: 'airborne', to: 'afoot', when: ({ grounded }) => grounded, fade: 0.08 },
  ],
});

const MODELS = [createRobot({ name: 'Tick', coat: PALETTE.coral }), createRobot({ name: 'Tock', coat: PALETTE.blue })];

/** How quickly velocity follows the stick: the gap shrinks to about a third in 1 / AGILITY seconds. */
const AGILITY = 10;
/** A jump pressed this many seconds before landing still counts. */
const JUMP_GRACE = 0.12;

/** The stick is relative to the camera: up is away from it. */
function steerHeroes(world: World): void {
  const { player, camera, jumpWish } = columns(world, Hero);
  const { moveX, moveZ, jump, grounded } = columns(world, CharacterController);
  const { yaw } = columns(world, ChaseCamera);
  const { step } = world.time;
  const quest = resource(world, Quest);
  const isPlaying = quest.outcome === 'playing';
  for (const hero of query(world, [Hero])) {
    const actions = readActions(world, Controls, player[hero]);
    const { x, y } = actions.move;
    const speed = !isPlaying ? 0 : actions.walk.held ? WALK_SPEED : RUN_SPEED;
    const [sin, cos] = [exact.sin(yaw[camera[hero]]), exact.cos(yaw[camera[hero]])];
    moveX[hero] += ((x * cos - y * sin) * speed - moveX[hero]) * AGILITY * step;
    moveZ[hero] += ((-x * sin - y * cos) * speed - moveZ[hero]) * AGILITY * step;
    quest.started ||= x !== 0 || y !== 0;

    jumpWish[hero] = actions.jump.pressed && isPlaying ? JUMP_GRACE : Math.max(0, jumpWish[hero] - step);
    jump[hero] = Number(jumpWish[hero] > 0 && grounded[hero]);
  }
}

/** The legs follow the ground really covered, so they stop when a wall stops the hero. */
function animateHeroes(world: World): void {
  const { heading, lastX, lastZ } = columns(world, Hero);
  const { x, z } = columns(world, Transform);
  const { grounded } = columns(world, CharacterController);
  const moves = columns(world, Moves);
  const { step } = world.time;
  const { outcome } = resource(world, Quest);
  for (const hero of query(world, [Hero])) {
    const [dx, dz] = [x[hero] - lastX[hero], z[hero] - lastZ[hero]];
    lastX[hero] = x[hero];
    lastZ[hero] = z[hero];
    moves.speed[hero] = exact.hypot(dx, dz) / step;
    moves.grounded[hero] = grounded[hero];
    moves.won[hero] = Number(outcome === 'won');
    moves.lost[hero] = Number(isLost(world));
    if (moves.speed[hero] < 0.3) continue;
    const turn = exact.atan2(dx, dz) - heading[hero];
    heading[hero] += exact.atan2(exact.sin(turn), exact.cos(turn)) * 1.5 * AGILITY * step;
    face(world, hero, heading[hero]);
  }
}

/** The legs tip with the ground, so that both feet meet it, while the body stays upright. */
function leanOnSlopes(world: World): void {
  const { heading, slope } = columns(world, Hero);
  const { groundNormal } = columns(world, CharacterController);
  for (const hero of query(world, [Hero])) {
    const fall =
      groundNormal[hero * 3] * exact.sin(heading[hero]) + groundNormal[hero * 3 + 2] * exact.cos(heading[hero]);
    slope[hero] += (exact.asin(fall) - slope[hero]) * AGILITY * world.time.step;
    setJointOverride(world, hero, 'hips', { rotation: quat.fromEuler(slope[hero], 0, 0), additive: true });
    setJointOverride(world, hero, 'chest', { rotation: quat.fromEuler(-slope[hero], 0, 0), additive: true });
  }
}

function spawnHero(world: World, player: number, beside?: Entity): Entity {
  const { x, z } = columns(world, Transform);
  const spot = (beside && findLandNear(world, [x[beside], z[beside]])) || START;
  const hero = spawnModel(world, MODELS[player], Moves);
  putOnGround(world, hero, spot);
  face(world, hero, Math.PI);
  addComponent(world, hero, CharacterController, { height: 1.7, gravity: 22, jumpSpeed: 8.4, grounded: 1 });
  addComponent(world, hero, Hero, {
    player,
    camera: spawnChaseCamera(world, hero, player),
    lastX: x[hero],
    lastZ: z[hero],
  });
  return hero;
}

/** In the order of their players. */
export function listHeroes(world: World): Entity[] {
  const { player } = columns(world, Hero);
  return [...query(world, [Hero])].sort((a, b) => player[a] - player[b]);
}

/** A second player may join or leave at any time. */
export function setPlayerCount(world: World, count: number): void {
  const { camera } = columns(world, Hero);
  const heroes = listHeroes(world);
  while (heroes.length < count) heroes.push(spawnHero(world, heroes.length, heroes[0]));
  for (const hero of heroes.splice(count)) {
    despawn(world, camera[hero]);
    despawn(world, hero);
  }
  splitScreen(
    world,
    heroes.map((hero) => camera[hero]),
  );
}

export function heroPlugin(app: App): void {
  addActions(app.world, Controls);
  addStateMachine(app, Moves);
  // A saved game may have two players in it.
  for (const model of MODELS) registerModels(app.world, model);
  setPlayerCount(app.world, 1);
  app.addSystem('update', steerHeroes);
  app.addSystem('late', animateHeroes);
  app.addSystem('late', leanOnSlopes);
}
