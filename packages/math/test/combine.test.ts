import { Box3, Matrix4, Sphere } from 'three';
import { describe, expect, test } from 'vitest';
import { aabb, composeMatrix, mat4, obb, quat, sphere, volume } from '../src/public.ts';
import { expectClose, KINDS, outline, overhang, PAIRS, q4, sampler, v3 } from './samples.ts';

/** A hundred thousandth of the float32 rounding that the results must allow for. */
const DOUBLE_ROUNDING = 1e-12;

describe.each(PAIRS)('%s and %s', (kindA, kindB) => {
  test('a transformed volume holds the image, and touches it', () => {
    const sample = sampler(`transform ${kindA} ${kindB}`);
    for (let round = 0; round < 150; round++) {
      const [source, matrix] = [sample.volume(kindA), sample.matrix()];
      const image = outline(source).map((point) => point.applyMatrix4(matrix));
      const result = volume.transform(source, matrix.elements, volume.create(kindB));
      expect(overhang(result, image)).toBeLessThan(DOUBLE_ROUNDING);
      const shrink = kindA === 'sphere' ? 0.97 : 0.9999;
      const size = volume.halfExtents(result).map((half) => half * shrink);
      const smaller =
        kindB === 'sphere'
          ? sphere.create(result.center, size[0])
          : obb.create(volume.center(result), size, result.rotation);
      expect(overhang(smaller, image)).toBeGreaterThan(0);
    }
  });

  test('a converted volume holds its source', () => {
    const sample = sampler(`convert ${kindA} ${kindB}`);
    for (let round = 0; round < 100; round++) {
      const source = sample.volume(kindA);
      const result = volume.convert(source, kindB);
      expect(result.kind).toBe(kindB);
      expect(overhang(result, outline(source))).toBeLessThan(DOUBLE_ROUNDING);
      expect(volume.contains(result, source)).toBe(true);
    }
  });

  test.each(KINDS)('merged into a %s hold both, and merging again changes nothing', (kind) => {
    const sample = sampler(`merge ${kindA} ${kindB} ${kind}`);
    for (let round = 0; round < 60; round++) {
      const [a, b] = [sample.volume(kindA), sample.volume(kindB)];
      const points = [...outline(a), ...outline(b)];
      const merged = volume.merge(a, b, volume.create(kind));
      expect(overhang(merged, points)).toBeLessThan(DOUBLE_ROUNDING);
      expect(Math.max(...volume.halfExtents(merged))).toBeLessThan(new Sphere().setFromPoints(points).radius * 1.5);
      for (const again of [a, b, merged]) expect(volume.merge(merged, again)).toEqual(merged);
    }
  });

  test('`out` may be an input', () => {
    const sample = sampler(`alias ${kindA} ${kindB}`);
    const [a, b, { elements }] = [sample.volume(kindA), sample.volume(kindB), sample.matrix()];
    const [overA, overB, moved] = [volume.clone(a), volume.clone(b), volume.clone(a)];
    expect(volume.merge(overA, b, overA)).toEqual(volume.merge(a, b));
    expect(volume.merge(a, overB, overB)).toEqual(volume.merge(a, b, volume.create(kindB)));
    expect(volume.transform(moved, elements, moved)).toEqual(volume.transform(a, elements));
  });

  test('empty adds nothing, and infinite swallows everything', () => {
    const sample = sampler(`limits ${kindA} ${kindB}`);
    const [a, empty, all] = [sample.volume(kindA), volume.create(kindB), volume.setInfinite(volume.create(kindB))];
    const out = () => sample.volume(kindA);
    expect(volume.merge(a, empty)).toEqual(a);
    expect(volume.merge(empty, a, out())).toEqual(a);
    expect(volume.isEmpty(volume.transform(empty, sample.matrix().elements, out()))).toBe(true);
    const endless = [
      volume.merge(a, all),
      volume.merge(all, all, out()),
      volume.transform(all, sample.matrix().elements, out()),
    ];
    for (const result of endless) {
      expect(volume.isInfinite(result)).toBe(true);
      expect(volume.containsPoint(result, [1e30, -1e30, 5])).toBe(true);
      expect(volume.center(result).every(Number.isFinite)).toBe(true);
    }
    expect([a, empty].map(volume.isInfinite)).toEqual([false, false]);
    expect(volume.containsPoint(volume.transform(all, mat4.scaling([0, 0, 0]), out()), [0, 0, 0])).toBe(true);
  });
});

