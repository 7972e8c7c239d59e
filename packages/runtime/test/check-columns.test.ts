import {
  addComponent,
  checkColumnsPlugin,
  columns,
  createApp,
  defineComponent,
  entityRef,
  f32,
  list,
  MeshRef,
  setBounds,
  setParent,
  spawn,
  sphere,
  Transform,
  unbounded,
} from 'tickwork';
import { expect, test } from 'vitest';
import { createLongGame } from './long-game.ts';

const Hunter = defineComponent('Hunter', {
  prey: entityRef(),
  aim: f32([0, 0, 1]),
  trail: list(f32),
  patience: unbounded(f32()),
});

async function createHunt() {
  const app = await createApp({ capacity: 100 });
  app.use(checkColumnsPlugin);
  const { world } = app;
  const [root, hunter] = [spawn(world, Transform), spawn(world, Transform, MeshRef)];
  addComponent(world, hunter, Hunter, { trail: [1, 2], patience: Infinity });
  setParent(world, hunter, root);
  setBounds(world, root, sphere.create([0, 0, 0], Infinity));
  app.step(3);
  return { app, world, hunter };
}

test.each([
  ['Transform.y of entity # is NaN.', (world, e) => (columns(world, Transform).y[e] = NaN)],
  ['Hunter.aim[1] of entity # is -Infinity.', (world, e) => (columns(world, Hunter).aim[e * 3 + 1] = -Infinity)],
  ['Hunter.trail[1] of entity # is NaN.', (world, e) => (columns(world, Hunter).trail.get(e)[1] = NaN)],
  ['Hunter.patience of entity # is NaN.', (world, e) => (columns(world, Hunter).patience[e] = NaN)],
  ['Hunter.prey of entity # is 70, which is no entity', (world, e) => (columns(world, Hunter).prey[e] = 70)],
  ['MeshRef.mesh of entity # is 9, which is no asset', (world, e) => (columns(world, MeshRef).mesh[e] = 9)],
  ['Transform: the parent of entity # is 1, which setParent', (world, e) => (columns(world, Transform).parent[e] = 1)],
])('%s', async (template, spoil) => {
  const { app, hunter } = await createHunt();
  const message = template.replace('#', hunter);
  app.addSystem('update', () => {}, { name: 'innocent' });
  app.addSystem('update', (world) => spoil(world, hunter), { name: 'guilty' });
  expect(() => app.step()).toThrow(`System "guilty" failed in stage "update" at tick 3: ${message}`);

  const other = await createHunt();
  spoil(other.world, other.hunter);
  expect(() => other.app.step()).toThrow(`Outside any system, before tick 3: ${message}`);
});

test('a game that uses every system passes', async () => {
  const { app, world } = await createLongGame();
  app.use(checkColumnsPlugin);
  app.step(300);
  expect(world.time.tick).toBe(300);
});
