import { columns, despawn } from '@tickwork/core';
import { boxMesh } from '@tickwork/mesh';
import { setPosition, spawnMesh, Transform } from '@tickwork/scene';
import { describe, expect, it } from 'vitest';
import { raycast, raycastAll } from '../src/index.ts';
import { bruteForceRay, createDice, createTestApp, scatter, soupMesh, worldTriangles } from './fixtures.ts';

describe('the tree over the world', () => {
  it.each([2, 20, 150])('agrees with brute force while %i entities a tick move, come and go', async (changes) => {
    const app = await createTestApp();
    const { world } = app;
    const dice = createDice(changes);
    const meshes = [boxMesh(), soupMesh(dice, 9)];
    const add = () => scatter(world, spawnMesh(world, dice.pick(meshes)), dice, 12);
    const entities = Array.from({ length: 200 }, add);
    let hits = 0;
    for (let tick = 0; tick < 40; tick++) {
      for (let change = 0; change < changes; change++) {
        const index = Math.floor(dice.range(0, entities.length));
        const roll = dice.range(0, 1);
        if (roll < 0.7) columns(world, Transform).x[entities[index]] += dice.range(-1, 1);
        else if (roll < 0.8) scatter(world, entities[index], dice, 12);
        else if (roll < 0.9) despawn(world, entities.splice(index, 1)[0]);
        else entities.push(add());
      }
      app.step();
      const scene = entities.map((entity) => [entity, worldTriangles(world, entity)]);
      for (let ray = 0; ray < 10; ray++) {
        const [origin, direction] = [dice.point(10), dice.direction()];
        const expected = bruteForceRay(scene, origin, direction);
        const found = raycastAll(world, origin, direction);
        expect(found.map((hit) => [hit.entity, hit.triangle])).toEqual(
          expected.map((hit) => [hit.entity, hit.triangle]),
        );
        expect(raycast(world, origin, direction)).toEqual(found[0] ?? null);
        hits += found.length;
      }
    }
    expect(hits).toBeGreaterThan(100);
  });

  it('takes entities one by one in a row, and all in one place', async () => {
    const { world } = await createTestApp();
    const mesh = boxMesh();
    const first = spawnMesh(world, mesh);
    for (let index = 1; index < 1500; index++) {
      const entity = spawnMesh(world, mesh);
      const x = index % 2 ? index * 2 : 0;
      setPosition(world, entity, [x, 0, 0]);
      expect(raycast(world, [x, 5, 0], [0, -1, 0]).entity).toBe(x ? entity : first);
    }
  });

  it('is not upset by NaN or infinite positions', async () => {
    const app = await createTestApp();
    const { world } = app;
    const entities = Array.from({ length: 60 }, () => spawnMesh(world, boxMesh()));
    const { x, sy } = columns(world, Transform);
    entities.forEach((entity, index) => (x[entity] = [index * 2, NaN, Infinity, -1e38][index % 4]));
    sy[entities[4]] = Infinity;
    for (let tick = 0; tick < 2; tick++) {
      app.step();
      expect(raycast(world, [16, 5, 0], [0, -1, 0])).toMatchObject({ entity: entities[8], distance: 4.5 });
      x[entities[12]] = NaN;
    }
  });
});
