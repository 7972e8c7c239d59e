import { spawn } from '@tickwork/core';
import { quat } from '@tickwork/math';
import { boxMesh, createMesh, planeMesh, torusMesh } from '@tickwork/mesh';
import {
  setParent,
  setPosition,
  setRotation,
  setScale,
  setSceneState,
  spawnMesh,
  Transform,
  updateSubtree,
} from '@tickwork/scene';
import { Line3, Ray, Vector3 } from 'three';
import { ExtendedTriangle } from 'three-mesh-bvh';
import { describe, expect, it } from 'vitest';
import {
  findClosestPoint,
  findContacts,
  findOverlaps,
  findTouchingPairs,
  getContact,
  setCollider,
  setTreeSettings,
  subtreesTouch,
  sweepShape,
} from '../src/index.ts';
import {
  createDice,
  createTestApp,
  expectNear,
  KINDS,
  scatter,
  soupMesh,
  spawnCollider,
  vector,
  worldTriangles,
} from './fixtures.ts';

const scratch = new Vector3();

function edgeCrosses(from, to, { a, b, c }) {
  const point = new Ray(from, to.clone().sub(from).normalize()).intersectTriangle(a, b, c, false, scratch);
  return point !== null && point.distanceTo(from) <= to.distanceTo(from);
}

/** Two triangles in general position touch when an edge of one goes through the other. */
function trianglesCross(first, second) {
  const pierces = ({ a, b, c }, other) =>
    edgeCrosses(a, b, other) || edgeCrosses(b, c, other) || edgeCrosses(c, a, other);
  return pierces(first, second) || pierces(second, first);
}

/** By three.js and three-mesh-bvh, whose segment test does not look for a crossing. */
function distanceToSegment(triangle, start, end) {
  if (start.equals(end)) return triangle.closestPointToPoint(start, scratch).distanceTo(start);
  return edgeCrosses(start, end, triangle) ? 0 : triangle.closestPointToSegment(new Line3(start, end));
}

function randomRound(dice, reach) {
  const [start, radius] = [dice.point(reach), dice.range(0.05, 0.5)];
  const end = dice.point(0.6).map((offset, axis) => start[axis] + offset);
  return dice.pick([
    { shape: 'sphere', center: start, radius },
    { shape: 'capsule', start, end, radius },
  ]);
}

