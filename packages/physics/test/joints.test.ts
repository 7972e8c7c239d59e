import * as t from 'tickwork';
import { beforeEach, expect, it } from 'vitest';
import { physicsApp, spawnShape } from './playground.ts';

let app: t.App;
let world: t.World;
beforeEach(async () => {
  app = await physicsApp();
  ({ world } = app);
  return () => app.dispose();
});

const at = (entity: number) => [...t.getWorldPosition(world, entity)];
const near = (values: number[], digits = 1) => values.map((value) => expect.closeTo(value, digits));

/** Turned, so that a joint's frames are put to the test. */
function spawnBob(position: number[], options: t.RigidBodyOptions = {}) {
  const bob = spawnShape(world, position, { shape: 'sphere', radius: 0.05 }, { angularDamping: 0, ...options });
  t.setRotation(world, bob, t.quat.normalize([position[0], 2, 3, 4]));
  return bob;
}

it.each(['ball', 'hinge'] as const)('swings on a %s with the period of a pendulum', (type) => {
  const bob = spawnBob([0.3, -2, 0]);
  t.spawnJoint(world, bob, null, { type, anchor: [0, 0, 0], axis: [0, 0, 1] });
  app.step(Math.round(60 * Math.PI * Math.sqrt(Math.hypot(0.3, 2) / 9.81)));
  expect(at(bob)).toEqual(near([-0.3, -2, 0]));
});

it('holds two bodies as they were with a fixed joint', () => {
  const [post, arm] = [spawnBob([0, 0, 0], { type: 'fixed' }), spawnBob([1, 0, 0])];
  const before = [...t.getWorldMatrix(world, arm)];
  t.spawnJoint(world, arm, post, { type: 'fixed' });
  app.step(60);
  expect([...t.getWorldMatrix(world, arm)]).toEqual(near(before));
});

it('stops at the limits of a slider and a hinge', () => {
  const [sliding, turning] = [spawnBob([0, 0, 5]), spawnBob([1, 0, 0])];
  t.spawnJoint(world, sliding, null, { type: 'slider', axis: [3, 4, 0], limits: [-5, 1] });
  t.spawnJoint(world, turning, null, { type: 'hinge', anchor: [0, 0, 0], axis: [0, 0, 1], limits: [-Math.PI / 6, 1] });
  app.step(180);
  expect([...at(sliding), ...at(turning)]).toEqual(near([-3, -4, 5, Math.sqrt(0.75), -0.5, 0]));
});

it('drives a motor at its speed, within its force, and follows the columns', () => {
  const [wheel, lift] = [spawnBob([0, 0, 0]), spawnBob([5, 0, 0])];
  const motor = t.spawnJoint(world, wheel, null, { type: 'hinge', axis: [-1, 0, 0], motorSpeed: 3 });
  t.spawnJoint(world, lift, null, { type: 'slider', motorSpeed: 50, motorForce: 11.81 });
  app.step(60);
  const { angularVelocity } = t.columns(world, t.RigidBody);
  expect([angularVelocity[wheel * 3], t.getVelocity(world, lift)[1]]).toEqual(near([-3, 2]));
  t.columns(world, t.PhysicsJoint).motorSpeed[motor] = -1;
  app.step(5);
  expect(angularVelocity[wheel * 3]).toBeCloseTo(1, 1);
  t.columns(world, t.PhysicsJoint).motorForce[motor] = 0;
  t.columns(world, t.PhysicsJoint).motorSpeed[motor] = 0;
  app.step(5);
  expect(angularVelocity[wheel * 3]).toBeCloseTo(1, 1);
});

it('hangs from a rope, and stretches a spring by mg/k', () => {
  const [roped, sprung] = [spawnBob([0, -1, 0]), spawnBob([5, -1, 0], { mass: 2 })];
  t.spawnJoint(world, roped, null, { type: 'rope', otherAnchor: [0, 0, 0], length: 3 });
  t.spawnJoint(world, sprung, null, { type: 'spring', otherAnchor: [5, 0, 0], stiffness: 40, damping: 10 });
  app.step(240);
  expect([at(roped)[1], at(sprung)[1]]).toEqual(near([-3, -1 - (2 * 9.81) / 40]));
});

it.each(['joint', 'other body'])('lets go when the %s is despawned', (what) => {
  const [post, bob] = [spawnBob([0, 0, 0], { type: 'fixed' }), spawnBob([0, -1, 0])];
  const joint = t.spawnJoint(world, bob, post, { type: 'rope' });
  app.step(200);
  t.despawn(world, what === 'joint' ? joint : post);
  expect(t.isAlive(world, joint)).toBe(false);
  for (const x of [1, 2]) spawnBob([x, 0, 0], { type: 'fixed' });
  app.step(60);
  expect(at(bob)[1]).toBeCloseTo(-5.9, 1);
});

it('clones a jointed group as a group of its own', () => {
  const [post, bob] = [spawnBob([0, 0, 0], { type: 'fixed' }), spawnBob([0, -1, 0])];
  t.setParent(world, bob, post, { keepWorld: true });
  t.spawnJoint(world, bob, post, { type: 'rope' });
  app.step(5);
  const copy = t.cloneSubtree(world, post);
  t.teleport(world, copy, [9, 0, 0]);
  app.step(60);
  expect([...at(bob), ...at(t.getChildren(world, copy)[0])]).toEqual(near([0, -1, 0, 9, -1, 0]));
});

it('refuses a bad joint, and spawns nothing', () => {
  const bob = spawnBob([0, 0, 0]);
  expect(() => t.spawnJoint(world, bob, bob, { type: 'ball' })).toThrow('joined to itself');
  expect(() => t.spawnJoint(world, bob, null, { type: 'rope' })).toThrow('needs an otherAnchor');
  expect(() => t.spawnJoint(world, bob, null, { type: 'hinge', axis: [0, 0, 0] })).toThrow('the axis has no length');
  expect(() => t.spawnJoint(world, bob, null, { type: 'hinge', limits: [1, 0] })).toThrow('[min, max]');
  expect(t.countEntities(world)).toBe(1);
});
