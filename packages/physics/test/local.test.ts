import * as t from 'tickwork';
import { expect, it, onTestFinished, vi } from 'vitest';
import { physicsApp, spawnFloor, spawnShape } from './playground.ts';

it('passes over local entities', async () => {
  const [app, plain] = [await physicsApp(), await physicsApp()];
  const [ball] = [app, plain].map(
    ({ world }) => (spawnFloor(world), spawnShape(world, [0, 3, 0], { shape: 'sphere' }, {})),
  );
  const { world } = app;
  const [shelf, ghost, outrigger] = [1.5, 6, -1].map((y) => t.spawn(world, t.Local, t.Transform({ y })));
  for (const entity of [shelf, ghost, outrigger]) t.setCollider(world, entity, { shape: 'box' });
  t.setRigidBody(world, ghost);
  t.setParent(world, outrigger, ball);
  t.applyImpulse(world, ghost, [1, 0, 0]);
  expect(() => t.spawnJoint(world, ball, ghost, { type: 'ball' })).toThrow(`entity ${ghost} is local`);
  for (const each of [app, plain]) each.step(120);
  expect(t.getPosition(world, ball)[1]).toBeCloseTo(0.5, 1);
  expect([...t.getPosition(world, ghost), t.columns(world, t.RigidBody).pushes.length(ghost)]).toEqual([0, 6, 0, 0]);
  expect(t.compareWorlds(world, plain.world)).toBeNull();
});

it('warns once, at the first tick with bodies and no physics', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const [original, bare, late] = [await physicsApp(), await t.createApp(), await t.createApp()];
  const empty = t.snapshot(original.world);
  const ball = spawnShape(original.world, [0, 3, 0], { shape: 'sphere' }, {});
  original.step(2);
  const bytes = t.snapshot(original.world).slice();

  t.restore(late.world, bytes);
  await late.use(t.physicsPlugin);
  late.step();
  t.restore(bare.world, empty);
  t.setRigidBody(bare.world, t.spawn(bare.world, t.Local));
  bare.step();
  t.restore(bare.world, bytes);
  expect(warn).not.toHaveBeenCalled();
  bare.step(3);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(`Entity ${ball} has a RigidBody.*physicsPlugin`)]]);
});
