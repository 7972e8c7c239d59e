import { Plane, Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { mat4, plane, ray } from '../src/public.ts';
import { expectClose, sampler, v3 } from './samples.ts';

const numbersOf = ({ normal, constant }) => [...normal, constant];

test('rays agree with three.js', () => {
  const sample = sampler('rays');
  for (let round = 0; round < 300; round++) {
    const [from, to, point, matrix] = [sample.vector(), sample.vector(), sample.vector(), sample.matrix()];
    const [ours, theirs] = [ray.fromPoints(from, to), new Ray(v3(from)).lookAt(v3(to))];
    expectClose(ray.at(ours, 2), theirs.at(2, new Vector3()).toArray());
    expectClose(ray.closestPoint(ours, point), theirs.closestPointToPoint(v3(point), new Vector3()).toArray());
    expect(ray.distanceToPoint(ours, point)).toBeCloseTo(theirs.distanceToPoint(v3(point)), 5);
    ray.transform(ours, matrix.elements, ours);
    theirs.applyMatrix4(matrix);
    expectClose([...ours.origin, ...ours.direction], [...theirs.origin, ...theirs.direction], 1e-5);
  }
});

test('planes agree with three.js', () => {
  const sample = sampler('planes');
  for (let round = 0; round < 300; round++) {
    const [corners, point, matrix] = [
      [sample.vector(), sample.vector(), sample.vector()],
      sample.vector(),
      sample.matrix(),
    ];
    const ours = plane.fromPoints(...corners);
    expectClose(numbersOf(ours), numbersOf(new Plane().setFromCoplanarPoints(...corners.map(v3))));
    expectClose(numbersOf(plane.create(point, 2)), numbersOf(new Plane(v3(point), 2).normalize()));
    const theirs = new Plane(v3(ours.normal), ours.constant);
    expect(plane.signedDistance(plane.flip(ours), point)).toBeCloseTo(-theirs.distanceToPoint(v3(point)), 10);
    expectClose(plane.closestPoint(ours, point), theirs.projectPoint(v3(point), new Vector3()).toArray());
    const line = ray.create(point, sample.direction());
    expect(plane.raycast(ours, line)).toBe(new Ray(v3(line.origin), v3(line.direction)).distanceToPlane(theirs));
    expectClose(numbersOf(plane.transform(ours, matrix.elements, ours)), numbersOf(theirs.applyMatrix4(matrix)), 1e-5);
  }
});

test('a ray parallel to a plane hits only if it lies in it', () => {
  const hits = [1, 0, -1].map((y) => plane.raycast(plane.create(), ray.create([0, y, 0], [1, 0, 0])));
  expect(hits).toEqual([null, 0, null]);
  expect([3, 2.9].map((reach) => plane.raycast(plane.create(), ray.create([0, 3, 0], [0, -9, 0]), reach))).toEqual([
    3,
    null,
  ]);
});

test('degenerate planes stay finite', () => {
  expectClose(numbersOf(plane.fromPoints([0, 0, 0], [1, 1, 1], [2, 2, 2])), [0, 0, 0, 0], 0);
  expectClose(numbersOf(plane.transform(plane.create([0, 1, 0], -2), mat4.scaling([1, 0, 1]))), [0, 1, 0, 0], 0);
});
