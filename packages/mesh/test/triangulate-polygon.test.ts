import { createMesh, triangulateConvex, triangulatePolygon } from '@tickwork/mesh';
import { Euler, ShapeUtils, Vector2, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { sweepPolygon } from '../src/sweeps/sweep-polygon.ts';
import { areaOf, faces, randomSource } from './inspect.ts';

const star = (count, radius, x = 0) =>
  Array.from({ length: count }, (_, i) =>
    new Vector2(radius(i), 0).rotateAround(new Vector2(), (i / count) * 2 * Math.PI).add(new Vector2(x, 0)),
  );

function expectCover(positions, indices, area, normal) {
  const mesh = createMesh({ positions, indices });
  expect(areaOf(mesh) / area).toBeCloseTo(1, 4);
  expect(
    faces(mesh).filter((face) => face.getArea() > 1e-5 && face.getNormal(new Vector3()).dot(normal) < 0.99),
  ).toEqual([]);
}

describe('triangulateConvex', () => {
  it.each([3, 4, 5, 6, 7, 50])('covers %i sides, the same way round, with at most four edges at a vertex', (count) => {
    const ring = star(count, () => 1);
    const triangles = triangulateConvex(ring.map((_, i) => i + 1));
    expect(triangles).toHaveLength((count - 2) * 3);
    expectCover(
      [[9, 9, 9], ...ring.map(({ x, y }) => [x, y, 0])],
      triangles,
      ShapeUtils.area(ring),
      new Vector3(0, 0, 1),
    );
    expect(
      Math.max(...ring.map((_, i) => triangles.filter((vertex) => vertex === i + 1).length + 1)),
    ).toBeLessThanOrEqual(4);
  });

  it('gives nothing for fewer than three', () => {
    expect([[], [1], [1, 2]].map(triangulateConvex)).toEqual([[], [], []]);
  });
});

describe('triangulatePolygon', () => {
  it('gives the concave face (0,0) (2,1) (4,0) (2,3) an area of 4, from any corner', () => {
    const positions = [0, 0, 0, 2, 1, 0, 4, 0, 0, 2, 3, 0];
    for (let first = 0; first < 4; first++) {
      const outline = [0, 1, 2, 3].map((i) => (i + first) % 4);
      expectCover(positions, triangulatePolygon(positions, outline), 4, new Vector3(0, 0, 1));
    }
  });

  it('covers concave polygons with holes, in any plane and either direction', () => {
    const random = randomSource(7);
    for (let round = 0; round < 100; round++) {
      const rings = [
        star(Math.floor(random(8, 120)), () => random(4, 9)),
        star(5, () => random(0.3, 1), -1.5),
        star(7, () => random(0.3, 1), 1.5),
      ].slice(0, 1 + (round % 3));
      const area = rings.reduce((sum, ring, i) => sum + ShapeUtils.area(ring) * (i ? -1 : 1), 0);
      const turn = new Euler(random(0, 7), random(0, 7), random(0, 7));
      const positions = rings.flat().map(({ x, y }) => new Vector3(x, y, 3).applyEuler(turn).toArray());
      let next = 0;
      const [outline, ...holes] = rings.map((ring) => ring.map(() => next++));
      if (round % 2) outline.reverse();
      expectCover(
        positions,
        triangulatePolygon(positions, outline, holes),
        area,
        new Vector3(0, 0, round % 2 ? -1 : 1).applyEuler(turn),
      );
    }
  });

  it('covers an outline of 50,000 points', () => {
    const ring = star(50_000, (i) => 1000 + 200 * Math.sin((i * Math.PI) / 1000));
    const positions = ring.flatMap(({ x, y }) => [x, y, 0]);
    expect(
      areaOf(createMesh({ positions, indices: triangulatePolygon(positions) })) / ShapeUtils.area(ring),
    ).toBeCloseTo(1, 4);
  });

  it('covers a long outline that touches itself', () => {
    const [outer, inner] = [star(1500, () => 100), star(1500, () => 50)];
    const positions = [...outer, outer[0], inner[0], ...inner.toReversed()].map(({ x, y }) => [x, y, 0]);
    const area = ShapeUtils.area(outer) - ShapeUtils.area(inner);
    expectCover(positions, triangulatePolygon(positions), area, new Vector3(0, 0, 1));
  });

  it('names what is wrong', () => {
    expect(() => triangulatePolygon([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 1, 3])).toThrow('index 2 is 3');
    expect(() =>
      triangulatePolygon([
        [0, 0],
        [1, 0],
        [0, 1],
      ]),
    ).toThrow('needs 3 coordinates');
    expect(() => triangulatePolygon(new Array(15).fill(NaN))).toThrow('not finite');
  });
});

describe('sweepPolygon', () => {
  function expectSwept(rings) {
    const starts = rings.map((_, i) => rings.slice(0, i).flat().length);
    const triangles = sweepPolygon(
      rings.flat().flatMap(({ x, y }) => [x, y]),
      starts,
    );
    expect(triangles).toHaveLength((rings.flat().length + rings.length * 2 - 4) * 3);
    const area = rings.reduce((sum, ring, i) => sum + Math.abs(ShapeUtils.area(ring)) * (i ? -1 : 1), 0);
    expectCover(
      rings.flat().map(({ x, y }) => [x, y, 0]),
      triangles,
      area,
      new Vector3(0, 0, 1),
    );
  }

  it('uses every point of spiky polygons with holes', () => {
    const random = randomSource(10);
    for (let round = 0; round < 200; round++) {
      const holes = [star(9, () => random(0.1, 1), -1.5), star(30, () => random(0.1, 1), 1.5).toReversed()];
      expectSwept([star(Math.floor(random(8, 120)), () => random(4, 30)), ...holes.slice(round % 3)]);
    }
  });

  it('copes with level edges and points in line', () => {
    const random = randomSource(11);
    for (let round = 0; round < 200; round++) {
      const skyline = (sign) =>
        Array.from({ length: 12 }, (_, x) => [x, Math.floor(random(2, 5)) * sign]).flatMap(([x, y]) => [
          new Vector2(x * 2, y),
          new Vector2(x * 2 + 1, y),
        ]);
      const windows = [3, 7].map((x) =>
        [
          [x, -1],
          [x + 1, -1],
          [x + 2, -1],
          [x + 2, 1],
          [x, 1],
          [x, 0],
        ].map((point) => new Vector2(...point)),
      );
      const rings = [[...skyline(-1), ...skyline(1).toReversed()], ...windows];
      expectSwept(round % 2 ? rings : rings.map((ring) => ring.map(({ x, y }) => new Vector2(y, x))));
    }
  });

  it('gives up on rings that cross, or else covers their signed area', () => {
    const random = randomSource(12);
    let refused = 0;
    for (let round = 0; round < 2000; round++) {
      const ring = Array.from({ length: 4 + (round % 9) }, () => new Vector2(random(0, 5), random(0, 5)).round());
      const triangles = sweepPolygon(
        ring.flatMap(({ x, y }) => [x, y]),
        [0],
      );
      if (triangles)
        expect(areaOf(createMesh({ positions: ring.map(({ x, y }) => [x, y, 0]), indices: triangles }))).toBe(
          Math.abs(ShapeUtils.area(ring)),
        );
      else refused++;
    }
    expect(refused).toBeGreaterThan(1000);
    expect(refused).toBeLessThan(1900);
  });
});