describe.each(KINDS)('among %s trees', (kind) => {
  async function createClutter(seed) {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind });
    const dice = createDice(seed);
    const shapes = [soupMesh(dice, 40), torusMesh({ slices: 8, stacks: 4 })];
    const entities = [0, 1, 0, 1].map((index) => scatter(world, spawnMesh(world, shapes[index]), dice, 1.5));
    for (const entity of entities) setCollider(world, entity, { shape: 'mesh' });
    const triangles = entities.map((entity) =>
      worldTriangles(world, entity).map(({ a, b, c }) => new ExtendedTriangle(a, b, c)),
    );
    /** From a sphere or capsule, moved by an offset, to each entity. */
    const gaps = ({ center, start = center, end = center, radius }, offset = new Vector3()) => {
      const ends = [start, end].map((point) => vector(point).add(offset));
      return triangles.map((own) => Math.min(...own.map((triangle) => distanceToSegment(triangle, ...ends))) - radius);
    };
    return { world, dice, entities, gaps };
  }

  it('sweeps agree with brute force', async () => {
    const { world, dice, entities, gaps } = await createClutter(1);
    const outcomes = { hits: 0, misses: 0 };
    for (let trial = 0; trial < 120; trial++) {
      const shape = randomRound(dice, 3);
      const direction = vector(dice.point(2))
        .sub(vector(shape.center ?? shape.start))
        .normalize();
      let [distance, near] = [0, gaps(shape)];
      if (Math.min(...near) < 0) continue;
      // Nothing can be met sooner than it is far.
      while (Math.min(...near) > 1e-7 && distance < 5)
        near = gaps(shape, direction.clone().multiplyScalar((distance += Math.min(...near))));
      const hit = sweepShape(world, shape, direction.toArray(), { far: 5 });
      outcomes[hit ? 'hits' : 'misses']++;
      expect(hit?.distance ?? 5).toBeCloseTo(Math.min(distance, 5), 4);
      if (!hit) continue;
      expect(hit.entity).toBe(entities[near.indexOf(Math.min(...near))]);
      const core = vector(hit.point)
        .addScaledVector(vector(hit.normal), shape.radius)
        .addScaledVector(direction, -hit.distance);
      const nearest = shape.center
        ? vector(shape.center)
        : new Line3(vector(shape.start), vector(shape.end)).closestPointToPoint(core, true, scratch);
      expect(nearest.distanceTo(core)).toBeLessThan(1e-5);
    }
    expect(Math.min(outcomes.hits, outcomes.misses)).toBeGreaterThan(10);
  });

  it('overlaps, depths and closest points agree with brute force', async () => {
    const { world, dice, entities, gaps } = await createClutter(2);
    let contacts = 0;
    for (let trial = 0; trial < 200; trial++) {
      const shape = randomRound(dice, 2);
      const near = gaps(shape);
      expect(findOverlaps(world, shape)).toEqual(entities.filter((_, index) => near[index] <= 0));
      for (const { entity, depth } of findContacts(world, shape)) {
        const expected = -near[entities.indexOf(entity)];
        if (expected < shape.radius) expect(depth).toBeCloseTo(expected, 7);
        else expect(depth).toBeGreaterThanOrEqual(shape.radius);
        contacts++;
      }
      const center = dice.point(dice.pick([2, 40]));
      const distances = gaps({ center, radius: 0 });
      const closest = findClosestPoint(world, center);
      expect(closest).toMatchObject({
        entity: entities[distances.indexOf(Math.min(...distances))],
        distance: expect.closeTo(Math.min(...distances), 8),
      });
      expect(vector(closest.point).distanceTo(vector(center))).toBeCloseTo(closest.distance, 4);
      expect(findClosestPoint(world, center, { far: closest.distance * 0.99 })).toBeNull();
    }
    expect(contacts).toBeGreaterThan(50);
  });

  it('pairs of triangles agree with brute force, in both orders', async () => {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind, maxTrees: 1 });
    const dice = createDice(3);
    let total = 0;
    for (let trial = 0; trial < 15; trial++) {
      const [a, b] = [0, 1].map(() => scatter(world, spawnMesh(world, soupMesh(dice, 60)), dice, 1.5));
      const others = worldTriangles(world, b);
      const triangles = worldTriangles(world, a).flatMap((own, first) =>
        others.flatMap((other, second) => (trianglesCross(own, other) ? [[first, second]] : [])),
      );
      expect(findTouchingPairs(world, a, b)).toEqual(triangles.length > 0 ? [{ a, b, triangles }] : []);
      expect(
        findTouchingPairs(world, b, a)[0]
          ?.triangles.map((pair) => pair.toReversed())
          .sort() ?? [],
      ).toEqual(triangles.toSorted());
      expect(subtreesTouch(world, a, b)).toBe(triangles.length > 0);
      total += triangles.length;
    }
    expect(total).toBeGreaterThan(50);
  });
});

