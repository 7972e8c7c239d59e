import { createMesh, triangulateConvex, triangulatePolygon } from '@tickwork/mesh';
import { Euler, ShapeUtils, Vector2, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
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
