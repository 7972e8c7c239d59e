import {
  blend,
  blendWeights,
  boxMesh,
  CharacterController,
  columns,
  createApp,
  createRollback,
  defineResource,
  exact,
  hashWorld,
  physicsPlugin,
  query,
  random,
  raycast,
  resource,
  setCollider,
  setPosition,
  setRigidBody,
  spawnMesh,
  spawnModel,
  type App,
  type World,
} from 'tickwork';
import { GAITS } from '../art/robot-clips.ts';
import { createRobot } from '../art/robot.ts';
import type { Finding } from './report.ts';

/** What `playGame` gives in Node. A test says when a change to the simulation calls for a new value. */
export const EXPECTED_HASH = '7dfb7297f0f6ad95';

const TICKS = 600;
const TICKS_BETWEEN_ROLLBACKS = 30;

const Sightings = defineResource('Sightings', () => ({ distance: 0 }));

function wander(world: World): void {
  const { moveX, moveZ, jump } = columns(world, CharacterController);
  for (const robot of query(world, [CharacterController])) {
    const heading = world.time.elapsed * 2 + robot;
    const speed = 2 + exact.sin(heading / 3);
    moveX[robot] = speed * exact.cos(heading);
    moveZ[robot] = speed * exact.sin(heading);
    jump[robot] = Number(random(world) < 0.01);
    blend(world, robot, blendWeights(GAITS, speed));
  }
  const hit = raycast(world, [random(world, -3, 3), 9, random(world, -3, 3)], [0.1, -1, 0]);
  resource(world, Sightings).distance += hit?.distance ?? 0;
}

/** Robots that walk through falling crates: animation, characters, physics, rays, trigonometry and random numbers. */
async function createGame(): Promise<App> {
  const app = await createApp({ capacity: 2048, seed: 7 });
  const { world } = app;
  await app.use(physicsPlugin);
  const floor = spawnMesh(world, boxMesh({ size: 40, height: 1 }));
  setCollider(world, floor, { shape: 'box', size: [40, 1, 40] });
  setPosition(world, floor, [0, -0.5, 0]);
  const [cube, robot] = [boxMesh(), createRobot({ slices: 8 })];
  for (let index = 0; index < 16; index++) {
    const crate = spawnMesh(world, cube);
    setPosition(world, crate, [random(world, -2, 2), 3 + index * 1.1, random(world, -2, 2)]);
    setCollider(world, crate, { shape: 'box' });
    setRigidBody(world, crate);
  }
  for (let index = 0; index < 4; index++)
    setPosition(world, spawnModel(world, robot, CharacterController), [index * 2 - 3, 0, 0]);
  app.addSystem('update', wander);
  return app;
}

export async function playGame(withRollbacks: boolean): Promise<string> {
  const app = await createGame();
  const rollback = withRollbacks && createRollback(app, { ticks: 10 });
  while (app.world.time.tick < TICKS) {
    app.step(TICKS_BETWEEN_ROLLBACKS);
    if (rollback) rollback.resimulate(8);
    // Lets the page be drawn meanwhile.
    await new Promise((resolve) => setTimeout(resolve));
  }
  const hash = hashWorld(app.world);
  app.dispose();
  return hash;
}

export async function* checkDeterminism(): AsyncGenerator<Finding> {
  for (const withRollbacks of [false, true]) {
    const name = withRollbacks ? 'The same with rollbacks' : `Hash after ${TICKS} ticks`;
    const hash = await playGame(withRollbacks);
    if (hash === EXPECTED_HASH) yield { name, verdict: 'pass', detail: hash };
    else yield { name, verdict: 'fail', detail: `${hash}, where other machines get ${EXPECTED_HASH}` };
  }
}