describe('subtrees', () => {
  const flat = (world, ...points) => spawnMesh(world, createMesh({ positions: points.flatMap(([x, y]) => [x, y, 0]) }));

  it('tell coplanar triangles that touch from those that do not', async () => {
    const { world } = await createTestApp();
    const first = flat(world, [0, 0], [1, 0], [0, 1]);
    const [near, far] = [flat(world, [0.25, 0.25], [2, 0.25], [0.25, 2]), flat(world, [1, 1], [0.6, 1], [1, 0.6])];
    expect([subtreesTouch(world, first, near), subtreesTouch(world, near, first)]).toEqual([true, true]);
    expect([subtreesTouch(world, first, far), subtreesTouch(world, far, first)]).toEqual([false, false]);
    expect(subtreesTouch(world, first, far, { by: 'bounds' })).toBe(true);
    for (const entity of [first, near, far]) setCollider(world, entity, { shape: 'mesh' });
    const [x, y, z] = getContact(world, first, near).point;
    expect([x >= 0.25, y >= 0.25, x + y <= 1, z]).toEqual([true, true, true, 0]);
    expect(getContact(world, first, far)).toBeNull();
  });

  it('give the same answer in both orders for triangles that share corners, edges and planes', async () => {
    const { world } = await createTestApp();
    const dice = createDice(4);
    const onGrid = () =>
      spawnMesh(world, createMesh({ positions: Array.from({ length: 9 }, () => dice.pick([0, 0.1, 0.2])) }));
    const entities = Array.from({ length: 40 }, onGrid);
    const answers = entities.flatMap((a) =>
      entities.map((b) => [subtreesTouch(world, a, b), subtreesTouch(world, b, a)]),
    );
    expect(new Set(answers.map(String))).toEqual(new Set(['true,true', 'false,false']));
  });

  it('find nothing in a triangle of three equal vertices, clear of a box', async () => {
    const { world } = await createTestApp();
    const dot = flat(world, [0.6, 0.6], [0.6, 0.6], [0.6, 0.6]);
    const box = spawnMesh(world, boxMesh());
    setRotation(world, box, quat.fromAxisAngle([0, 0, 1], Math.PI / 4));
    setCollider(world, dot, { shape: 'mesh' });
    setCollider(world, box, { shape: 'box' });
    expect([
      subtreesTouch(world, dot, box),
      subtreesTouch(world, box, dot, { by: 'bounds' }),
      getContact(world, box, dot),
    ]).toEqual([false, false, null]);
  });

  it('list each pair once, and leave out what is not collidable', async () => {
    const { world } = await createTestApp();
    const [left, right] = [spawn(world, Transform), spawn(world, Transform)];
    const [a, b, c, d] = [left, left, right, right].map((parent, index) => {
      const entity = spawnMesh(world, boxMesh());
      setParent(world, entity, parent);
      setPosition(world, entity, [index * 0.4, 0, 0]);
      return entity;
    });
    const pairs = (first, second) =>
      findTouchingPairs(world, first, second, { by: 'bounds' }).map((pair) => [pair.a, pair.b]);
    expect(pairs(left, right)).toEqual([
      [a, c],
      [b, c],
      [b, d],
    ]);
    expect(pairs(left, left)).toEqual([[a, b]]);
    setSceneState(world, a, { collidable: false });
    setSceneState(world, d, { collidable: false, pickable: true });
    setSceneState(world, c, { pickable: false });
    expect(pairs(left, right)).toEqual([[b, c]]);
  });
});

