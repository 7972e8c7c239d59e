import { createCoreApp, spawn } from '@tickwork/core';
import { animationPlugin } from '@tickwork/animation';
import { createRandom, nextRandomDirection, nextRandomRange, nextRandomRotation } from '@tickwork/math';
import { createMesh, readAttribute, triangleIndices } from '@tickwork/mesh';
import { getMesh, getWorldMatrix, scenePlugin, setPosition, setRotation, setScale, Transform } from '@tickwork/scene';
import { Matrix4, Ray, Triangle, Vector3 } from 'three';
import { expect } from 'vitest';
import { collisionPlugin, setCollider } from '../src/index.ts';

export const KINDS = ['aabb', 'obb', 'sphere'] as const;

export async function createTestApp(options = {}) {
  const app = await createCoreApp({ capacity: 4096, ...options });
  for (const plugin of [scenePlugin, animationPlugin, collisionPlugin]) app.use(plugin);
  return app;
}

export function createDice(seed) {
  const state = createRandom(seed);
  const range = (least, most) => nextRandomRange(state, least, most);
  return {
    range,
    pick: (items) => items[Math.floor(range(0, items.length))],
    point: (reach) => [range(-reach, reach), range(-reach, reach), range(-reach, reach)],
    direction: () => nextRandomDirection(state, [0, 0, 0]),
    rotation: () => nextRandomRotation(state, [0, 0, 0, 1]),
  };
}

/** Loose triangles in a cube of side 2. */
export function soupMesh(dice, triangles, size = 0.4) {
  const positions = Array.from({ length: triangles }, () => {
    const center = dice.point(1);
    return [0, 1, 2].flatMap(() => dice.point(size).map((offset, axis) => center[axis] + offset));
  });
  return createMesh({ positions: positions.flat() });
}

/** Anywhere within reach, turned, and stretched or mirrored. */
export function scatter(world, entity, dice, reach) {
  const stretch = () => dice.range(0.4, 2) * dice.pick([1, 1, -1]);
  setPosition(world, entity, dice.point(reach));
  setRotation(world, entity, dice.rotation());
  setScale(world, entity, [stretch(), stretch(), stretch()]);
  return entity;
}

export function spawnCollider(world, position, options) {
  const entity = spawn(world, Transform);
  setPosition(world, entity, position);
  setCollider(world, entity, options);
  return entity;
}

export const vector = (numbers) => new Vector3().fromArray(numbers);

/** As three.js triangles, in doubles. */
export function worldTriangles(world, entity, mesh = getMesh(world, entity)) {
  const matrix = new Matrix4().fromArray(getWorldMatrix(world, entity));
  const positions = readAttribute(mesh, 'position');
  const indices = triangleIndices(mesh);
  const corner = (index) => new Vector3().fromArray(positions, indices[index] * 3).applyMatrix4(matrix);
  return Array.from(
    { length: indices.length / 3 },
    (_, at) => new Triangle(corner(at * 3), corner(at * 3 + 1), corner(at * 3 + 2)),
  );
}

/** Every hit on every triangle, nearest first. `scene` is pairs of an entity and its `worldTriangles`. */
export function bruteForceRay(scene, origin, direction) {
  const ray = new Ray(vector(origin), vector(direction).normalize());
  const point = new Vector3();
  const hits = [];
  for (const [entity, triangles] of scene) {
    triangles.forEach(({ a, b, c }, triangle) => {
      if (ray.intersectTriangle(a, b, c, false, point))
        hits.push({ entity, triangle, distance: point.distanceTo(ray.origin) });
    });
  }
  return hits.sort((first, second) => first.distance - second.distance);
}

export function expectNear(actual, expected, digits = 5) {
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}
