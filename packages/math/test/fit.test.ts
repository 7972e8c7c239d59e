import { Box3, Matrix3, Sphere, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { aabb, obb, roundDown, roundUp, sphere, volume } from '../src/index.ts';
import { expectClose, outline, overhang, q4, sampler, v3 } from './samples.ts';

const FITS = {
  smallest: sphere.fromPoints,
  aroundBox: sphere.aroundBox,
  aroundMean: sphere.aroundMean,
  aabb: aabb.fromPoints,
  obb: obb.fromPoints,
};

/** Each gives one point, before the cloud is turned and moved. */
const CLOUDS = {
  solid: ({ vector }) => vector(),
  repeated: () => [1, 2, 3],
  collinear: ({ number }) => [number(-3, 3), 0, 0],
  coplanar: ({ number }) => [number(-3, 3), number(-3, 3), 0],
  circle: ({ number }) =>
    v3([number(-1, 1), number(-1, 1), 0])
      .normalize()
      .toArray(),
  shell: ({ direction }) => direction(),
  grid: ({ vector }) => vector(-1.5).map(Math.round),
};

function cloud(sample, name, count, distance = 3) {
  const turn = q4(sample.number(0, 1) < 0.3 ? [0, 0, 0, 1] : sample.rotation());
  const offset = v3(sample.vector(-distance));
  return Array.from({ length: count }, () => v3(CLOUDS[name](sample)).applyQuaternion(turn).add(offset));
}

const flat = (points) => points.flatMap((point) => point.toArray());
const area = ([x, y, z]) => x * y + y * z + z * x;

/** Tries the centre of every two, three and four points. */
function smallestRadius(points) {
  const centers = [points[0]];
  for (const [i, a] of points.entries()) {
    const edges = points.slice(i + 1).map((point) => point.clone().sub(a));
    const solve = (rows, sides) =>
      v3(sides)
        .applyMatrix3(new Matrix3().set(...flat(rows)).invert())
        .add(a);
    for (const [j, b] of edges.entries()) {
      centers.push(a.clone().addScaledVector(b, 0.5));
      for (const [k, c] of edges.slice(j + 1).entries()) {
        const sides = [b.lengthSq() / 2, c.lengthSq() / 2];
        centers.push(solve([b, c, b.clone().cross(c)], [...sides, 0]));
        for (const d of edges.slice(j + k + 2)) centers.push(solve([b, c, d], [...sides, d.lengthSq() / 2]));
      }
    }
  }
  return Math.min(...centers.map((center) => Math.max(...points.map((point) => point.distanceTo(center)))));
}

describe.each(Object.entries(FITS))('%s', (name, fit) => {
  test.each(Object.keys(CLOUDS))('holds every point of a %s cloud, near or far', (kind) => {
    const sample = sampler(name + kind);
    for (let round = 0; round < 60; round++) {
      const distance = round % 2 ? 3 : 1e5;
      const points = cloud(sample, kind, 1 + round, distance);
      const fitted = fit(flat(points));
      expect(points.every((point) => volume.containsPoint(fitted, point.toArray()))).toBe(true);
      expect(overhang(fitted, points)).toBeLessThan(distance * 1e-14);
      expect(Math.max(...volume.halfExtents(fitted))).toBeLessThan(11);
    }
  });

  test('no points empty `out`, and bad points leave it alone', () => {
    const out = fit([1, 2, 3]);
    expect(() => fit([1, 2, 3, 4], out)).toThrow('the array has 4');
    expect(() => fit([0, 0, 0, 1, NaN, 1], out)).toThrow('y of point 1 is NaN');
    expect(() => fit([[0, 0, 0]], out)).toThrow('one flat array');
    expect(out).toEqual(fit([1, 2, 3]));
    expect(fit([], out)).toBe(out);
    expect(volume.isEmpty(out)).toBe(true);
  });
});

test('the simple fits agree with three.js', () => {
  const points = cloud(sampler('simple'), 'solid', 100);
  const box = new Box3().setFromPoints(points);
  expectClose([...aabb.fromPoints(flat(points)).min, ...aabb.fromPoints(flat(points)).max], flat([box.min, box.max]));
  const mean = points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(100);
  for (const [fit, center] of [[sphere.aroundBox], [sphere.aroundMean, mean]]) {
    const [ours, theirs] = [fit(flat(points)), new Sphere().setFromPoints(points, center)];
    expectClose([...ours.center, ours.radius], [...theirs.center, theirs.radius]);
  }
});

test.each(Object.keys(CLOUDS))('the smallest sphere of a %s cloud is that of brute force', (kind) => {
  const sample = sampler(kind);
  for (let round = 0; round < 200; round++) {
    const points = cloud(sample, kind, 1 + (round % 11));
    if (round % 2) for (const point of points) point.fromArray(Float32Array.from(point));
    expectClose([sphere.fromPoints(flat(points)).radius], [smallestRadius(points)]);
  }
});

test.each([
  ['on a sphere', ({ direction }) => direction(), 1],
  ['in order along a line', (_, share) => [share, 2 * share, 2 * share], 1.5],
  [
    'in order round a circle',
    (_, share) => [0.6 * Math.cos(7 * share), Math.sin(7 * share), 0.8 * Math.cos(7 * share)],
    1,
  ],
  ['all the same', () => [1, 2, 3], 0],
])('the smallest sphere of a million points %s', (name, point, radius) => {
  const sample = sampler(name);
  const points = new Float32Array(3e6);
  for (let index = 0; index < 1e6; index++) points.set(point(sample, index / (1e6 - 1)), index * 3);
  expect(sphere.fromPoints(points).radius).toBeCloseTo(radius, 6);
});

test('an oriented box is found again from its corners, even a cube, a sheet or a rod', () => {
  const sample = sampler('corners');
  for (let round = 0; round < 400; round++) {
    const size = [sample.vector(0.1, 3), [1, 1, 1], [2, 1, 0], [9, 0.1, 0.2]][round % 4];
    const corners = outline(obb.create(sample.vector(), size, sample.rotation()));
    const sorted = (values) => [...values].toSorted((a, b) => a - b);
    expectClose(sorted(obb.fromPoints(flat(corners)).halfExtents), sorted(size), 1e-5);
  }
});

test('an oriented box is never worse than the aligned one, and is not turned for nothing', () => {
  const sample = sampler('aligned');
  for (let round = 0; round < 100; round++) {
    const points = flat(cloud(sample, round % 2 ? 'shell' : 'solid', 200));
    expect(area(obb.fromPoints(points).halfExtents)).toBeLessThan(
      area(volume.halfExtents(aabb.fromPoints(points))) * 1.00001,
    );
    expectClose(obb.fromPoints(flat(outline(sample.volume('aabb')))).rotation, [0, 0, 0, 1], 0);
  }
});

test('rounding outwards gives the two neighbouring float32 values', () => {
  const { number } = sampler('rounding');
  const edges = [1 + 1e-12, 1 - 1e-12, 2 - 1e-7, 1e-50, 1e39].flatMap((x) => [x, -x]);
  for (const x of [...edges, ...Array.from({ length: 3000 }, () => number(-1, 1) * 10 ** number(-44, 38))]) {
    const pair = Float32Array.of(roundDown(x), roundUp(x));
    const [low, high] = new Int32Array(pair.map(Math.abs).buffer);
    expect([pair[0] < x, pair[1] > x, Math.abs(high - low)], `${x}`).toEqual([true, true, 1]);
  }
  expect([0, 1.5, -Infinity, Infinity].map(roundUp)).toEqual([0, 1.5, -Infinity, Infinity]);
});
