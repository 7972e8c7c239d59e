import {
  boxMesh,
  createApp,
  feedControl,
  getAnimationState,
  getJointPosition,
  getPosition,
  setCollider,
  setPosition,
  spawnMesh,
  teleport,
} from 'tickwork';
import { expect, onTestFinished, test } from 'vitest';
import { ANKLE_HEIGHT, RUN_SPEED, WALK_SPEED } from '../src/art/robot-clips.ts';
import { heroPlugin, listHeroes, Moves } from '../src/game/hero.ts';

const FLOOR = 20;

/** The game's hero on a level floor above the island. */
async function heroOnFloor() {
  const app = await createApp();
  onTestFinished(() => app.dispose());
  const { world } = app;
  app.use(heroPlugin);
  const floor = spawnMesh(world, boxMesh());
  setPosition(world, floor, [0, FLOOR - 0.5, 0]);
  setCollider(world, floor, { shape: 'box', size: [200, 1, 200] });
  const [hero] = listHeroes(world);
  teleport(world, hero, [0, FLOOR, 0]);
  app.step(60);
  return { app, world, hero };
}

/** Over some ticks: how far the hero goes, and how far its feet move while they are within 5 mm of the ground. */
function measure({ app, world, hero }, ticks) {
  const feet = () => ['footL', 'footR'].map((foot) => getJointPosition(world, hero, foot));
  const isDown = (foot) => foot[1] < getPosition(world, hero)[1] + ANKLE_HEIGHT + 0.005;
  const start = getPosition(world, hero);
  let [slid, contacts] = [0, 0];
  for (let tick = 0; tick < ticks; tick++) {
    const before = feet();
    app.step();
    feet().forEach((foot, side) => {
      if (!isDown(foot) || !isDown(before[side])) return;
      contacts++;
      slid += Math.hypot(foot[0] - before[side][0], foot[2] - before[side][2]);
    });
  }
  const end = getPosition(world, hero);
  const speed = Math.hypot(end[0] - start[0], end[2] - start[2]) / (ticks * world.time.step);
  return { speed, contacts, footSpeed: slid / (contacts * world.time.step) };
}

test.each([0.5, WALK_SPEED, 2.5, 4, RUN_SPEED])(
  'at %d m/s a planted foot moves at under 5% of that',
  async (wanted) => {
    const game = await heroOnFloor();
    const deadZone = 0.15;
    feedControl(game.world, 'LeftStickY', -(deadZone + ((1 - deadZone) * wanted) / RUN_SPEED));
    game.app.step(60);
    const { speed, contacts, footSpeed } = measure(game, 240);
    expect(speed).toBeCloseTo(wanted, 1);
    expect(contacts).toBeGreaterThan(60);
    expect(footSpeed).toBeLessThan(0.05 * speed);
  },
);

test('it stands still, jumps out of a run and lands running', async () => {
  const game = await heroOnFloor();
  const { app, world, hero } = game;
  expect(measure(game, 150)).toMatchObject({ speed: 0, contacts: 300, footSpeed: expect.closeTo(0, 2) });
  feedControl(world, 'KeyW', true);
  app.step(40);
  feedControl(world, 'Space', true);
  app.step(22);
  expect(getAnimationState(world, hero, Moves)).toBe('airborne');
  expect(getPosition(world, hero)[1] - FLOOR).toBeGreaterThan(1.5);
  app.step(35);
  expect(getAnimationState(world, hero, Moves)).toBe('afoot');
  expect(measure(game, 60).footSpeed).toBeLessThan(0.05 * RUN_SPEED);
});
