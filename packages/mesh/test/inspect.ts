import { createRandom, nextRandom } from '@tickwork/math';
import { createMesh, readAttribute, readElement, sphereMesh, triangleIndices, vertexCount } from '@tickwork/mesh';
import { BufferAttribute, BufferGeometry, Triangle, Vector3 } from 'three';
import { expect } from 'vitest';

export function randomSource(seed) {
  const state = createRandom(seed);
  return (min = 0, max = 1) => min + nextRandom(state) * (max - min);
}

export function expectClose(actual, expected, tolerance = 1e-5) {
  expect(actual.length).toBe(expected.length);
  const at = Array.from(actual).findIndex((value, i) => !(Math.abs(value - expected[i]) <= tolerance));
  expect(at, `${actual[at]} should be ${expected[at]}`).toBe(-1);
}

export function vectors(mesh, name = 'position') {
  return Array.from({ length: vertexCount(mesh) }, (_, i) => new Vector3(...readElement(mesh, name, i).slice(0, 3)));
}

/** Each face as a three.js triangle, with its vertex numbers. */
export function faces(mesh) {
  const points = vectors(mesh);
  const indices = triangleIndices(mesh);
  return Array.from({ length: indices.length / 3 }, (_, i) => {
    const corners = [...indices.subarray(i * 3, i * 3 + 3)];
    return Object.assign(new Triangle(...corners.map((vertex) => points[vertex])), { corners });
  });
}

export const areaOf = (mesh) => faces(mesh).reduce((sum, face) => sum + face.getArea(), 0);

/** Positive if the faces point outward. */
export const volumeOf = (mesh) => faces(mesh).reduce((sum, { a, b, c }) => sum + a.dot(b.clone().cross(c)) / 6, 0);

/** Edges that no face runs back along, comparing positions bit for bit. */
export function openEdges(mesh) {
  const balance = new Map();
  for (const { a, b, c } of faces(mesh)) {
    const keys = [a, b, c].map((point) => point.toArray().join());
    keys.forEach((from, i) => {
      const to = keys[(i + 1) % 3];
      const key = from < to ? `${from} ${to}` : `${to} ${from}`;
      balance.set(key, (balance.get(key) ?? 0) + (from < to ? 1 : from > to ? -1 : 0));
    });
  }
  return [...balance.values()].filter(Boolean).length;
}

/** The least cosine between a vertex's normal and a face that uses it. */
export function normalAgreement(mesh) {
  const normals = vectors(mesh, 'normal');
  const cosines = faces(mesh).flatMap((face) => face.corners.map((i) => normals[i].dot(face.getNormal(new Vector3()))));
  return cosines.reduce((a, b) => Math.min(a, b));
}

/** An attribute's values at each corner of each triangle, which renumbering vertices leaves alone. */
export function atCorners(mesh, name) {
  return Float32Array.from([...triangleIndices(mesh)].flatMap((vertex) => readElement(mesh, name, vertex)));
}

export function toThree(mesh) {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(triangleIndices(mesh).slice(), 1));
  for (const [name, { components }] of Object.entries(mesh.attributes)) {
    geometry.setAttribute(
      name === 'uv0' ? 'uv' : name,
      new BufferAttribute(readAttribute(mesh, name).slice(), components),
    );
  }
  return geometry;
}

export function fromThree(geometry) {
  const { position, normal, uv } = geometry.attributes;
  return createMesh({
    positions: position.array,
    normals: normal?.array,
    uvs: uv?.array,
    indices: geometry.index?.array,
  });
}

/** A ball with every kind of attribute. `fogDepth`, `uv1` and the morph target are linear in the position. */
export function richMesh() {
  const ball = sphereMesh({ radius: 1, slices: 8, stacks: 4 });
  const points = vectors(ball);
  return createMesh({
    ...ball,
    name: 'rich',
    colors: Uint8Array.from(points.flatMap(({ x, y }) => [100 + x * 100, 100 + y * 100, 0, 255])),
    joints: Uint8Array.from(points.flatMap(({ y }) => [y > 0 ? 2 : 8, 5, 0, 0])),
    weights: points.map(() => [0.75, 0.25, 0, 0]),
    attributes: {
      ...ball.attributes,
      uv1: points.map(({ x, z }) => [x, z]),
      fogDepth: points.map(({ y }) => y * 3),
      label: Uint32Array.from(points, ({ y }) => (y > 0 ? 0xfffffff1 : 0xfffffff2)),
      tint: { data: [1, 2, 3], instanceSpan: 2 },
    },
    morphTargets: [
      { name: 'tall', positions: points.map(({ y }) => [0, y, 0]), normals: points.map(({ y }) => [0, -y / 2, 0]) },
    ],
  });
}

/** Checks that each vertex of a changed `richMesh` still has the values that go with its position. */
export function expectStillRich(mesh) {
  const points = vectors(mesh);
  expectClose(
    readAttribute(mesh, 'uv1'),
    points.flatMap(({ x, z }) => [x, z]),
  );
  expectClose(
    readAttribute(mesh, 'fogDepth'),
    points.map(({ y }) => y * 3),
  );
  expectClose(
    readAttribute(mesh, 'color'),
    points.flatMap(({ x, y }) => [(100 + x * 100) / 255, (100 + y * 100) / 255, 0, 1]),
    1 / 255,
  );
  expectClose(
    mesh.morphTargets[0].positions,
    points.flatMap(({ y }) => [0, y, 0]),
  );
  expect(new Set(mesh.attributes.label.data)).toEqual(new Set([0xfffffff1, 0xfffffff2]));
  expect(mesh.attributes.joints0).toMatchObject({ format: 'uint8', count: points.length });
  expect([...readAttribute(mesh, 'tint')]).toEqual([1, 2, 3]);
}
