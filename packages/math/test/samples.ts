import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { expect } from 'vitest';
import {
  aabb,
  createRandom,
  nextRandomDirection,
  nextRandomRange,
  nextRandomRotation,
  obb,
  sphere,
} from '../src/index.ts';

export const KINDS = ['sphere', 'aabb', 'obb'];
export const PAIRS = KINDS.flatMap((a) => KINDS.map((b) => [a, b]));

/** Seeded inputs. Vectors and rotations are doubles, so that a peer sees the same numbers. */
export function sampler(seed) {
  const state = createRandom(seed);
  const number = (min, max) => nextRandomRange(state, min, max);
  const vector = (min = -3, max = -min) => [number(min, max), number(min, max), number(min, max)];
  const rotation = () => nextRandomRotation(state, []);
  const scale = () => vector(0.2, 3).map((size) => (number(0, 1) < 0.3 ? -size : size));
  const trs = () => new Matrix4().compose(v3(vector()), q4(rotation()), v3(scale()));
  return {
    number,
    vector,
    rotation,
    scale,
    direction: () => nextRandomDirection(state, []),
    /** Scaled and mirrored, and half the time sheared. */
    matrix: () => (number(0, 1) < 0.5 ? trs() : trs().multiply(trs())),
    volume(kind, center = vector()) {
      if (kind === 'sphere') return sphere.create(center, number(0.1, 3));
      if (kind === 'aabb') return aabb.fromCenter(center, vector(0.1, 3));
      return obb.create(center, vector(0.1, 3), rotation());
    },
  };
}

export const v3 = (array) => new Vector3().fromArray(array);
export const q4 = (array) => new Quaternion().fromArray(array);

/** A box as three.js sees it: local limits, and the matrix from there to the world. */
export function boxOf(box) {
  if (box.kind === 'aabb') return { local: new Box3(v3(box.min), v3(box.max)), toWorld: new Matrix4() };
  return {
    local: new Box3(v3(box.halfExtents).negate(), v3(box.halfExtents)),
    toWorld: new Matrix4().compose(v3(box.center), q4(box.rotation).normalize(), new Vector3(1, 1, 1)),
  };
}

const LATTICE = Array.from({ length: 400 }, (_, i) =>
  new Vector3().setFromSphericalCoords(1, Math.acos(1 - (2 * i + 1) / 400), i * 2.399963),
);

/** A box's corners, or points all over a sphere. */
export function outline(shape) {
  if (shape.kind === 'sphere') return LATTICE.map((unit) => v3(shape.center).addScaledVector(unit, shape.radius));
  const { local, toWorld } = boxOf(shape);
  const pick = (corner, bit, axis) => (corner & bit ? local.max : local.min)[axis];
  return Array.from({ length: 8 }, (_, i) =>
    new Vector3(pick(i, 1, 'x'), pick(i, 2, 'y'), pick(i, 4, 'z')).applyMatrix4(toWorld),
  );
}

/** How far the worst point is outside the volume, by three.js. */
export function overhang(shape, points) {
  let distance = (point) => point.distanceTo(v3(shape.center)) - shape.radius;
  if (shape.kind !== 'sphere') {
    const { local, toWorld } = boxOf(shape);
    const toLocal = toWorld.clone().invert();
    distance = (point) => local.distanceToPoint(point.clone().applyMatrix4(toLocal));
  }
  return points.reduce((worst, point) => Math.max(worst, distance(point)), 0);
}

export function expectClose(actual, expected, tolerance = 1e-6) {
  expect(actual.length).toBe(expected.length);
  const error = Math.max(...Array.from(expected, (value, i) => Math.abs(actual[i] - value)));
  if (!(error <= tolerance)) expect(Array.from(actual)).toEqual(Array.from(expected));
}

export function expectSameRotation(actual, expected, tolerance = 1e-6) {
  const sign = q4(actual).dot(q4(expected)) < 0 ? -1 : 1;
  expectClose(
    Array.from(actual, (value) => value * sign),
    expected,
    tolerance,
  );
}
