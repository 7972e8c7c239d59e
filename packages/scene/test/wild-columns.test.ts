import {
  Bounds,
  boxMesh,
  columns,
  createApp,
  despawn,
  getChildren,
  getDescendants,
  getParent,
  getWorldBounds,
  getWorldMatrix,
  isAlive,
  loadGame,
  MeshRef,
  saveGame,
  setParent,
  setPosition,
  spawn,
  spawnMesh,
  Transform,
} from 'tickwork';
import { expect, test } from 'vitest';

const FLOATS = [NaN, Infinity, -Infinity, 3e38];
const IDS = [90, 255, 1e6, 0x7fffffff, 0xffffffff];

/** Two families of a parent and three children. */
async function createFamilies() {
  const app = await createApp({ capacity: 100, memory: 0x1000000 });
  const { world } = app;
  const mesh = boxMesh();
  const entities = Array.from({ length: 8 }, () => spawnMesh(world, mesh));
  entities.forEach((entity, index) => {
    setPosition(world, entity, [index, 1, 0]);
    if (index > 1) setParent(world, entity, entities[index % 2]);
  });
  app.step();
  const [root, stranger] = entities;
  return { app, world, root, stranger, children: getChildren(world, root) };
}

const describeFamily = (world, root) =>
  [root, ...getDescendants(world, root)].map((entity) => [
    getWorldMatrix(world, entity),
    getWorldBounds(world, entity),
  ]);

const FIELDS = [Transform, Bounds, MeshRef].flatMap((component) =>
  Object.keys(component.fields).map((field) => [component.name, field, component]),
);

test.each(FIELDS)('a wild %s.%s harms no other entity', async (_, field, component) => {
  const { type, defaults } = component.fields[field];
  const { app, world, root, stranger, children } = await createFamilies();
  const start = saveGame(world);
  for (const value of type === 'f32' ? FLOATS : IDS) {
    for (const victim of children) {
      loadGame(world, start);
      const others = [stranger, ...children.filter((child) => child !== victim)];
      const before = others.map((entity) => describeFamily(world, entity));
      columns(world, component)[field].fill(value, victim * defaults.length, (victim + 1) * defaults.length);
      app.step(2);
      expect(others.map((entity) => describeFamily(world, entity))).toEqual(before);

      despawn(world, victim);
      const heir = spawn(world, Transform);
      despawn(world, root);
      app.step();
      expect(isAlive(world, heir)).toBe(true);
      expect(describeFamily(world, stranger)).toEqual(before[0]);
    }
  }
});

test('a saved game whose parents were written by hand loads as a sound tree', async () => {
  const { world, root, stranger, children } = await createFamilies();
  const { parent } = columns(world, Transform);
  parent[children[0]] = stranger;
  parent[children[1]] = 1e6;
  parent[root] = children[2];
  loadGame(world, saveGame(world));
  expect(getChildren(world, stranger)).toContain(children[0]);
  expect([getParent(world, children[1]), getParent(world, children[2])]).toEqual([null, null]);
  expect(getDescendants(world, children[2])).toEqual([root]);
});
