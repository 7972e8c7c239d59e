import { Plane, Ray, Sphere, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { aabb, obb, plane, quat, ray, sphere, volume } from '../src/index.ts';
import { boxOf, expectClose, KINDS, outline, overhang, PAIRS, sampler, v3 } from './samples.ts';

/** Convex solids meet only if an edge of one meets the other. This shares no idea with separating axes. */
function anEdgeMeets(a, b) {
  const { local, toWorld } = boxOf(b);
  const corners = outline(a).map((corner) => corner.applyMatrix4(toWorld.clone().invert()));
  return corners.some((from, index) =>
    [1, 2, 4].some((bit) => {
      const to = corners[index ^ bit];
      const hit = new Ray(from, to.clone().sub(from).normalize()).intersectBox(local, new Vector3());
      return local.containsPoint(from) || (hit !== null && hit.distanceTo(from) <= to.distanceTo(from));
    }),
  );
}

function meet(a, b) {
  if (a.kind === 'sphere') return overhang(b, [v3(a.center)]) <= a.radius;
  return b.kind === 'sphere' ? meet(b, a) : anEdgeMeets(a, b) || anEdgeMeets(b, a);
}

function firstHit(shape, origin, direction) {
  if (overhang(shape, [v3(origin)]) === 0) return 0;
  const line = new Ray(v3(origin), v3(direction).normalize());
  const hit =
    shape.kind === 'sphere'
      ? line.intersectSphere(new Sphere(v3(shape.center), shape.radius), new Vector3())
      : line.applyMatrix4(boxOf(shape).toWorld.invert()).intersectBox(boxOf(shape).local, new Vector3());
  return hit && hit.distanceTo(line.origin);
}

const unit = (kind, center) =>
  kind === 'sphere' ? sphere.create(center, 1) : volume.convert(aabb.fromCenter(center, [1, 1, 1]), kind);

describe.each(PAIRS)('%s and %s', (kindA, kindB) => {
  test('intersect when brute force says so', () => {
    const sample = sampler(kindA + kindB);
    let hits = 0;
    for (let round = 0; round < 1500; round++) {
      const [a, b] = [sample.volume(kindA), sample.volume(kindB)];
      const expected = meet(a, b);
      expect(volume.intersects(a, b)).toBe(expected);
      hits += expected;
    }
    expect(Math.min(hits, 1500 - hits)).toBeGreaterThan(200);
  });

  test('one contains the other when it holds its outline', () => {
    const sample = sampler(`contains ${kindA} ${kindB}`);
    const answers = new Set();
    for (let round = 0; round < 300; round++) {
      const outer = sample.volume(kindA, [0, 0, 0]);
      const inner = volume.transform(sample.volume(kindB), [0.2, 0, 0, 0, 0, 0.2, 0, 0, 0, 0, 0.2, 0, 0, 0, 0, 1]);
      const contained = volume.contains(outer, inner);
      answers.add(contained);
      // Points on a sphere miss its very tip, so a near miss is checked on one a little larger.
      if (!contained && kindB === 'sphere') inner.radius *= 1.02;
      expect(overhang(outer, outline(inner)) === 0).toBe(contained);
    }
    expect(answers.size).toBe(2);
  });

  test('touching counts', () => {
    expect(volume.intersects(unit(kindA, [0, 0, 0]), unit(kindB, [0, 2, 0]))).toBe(true);
    expect(volume.intersects(unit(kindA, [0, 0, 0]), unit(kindB, [0, 2.00001, 0]))).toBe(false);
  });

  test('empty meets nothing, and infinite everything else', () => {
    const [some, empty, all] = [
      sampler(1).volume(kindA),
      volume.create(kindB),
      volume.setInfinite(volume.create(kindB)),
    ];
    const allToo = volume.setInfinite(volume.create(kindA));
    const pairs = [
      [some, empty],
      [allToo, empty],
      [some, all],
      [all, some],
      [allToo, all],
    ];
    expect(pairs.map((pair) => volume.intersects(...pair))).toEqual([false, false, true, true, true]);
    expect(pairs.map((pair) => volume.contains(...pair))).toEqual([true, true, false, true, true]);
  });
});

test('turned boxes that share a face touch, in spite of rounding', () => {
  const sample = sampler('stack');
  for (let round = 0; round < 200; round++) {
    const turn = sample.rotation();
    const at = (x) => obb.create(quat.rotateVector(turn, [x, 0, 0]), [1, 1, 1], turn);
    expect([volume.intersects(at(0), at(2)), volume.intersects(at(0), at(2.00001))]).toEqual([true, false]);
  }
});

test('an endless slab still has two sides', () => {
  const turn = quat.fromEuler(0.3, 0.5, 0.7);
  const slab = obb.create([0, 0, 0], [Infinity, 1, Infinity], turn);
  for (const kind of KINDS) {
    const heights = [1.5, 3, -3].map((y) =>
      volume.intersects(slab, unit(kind, quat.rotateVector(turn, [900, y, -50]))),
    );
    expect(heights).toEqual([true, false, false]);
  }
});

describe.each(KINDS)('%s', (kind) => {
  test('distance, containment and nearest point agree with three.js', () => {
    const sample = sampler(`point ${kind}`);
    for (let round = 0; round < 500; round++) {
      const [shape, point] = [sample.volume(kind), sample.vector()];
      const expected = overhang(shape, [v3(point)]);
      expect(volume.distanceToPoint(shape, point)).toBeCloseTo(expected, 10);
      expect(volume.containsPoint(shape, point)).toBe(expected === 0);
      const nearest = v3(volume.closestPoint(shape, point, []));
      expectClose([nearest.distanceTo(v3(point)), overhang(shape, [nearest])], [expected, 0], 1e-10);
    }
  });

  test('rays agree with three.js', () => {
    const sample = sampler(`ray ${kind}`);
    for (let round = 0; round < 1000; round++) {
      const [shape, line] = [sample.volume(kind), ray.fromPoints(sample.vector(-6), sample.vector())];
      const expected = firstHit(shape, line.origin, line.direction);
      if (expected === null) expect(volume.raycast(shape, line)).toBeNull();
      else expect(volume.raycast(shape, line)).toBeCloseTo(expected, 5);
      expect(volume.raycast(shape, line, 2) !== null).toBe(expected !== null && expected <= 2);
    }
  });

  test('the side of a plane is that of its extreme points', () => {
    const sample = sampler(`plane ${kind}`);
    for (let round = 0; round < 500; round++) {
      const [shape, cut] = [sample.volume(kind), plane.create(sample.direction(), sample.number(-4, 4))];
      const tips = () => [-1, 1].map((sign) => v3(shape.center).addScaledVector(v3(cut.normal), sign * shape.radius));
      const heights = (kind === 'sphere' ? tips() : outline(shape)).map((point) =>
        new Plane(v3(cut.normal), cut.constant).distanceToPoint(point),
      );
      const expected = Math.min(...heights) > 0 ? 'front' : Math.max(...heights) < 0 ? 'back' : 'crossing';
      expect(volume.planeSide(shape, cut)).toBe(expected);
    }
    expect([1, -1].map((y) => volume.planeSide(unit(kind, [0, y, 0]), plane.create()))).toEqual([
      'crossing',
      'crossing',
    ]);
  });

  test('grazing rays hit, and a ray with no direction is a point', () => {
    const shape = unit(kind, [0, 0, 0]);
    expect(volume.raycast(shape, ray.create([1, 0, 5], [0, 0, -1]))).toBe(kind === 'sphere' ? 5 : 4);
    expect([0.5, 5].map((x) => volume.raycast(shape, ray.create([x, 0, 0], [0, 0, 0])))).toEqual([0, null]);
  });

  test('empty and infinite have defined answers', () => {
    const ask = (shape) => [
      volume.distanceToPoint(shape, [1, 2, 3]),
      volume.raycast(shape, ray.create()),
      volume.planeSide(shape, plane.create()),
      volume.closestPoint(shape, [1, 2, 3], []),
      volume.center(shape, []),
    ];
    expect(ask(volume.create(kind))).toEqual([Infinity, null, 'back', [1, 2, 3], [0, 0, 0]]);
    expect(ask(volume.setInfinite(volume.create(kind)))).toEqual([0, 0, 'crossing', [1, 2, 3], [0, 0, 0]]);
  });
});

test('a ray along a face of the unit cube hits at 1, whatever the signs of its zeros', () => {
  const cube = aabb.create([0, 0, 0], [1, 1, 1]);
  for (const x of [0, -0])
    for (const y of [0, -0]) expect(volume.raycast(cube, ray.create([0, 0.5, -1], [x, y, 1]))).toBe(1);
});

test('an endless beam meets what a very long one meets', () => {
  const sample = sampler('beam');
  for (let round = 0; round < 1000; round++) {
    const [beam, other] = [sample.volume('obb'), sample.volume(KINDS[round % 3])];
    beam.halfExtents[0] = 100;
    const expected = meet(beam, other);
    beam.halfExtents[0] = Infinity;
    expect([volume.intersects(beam, other), volume.intersects(other, beam)]).toEqual([expected, expected]);
  }
});