describe('solids', () => {
  const SOLIDS = [
    { shape: 'sphere', radius: 0.7 },
    { shape: 'box', size: [1, 2, 0.5] },
    { shape: 'capsule', radius: 0.3 },
  ];

  it.each(SOLIDS.flatMap((a) => SOLIDS.map((b) => [a.shape, b.shape, a, b])))(
    'a %s leaves a %s by its contact, and by no less',
    async (_a, _b, first, second) => {
      const { world } = await createTestApp();
      const dice = createDice(5);
      const [a, b] = [first, second].map((options) => spawnCollider(world, [0, 0, 0], options));
      const touchesAt = (position) => {
        setPosition(world, a, position.toArray());
        updateSubtree(world, a);
        return getContact(world, a, b);
      };
      let contacts = 0;
      for (let trial = 0; trial < 100; trial++) {
        for (const entity of [a, b]) setRotation(world, entity, dice.rotation());
        updateSubtree(world, b);
        const start = vector(dice.point(dice.pick([0, 0.3, 1])));
        const contact = touchesAt(start);
        if (!contact) continue;
        contacts++;
        const { point, normal, depth } = contact;
        for (const root of [a, b]) expect(findClosestPoint(world, point, { root }).distance).toBeLessThan(1e-5);
        expect(touchesAt(start.clone().addScaledVector(vector(normal), depth + 1e-4))).toBeNull();
        for (const way of [normal, dice.direction(), dice.direction()])
          expect(touchesAt(start.clone().addScaledVector(vector(way), depth * 0.99))).not.toBeNull();
      }
      expect(contacts).toBeGreaterThan(60);
    },
  );

  it('a box collider and a box of triangles are met alike', async () => {
    const { world } = await createTestApp();
    const dice = createDice(6);
    const solid = scatter(world, spawnCollider(world, [0, 0, 0], { shape: 'box' }), dice, 0);
    const hollow = spawnCollider(world, [0, 0, 0], { shape: 'mesh', mesh: boxMesh() });
    setParent(world, hollow, solid);
    const only = (wanted) => ({ filter: (entity) => entity === wanted });
    const outcomes = new Set();
    for (let trial = 0; trial < 400; trial++) {
      const shape = randomRound(dice, 2);
      const direction = (shape.center ?? shape.start).map((value) => dice.range(-1, 1) - value);
      if (findOverlaps(world, shape).length === 0) {
        const [first, second] = [solid, hollow].map(
          (entity) => sweepShape(world, shape, direction, only(entity))?.distance ?? -1,
        );
        expect(first).toBeCloseTo(second, 5);
      }
      // Too long to fit inside.
      const box = { shape: 'box', center: dice.point(2), size: [4, 0.5, 0.2], rotation: dice.rotation() };
      outcomes.add(findOverlaps(world, box).length);
    }
    expect(outcomes).toEqual(new Set([0, 2]));
  });

  it('scale with their entity', async () => {
    const { world } = await createTestApp();
    const entity = spawnCollider(world, [0, 0, 0], { shape: 'capsule', center: [0, 1, 0] });
    setScale(world, entity, [2, 3, 1]);
    expectNear(findClosestPoint(world, [0, 9, 0]).point, [0, 6, 0]);
    expectNear(findClosestPoint(world, [0, 3, 9]).point, [0, 3, 1]);
    expect(findClosestPoint(world, [0, 3, 0.5]).distance).toBe(0);
  });

  it('stop a sweep that starts inside only if it goes deeper', async () => {
    const { world } = await createTestApp();
    const entity = spawnCollider(world, [0, 0, 0], { shape: 'box' });
    const shape = { shape: 'sphere', center: [0, 0.9, 0], radius: 0.5 };
    expect(sweepShape(world, shape, [0, -1, 0])).toMatchObject({ entity, distance: 0 });
    expect(sweepShape(world, shape, [0, 1, 0])).toBeNull();
    expect(() => sweepShape(world, shape, [0, 0, 0])).toThrow(/^sweepShape: the direction must be/);
    expect(() => findOverlaps(world, { ...shape, radius: NaN })).toThrow(/radius must be/);
    setSceneState(world, entity, { collidable: false });
    expect([
      sweepShape(world, shape, [0, -1, 0]),
      findOverlaps(world, shape),
      findClosestPoint(world, [0, 0, 0]),
    ]).toEqual([null, [], null]);
  });

  it('a terrain is solid underneath, where a mesh is not', async () => {
    const { world } = await createTestApp();
    const [ground] = ['terrain', 'mesh'].map((shape) => {
      const entity = spawnMesh(world, planeMesh({ size: 10 }));
      setCollider(world, entity, { shape });
      return entity;
    });
    const contacts = findContacts(world, { shape: 'sphere', center: [1, -3, 0], radius: 0.5 });
    expect(contacts).toMatchObject([{ entity: ground, depth: 3.5 }]);
    expectNear([...contacts[0].normal, ...contacts[0].point], [0, 1, 0, 1, 0, 0]);
  });
});
