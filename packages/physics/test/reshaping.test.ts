import * as t from 'tickwork';
import { expect, it, onTestFinished } from 'vitest';

const SHAPES = ['box', 'sphere', 'capsule', 'mesh'];
const CHANGES = SHAPES.flatMap((from) => SHAPES.map((to) => [from, to]));

it.each(CHANGES)('a %s that bodies of every shape rest on can become a %s', async (from, to) => {
  const app = await t.createApp({ capacity: 32 });
  onTestFinished(app.dispose);
  await app.use(t.physicsPlugin);
  const { world } = app;
  const floor = t.spawnMesh(world, t.boxMesh(), null, t.Transform({ y: -50, sx: 100, sy: 100, sz: 100 }));
  const shapeFloor = (shape) => t.setCollider(world, floor, { shape, ...(shape === 'capsule' && { height: 1 }) });
  shapeFloor(from);
  const bodies = SHAPES.map((shape, index) => {
    const body = t.spawnMesh(world, t.boxMesh(), null, t.Transform({ x: index * 1.2 - 1.8, y: 0.5 }));
    t.setCollider(world, body, { shape });
    t.setRigidBody(world, body);
    return body;
  });
  app.step(5);
  shapeFloor(to);
  app.step(30);
  expect(bodies.filter((body) => t.getPosition(world, body)[1] < 0.2)).toEqual([]);
});
