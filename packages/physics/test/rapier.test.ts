// Where Rapier does other than one would assume.
import * as t from 'tickwork';
import { beforeEach, expect, it } from 'vitest';
import { physicsApp, spawnFloor, spawnShape } from './playground.ts';

let app: t.App;
let world: t.World;
beforeEach(async () => {
  app = await physicsApp();
  ({ world } = app);
  return () => app.dispose();
});

const heightOf = (entity: number) => t.getWorldPosition(world, entity)[1];

it('a joint ends a contact that was there before it, and taking it away brings the contact back', () => {
  const floor = spawnFloor(world, { type: 'fixed' });
  const [sinking, kept] = [0, 5].map((x) => spawnShape(world, [x, 0.5, 0], { shape: 'box' }, {}));
  app.step(20);
  t.spawnJoint(world, sinking, floor, { type: 'slider', limits: [-3, 1] });
  const brief = t.spawnJoint(world, kept, floor, { type: 'fixed' });
  app.step(20);
  t.despawn(world, brief);
  app.step(90);
  expect([heightOf(sinking), heightOf(kept)]).toEqual([expect.closeTo(-2.5, 1), expect.closeTo(0.5, 1)]);
});

it('measures the speed of a contact about the centre of mass', () => {
  spawnFloor(world);
  // A ball that spins in place, a metre from its entity's origin, meets the floor no faster for its spin.
  const options = { gravityScale: 0, velocity: [0, -2, 0], angularVelocity: [0, 0, -10] };
  spawnShape(world, [0, 0.55, 0], { shape: 'sphere', center: [1, 0, 0] }, options);
  const speeds: number[] = [];
  app.addSystem('late', () => void speeds.push(...t.readEvents(world, t.ContactEnter).map(({ speed }) => speed)));
  app.step(4);
  expect(speeds).toEqual([expect.closeTo(2, 0)]);
});

it.each([
  [-4, 4],
  [0, 2 * Math.PI],
  [-Infinity, 4],
])('refuses a hinge from %f to %f, which would have no limits', (min, max) => {
  const door = spawnShape(world, [0, 0, 0], { shape: 'box' }, {});
  expect(() => t.spawnJoint(world, door, null, { type: 'hinge', limits: [min, max] })).toThrow('less than a full turn');
});

it('stops a hinge at a limit past half a turn', () => {
  const door = spawnShape(world, [0, 0, 0], { shape: 'box' }, {});
  t.spawnJoint(world, door, null, { type: 'hinge', limits: [0, 5], motorSpeed: 3, motorForce: 5 });
  app.step(240);
  const { qy, qw } = t.columns(world, t.Transform);
  expect((2 * Math.atan2(qy[door], qw[door]) + 4 * Math.PI) % (2 * Math.PI)).toBeCloseTo(5, 1);
});

it('refuses a gravity that would freeze every body for good', () => {
  const ball = spawnShape(world, [0, 0, 0], { shape: 'sphere' }, {});
  const { gravity } = t.resource(world, t.PhysicsSettings);
  gravity[1] = -1e39;
  expect(() => app.step()).toThrow('PhysicsSettings.gravity must be within ±1e12, not [0,-1e+39,0].');
  gravity[1] = -10;
  app.step(60);
  expect(heightOf(ball)).toBeCloseTo(-5, 0);
});

it('sweeps a continuous bullet against a moving body', () => {
  spawnShape(world, [0, 0, 0], { shape: 'box', size: [9, 0.1, 9] }, { gravityScale: 0, mass: 1000 });
  const options = { continuous: true, velocity: [0, -300, 0], mass: 0.01 };
  const bullet = spawnShape(world, [0, 12, 0], { shape: 'sphere', radius: 0.05 }, options);
  app.step(10);
  expect(heightOf(bullet)).toBeGreaterThan(-0.1);
});

it('sweeps any bullet against a fixed wall', () => {
  spawnShape(world, [0, 0, 0], { shape: 'box', size: [9, 0.1, 9] });
  const bullet = spawnShape(world, [0, 12, 0], { shape: 'sphere', radius: 0.05 }, { velocity: [0, -300, 0] });
  app.step(10);
  expect(heightOf(bullet)).toBeGreaterThan(0);
});

it.each([0, 0.3, 1])('drops a flat mesh that leans by %f, and lays it on the floor', (lean) => {
  spawnFloor(world);
  const [up, along] = [Math.sin(lean), Math.cos(lean)];
  const positions = [-1, 1].flatMap((x) => [-1, 1].map((z) => [x * 0.7, z * up + x * 0.1, z * along]));
  const mesh = t.createMesh({ positions, indices: [0, 1, 2, 2, 1, 3] });
  const sheet = spawnShape(world, [0, 2, 0], { shape: 'mesh', mesh }, {});
  app.step(300);
  expect(heightOf(sheet)).toBeCloseTo(0, 1);
});