test('spheres merge, and aligned boxes transform, as in three.js', () => {
  const sample = sampler('peers');
  for (let round = 0; round < 300; round++) {
    const [a, b, box, matrix] = [
      sample.volume('sphere'),
      sample.volume('sphere'),
      sample.volume('aabb'),
      sample.matrix(),
    ];
    const union = new Sphere(v3(a.center), a.radius).union(new Sphere(v3(b.center), b.radius));
    expectClose([...volume.merge(a, b).center, volume.merge(a, b).radius], [...union.center, union.radius]);
    const [ours, theirs] = [
      volume.transform(box, matrix.elements),
      new Box3(v3(box.min), v3(box.max)).applyMatrix4(matrix),
    ];
    expectClose([...ours.min, ...ours.max], [...theirs.min, ...theirs.max], 1e-5);
  }
});

test('an oriented box keeps its shape through a rigid move', () => {
  const sample = sampler('rigid');
  for (let round = 0; round < 100; round++) {
    const box = sample.volume('obb');
    const matrix = new Matrix4().compose(v3(sample.vector()), q4(sample.rotation()), v3([-2, 2, 2]));
    expectClose(
      volume.transform(box, matrix.elements).halfExtents,
      box.halfExtents.map((half) => half * 2),
      1e-5,
    );
  }
});

test('two spheres on a diagonal merge into a box along it', () => {
  const merged = volume.merge(sphere.create([0, 0, 0], 1), sphere.create([4, 4, 2], 1), obb.create());
  expectClose(merged.halfExtents, [1, 1, 4], 1e-5);
});

test('half extents (1, 2, 3) with scale (1, 1, −1) and 90° about Y become (3, 2, 1)', () => {
  const matrix = composeMatrix([0, 0, 0], quat.fromEuler(0, Math.PI / 2, 0), [1, 1, -1]);
  for (const box of [aabb.fromCenter([0, 0, 0], [1, 2, 3]), obb.create([0, 0, 0], [1, 2, 3])]) {
    expectClose(volume.halfExtents(volume.transform(box, matrix, aabb.create())), [3, 2, 1]);
  }
});

test('an infinite sphere merged with itself has an infinite radius and a finite centre', () => {
  const endless = sphere.create([1, 2, 3], Infinity);
  expect(volume.merge(endless, endless, endless)).toEqual(sphere.create([1, 2, 3], Infinity));
});

test('a unit sphere turned 45° under scale (2, 1, 1) has a radius of 2', () => {
  const { radius } = volume.transform(sphere.create([0, 0, 0], 1), mat4.rotateZ(mat4.scaling([2, 1, 1]), Math.PI / 4));
  expect(radius).toBeGreaterThanOrEqual(2);
  expect(radius).toBeLessThan(2.00001);
});

test('a half-space keeps its one finite side', () => {
  const ground = aabb.create([-Infinity, -Infinity, -Infinity], [Infinity, 0, Infinity]);
  const raised = volume.transform(ground, composeMatrix([1, 5, 1], quat.fromEuler(0, 1, 0), [1, 1, 1]));
  expect([...raised.min, ...raised.max]).toEqual([-Infinity, -Infinity, -Infinity, Infinity, 5, Infinity]);
});

test('an unknown kind is named', () => {
  expect(() => volume.convert(sphere.create(), 'box')).toThrow('Unknown kind of volume "box"');
  expect(() => volume.isEmpty({ center: [0, 0, 0], radius: 1 })).toThrow('Unknown kind of volume "undefined"');
});
