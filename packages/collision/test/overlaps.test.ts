import {
  addComponent,
  columns,
  despawn,
  hasComponent,
  readEvents,
  hashWorld,
  removeComponent,
  snapshot,
  spawn,
} from '@tickwork/core';
import { restore } from 'tickwork';
import { boxMesh, scaleMesh } from '@tickwork/mesh';
import { setParent, setPosition, setScale, setSceneState, spawnMesh, Transform } from '@tickwork/scene';
import { describe, expect, it } from 'vitest';
import {
  Collider,
  CollisionLayers,
  forEachOverlap,
  OverlapEnter,
  OverlapExit,
  OverlapStay,
  setCollider,
} from '../src/index.ts';
import { createDice, createTestApp, spawnCollider } from './fixtures.ts';

const names = (world, type) => readEvents(world, type).map(({ a, b }) => `${a}-${b}`);

function tick(app) {
  app.step();
  return {
    enter: names(app.world, OverlapEnter),
    stay: names(app.world, OverlapStay),
    exit: names(app.world, OverlapExit),
  };
}

function touching(world) {
  const pairs = [];
  forEachOverlap(world, (a, b) => pairs.push(`${a}-${b}`));
  return pairs;
}

const NOTHING = { enter: [], stay: [], exit: [] };

describe('overlap events', () => {
  it.each([3, 400])('match brute force, in order, with %i of 400 spheres moving', async (moving) => {
    const app = await createTestApp();
    const { world } = app;
    const dice = createDice(moving);
    const { x, y, z } = columns(world, Transform);
    const { radius } = columns(world, Collider);
    const entities = Array.from({ length: 400 }, () =>
      spawnCollider(world, dice.point(6), { shape: 'sphere', radius: dice.range(0.1, 1), reportStay: true }),
    );
    let before = [];
    for (let step = 0; step < 30; step++) {
      for (let count = 0; count < moving; count++) dice.pick([x, y, z])[dice.pick(entities)] += dice.range(-1, 1);
      const events = tick(app);
      const now = entities.flatMap((a) =>
        entities
          .filter((b) => b > a && Math.hypot(x[a] - x[b], y[a] - y[b], z[a] - z[b]) <= radius[a] + radius[b])
          .map((b) => `${a}-${b}`),
      );
      expect(now.length).toBeGreaterThan(100);
      expect(touching(world)).toEqual(now);
      expect(events).toEqual({
        enter: now.filter((pair) => !before.includes(pair)),
        stay: now.filter((pair) => before.includes(pair)),
        exit: before.filter((pair) => !now.includes(pair)),
      });
      before = now;
    }
  });

  const SHAPES = [{ shape: 'sphere' }, { shape: 'box' }, { shape: 'capsule' }, { shape: 'mesh', mesh: boxMesh() }];
  it.each(SHAPES.flatMap((a) => SHAPES.map((b) => [a.shape, b.shape, a, b])))(
    'come for a %s and a %s',
    async (_a, _b, a, b) => {
      const app = await createTestApp();
      spawnCollider(app.world, [0, 0, 0], a);
      const mover = spawnCollider(app.world, [1.01, 0, 0], b);
      expect(tick(app)).toEqual(NOTHING);
      setPosition(app.world, mover, [0.99, 0, 0]);
      expect(tick(app)).toEqual({ ...NOTHING, enter: ['1-2'] });
      expect(tick(app)).toEqual(NOTHING);
      expect(touching(app.world)).toEqual(['1-2']);
      setPosition(app.world, mover, [1.01, 0, 0]);
      expect(tick(app)).toEqual({ ...NOTHING, exit: ['1-2'] });
    },
  );

  it.each([
    ['a despawn', (world) => despawn(world, 2)],
    ['losing the collider', (world) => removeComponent(world, 2, Collider)],
    ['a write to the radius', (world) => (columns(world, Collider).radius[2] = 0.1)],
    ['a write to the mask', (world) => (columns(world, CollisionLayers).mask[1] = 2)],
    ['a change of layers', (world) => addComponent(world, 1, CollisionLayers, { layers: 0 })],
    ['a change of scale', (world) => setScale(world, 2, 0.2)],
    [
      'a parent that is not collidable',
      (world) => {
        const parent = spawn(world, Transform);
        setSceneState(world, parent, { collidable: false });
        setParent(world, 2, parent);
      },
    ],
  ])('end with %s', async (_, change) => {
    const app = await createTestApp();
    spawn(app.world, Collider);
    setPosition(app.world, spawn(app.world, Collider), [0.8, 0, 0]);
    expect(tick(app).enter).toEqual(['1-2']);
    app.step(2);
    change(app.world);
    expect(tick(app)).toEqual({ ...NOTHING, exit: ['1-2'] });
    expect(touching(app.world)).toEqual([]);
  });

  it('tell an entity from the last one with its id', async () => {
    const app = await createTestApp();
    const [, second] = [spawn(app.world, Collider), spawn(app.world, Collider)];
    app.step();
    despawn(app.world, second);
    expect(spawn(app.world, Collider)).toBe(second);
    expect(tick(app)).toEqual({ enter: ['1-2'], stay: [], exit: ['1-2'] });
  });

  it('go on alike from any snapshot, in the same world or a new one', async () => {
    const app = await createTestApp();
    const dice = createDice(7);
    const entities = Array.from({ length: 40 }, () =>
      spawnCollider(app.world, dice.point(2), { ...dice.pick(SHAPES), reportStay: true }),
    );
    // Each tick moves some and despawns one, so the last snapshot has no colliders and exits to come.
    const change = (world) => {
      for (const entity of entities.slice(-3)) columns(world, Transform).x[entity] += 0.1;
      for (const entity of world.time.tick === 8 ? entities : [entities[world.time.tick]]) despawn(world, entity);
    };
    const steps = Array.from({ length: 9 }, () => {
      change(app.world);
      return { saved: snapshot(app.world), events: tick(app), hash: hashWorld(app.world) };
    });
    expect(steps.at(-1).events.exit.length).toBeGreaterThan(10);
    for (const { saved, events, hash } of steps) {
      for (const target of [app, await createTestApp()]) {
        restore(target.world, saved);
        expect(tick(target)).toEqual(events);
        expect(hashWorld(target.world)).toBe(hash);
      }
    }
  });

  it('leave out two static colliders', async () => {
    const app = await createTestApp();
    for (const isStatic of [true, true, false]) spawnCollider(app.world, [0, 0, 0], { shape: 'box', static: isStatic });
    expect(tick(app).enter).toEqual(['1-3', '2-3']);
  });

  it('follow an edit of a mesh', async () => {
    const app = await createTestApp();
    const mesh = boxMesh();
    setCollider(app.world, spawnMesh(app.world, mesh), { shape: 'mesh' });
    spawnCollider(app.world, [2, 0, 0], { shape: 'sphere' });
    expect(tick(app)).toEqual(NOTHING);
    scaleMesh(mesh, [4, 1, 1]);
    expect(tick(app).enter).toEqual(['1-2']);
  });

  it('hold more pairs than there are entities', async () => {
    const app = await createTestApp();
    for (let index = 0; index < 200; index++) spawn(app.world, Collider);
    expect(tick(app).enter).toHaveLength((200 * 199) / 2);
  });

  it('refuse a bad collider, and add nothing', async () => {
    const { world } = await createTestApp();
    const entity = spawn(world);
    expect(() => setCollider(world, entity, { shape: 'cone' })).toThrow(/shape must be one of sphere, box/);
    expect(() => setCollider(world, entity, { shape: 'sphere', radius: -1 })).toThrow(/radius must be/);
    expect(() => setCollider(world, entity, { shape: 'box', size: [1, 1] })).toThrow(/size\[2\]/);
    expect(() => setCollider(world, entity, { shape: 'box', layers: [32] })).toThrow(/from 0 to 31/);
    expect(() => setCollider(world, entity, { shape: 'mesh' })).toThrow(/have no mesh/);
    expect(hasComponent(world, entity, Collider)).toBe(false);
  });
});
