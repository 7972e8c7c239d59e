import { createRandom } from '@tickwork/math';
import {
  auraMesh,
  boxMesh,
  centerMesh,
  checkMesh,
  computeNormals,
  computeTangents,
  cloneMesh,
  createMesh,
  cylinderMesh,
  fillColors,
  flipWinding,
  icosahedronMesh,
  joinMeshes,
  lineIndices,
  lineMesh,
  meshBounds,
  planeMesh,
  projectBoxUvs,
  projectSphericalUvs,
  randomizeColors,
  randomVertex,
  readAttribute,
  readElement,
  rotateMesh,
  scaleMesh,
  setAttribute,
  sphereMesh,
  spherifyMesh,
  subdivideMesh,
  swapAxes,
  transformMesh,
  translateMesh,
  triangleCount,
  triangulateMesh,
  vertexCount,
  weldMesh,
  wireframeMesh,
  worldNormals,
  worldPositions,
} from '@tickwork/mesh';
import { EdgesGeometry, Matrix4, Quaternion, TorusKnotGeometry, Vector3 } from 'three';
import { mergeGeometries, mergeVertices } from 'three/examples/jsm/utils/BufferGeometryUtils.js';
import { describe, expect, it } from 'vitest';
import {
  areaOf,
  atCorners,
  expectClose,
  expectStillRich,
  fromThree,
  normalAgreement,
  openEdges,
  randomSource,
  richMesh,
  toThree,
  vectors,
  volumeOf,
} from './inspect.ts';

describe('every operation', () => {
  const keepingPositions = {
    weld: (mesh) => weldMesh(mesh, { ignore: ['uv0'] }),
    subdivide: (mesh) => subdivideMesh(mesh, 2),
    flip: flipWinding,
    triangulate: triangulateMesh,
    flat: (mesh) => computeNormals(mesh, { mode: 'flat' }),
    crease: (mesh) => computeNormals(mesh, { creaseAngle: 0.6 }),
    tangents: computeTangents,
    sphericalUvs: projectSphericalUvs,
    boxUvs: projectBoxUvs,
  };

  it.each(Object.entries(keepingPositions))('%s keeps the attributes and raises the version', (_, operate) => {
    const mesh = richMesh();
    operate(mesh);
    checkMesh(mesh);
    expectStillRich(mesh);
    expect(mesh.version).toBeGreaterThan(0);
  });

  it('leaves alone the arrays that another mesh shares', () => {
    const original = richMesh();
    for (const operate of [...Object.values(keepingPositions), spherifyMesh, (mesh) => scaleMesh(mesh, -2), auraMesh]) {
      operate(createMesh(original));
    }
    expect(original).toEqual(richMesh());
  });

  it('accepts an empty mesh', () => {
    for (const operate of [...Object.values(keepingPositions), centerMesh, auraMesh, wireframeMesh, cloneMesh]) {
      const mesh = createMesh({ positions: [], uvs: [] });
      operate(mesh);
      expect(vertexCount(mesh)).toBe(0);
    }
  });

  it('copies deeply', () => {
    const [original, copy] = [richMesh(), cloneMesh(richMesh())];
    expect(copy).toEqual(original);
    const { attributes, indices, morphTargets } = cloneMesh(original);
    for (const array of [attributes.color.data, indices, morphTargets[0].positions]) array.fill(1);
    expect(original).toEqual(copy);
  });
});

describe('transforms', () => {
  const random = randomSource(4);

  it('agree with three.js under shear and mirroring, and stay right side out', () => {
    for (let i = 0; i < 20; i++) {
      const matrix = new Matrix4().set(...Array.from({ length: 12 }, () => random(-2, 2)), 0, 0, 0, 1);
      const mesh = computeTangents(boxMesh(), { bitangents: true });
      const theirs = toThree(mesh).applyMatrix4(matrix).attributes;
      expectClose(worldPositions(mesh, matrix.elements), theirs.position.array);
      expectClose(worldNormals(mesh, matrix.elements), theirs.normal.array);
      transformMesh(mesh, matrix.elements);
      expectClose(readAttribute(mesh, 'normal'), theirs.normal.array);
      expectClose(readAttribute(mesh, 'tangent'), readAttribute(computeTangents(cloneMesh(mesh)), 'tangent'), 1e-4);
      expect(volumeOf(mesh)).toBeCloseTo(Math.abs(matrix.determinant()), 4);
    }
  });

  it('commute with morphing', () => {
    const morphed = (mesh, name) =>
      vectors(mesh, name).map((v, i) =>
        v.addScaledVector(new Vector3().fromArray(mesh.morphTargets[0][`${name}s`], i * 3), 0.7),
      );
    const change = (mesh) => translateMesh(rotateMesh(scaleMesh(mesh, [1, 3, -2]), [1, 2, 3], 1), [4, 5, 6]);
    const arrays = (list) => list.flatMap((v) => v.toArray());
    const posed = change(
      createMesh({
        positions: arrays(morphed(richMesh(), 'position')),
        normals: arrays(morphed(richMesh(), 'normal')),
        topology: 'points',
      }),
    );
    expectClose(arrays(morphed(change(richMesh()), 'position')), readAttribute(posed, 'position'));
    expectClose(
      arrays(morphed(change(richMesh()), 'normal').map((v) => v.normalize())),
      readAttribute(posed, 'normal'),
    );
  });

  it('rotate by a quaternion or round an axis', () => {
    const rotation = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), 0.8);
    const theirs = toThree(boxMesh()).applyQuaternion(rotation).attributes.position.array;
    expectClose(readAttribute(rotateMesh(boxMesh(), rotation.toArray()), 'position'), theirs);
    expectClose(readAttribute(rotateMesh(boxMesh(), 'y', 0.8), 'position'), theirs);
    expect(() => rotateMesh(boxMesh(), [0, 1, 0])).toThrow('the quaternion must be 4 finite numbers');
    expect(() => rotateMesh(boxMesh(), [0, 0, 0], 1)).toThrow('all zeros');
    expect(() => translateMesh(boxMesh(), 1)).toThrow('the offset must be 3 finite numbers');
  });

  it('centre, swap axes and flatten', () => {
    const mesh = swapAxes(centerMesh(translateMesh(boxMesh({ width: 2, height: 4, depth: 6 }), [9, 8, 7])), 'y', 'z');
    expect(meshBounds(mesh)).toEqual({ min: [-1, -3, -2], max: [1, 3, 2] });
    expect([volumeOf(mesh), normalAgreement(mesh)]).toEqual([48, 1]);
    expect(vectors(scaleMesh(mesh, [1, 0, 1]), 'normal').every((normal) => normal.length() === 1)).toBe(true);
  });

  it('move toward the unit sphere, with the normals following the surface', () => {
    const build = () => boxMesh({ size: 4, slices: 24, stacks: 24 });
    const half = spherifyMesh(build(), 0.5);
    expectClose(
      vectors(half).map((p) => p.length()),
      vectors(build()).map((p) => (p.length() + 1) / 2),
    );
    expect(normalAgreement(half)).toBeGreaterThan(0.999);
    const ball = spherifyMesh(build());
    expectClose(readAttribute(ball, 'normal'), readAttribute(ball, 'position'));
  });
});

describe('winding and quads', () => {
  const positions = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];

  it.each([
    ['triangles', [0, 1, 2]],
    ['triangle-strip', [0, 1, 3, 2]],
    ['triangle-fan', null],
    ['quads', null],
    ['quad-strip', [0, 1, 3, 2]],
  ])('flips %s', (topology, indices) => {
    const mesh = flipWinding(computeNormals(createMesh({ topology, positions, indices })));
    expect(readElement(mesh, 'normal', 0)).toEqual([0, 0, -1]);
    expect(normalAgreement(mesh)).toBe(1);
    expect(normalAgreement(flipWinding(mesh, { normals: false }))).toBe(-1);
  });

  it('drops the flat half of a pinched quad, wherever the pinch is', () => {
    const indices = [
      [0, 0, 1, 2],
      [0, 1, 1, 2],
      [0, 1, 2, 2],
      [0, 1, 2, 0],
      [0, 1, 2, 4],
      [0, 1, 2, 3],
    ];
    const mesh = triangulateMesh(createMesh({ topology: 'quads', positions: [...positions, 1, 1, 0], indices }));
    expect([mesh.topology, triangleCount(mesh), areaOf(mesh)]).toEqual(['triangles', 7, 3.5]);
  });

  it('cuts a concave quad inside, and keeps a triangle that a morph opens', () => {
    expect(
      areaOf(triangulateMesh(createMesh({ topology: 'quads', positions: [0, 0, 0, 2, 1, 0, 4, 0, 0, 2, 3, 0] }))),
    ).toBe(4);
    const shut = createMesh({ positions: new Float32Array(9), morphTargets: [{ positions: positions.slice(0, 9) }] });
    expect(triangleCount(triangulateMesh(shut))).toBe(1);
  });
});

describe('joinMeshes', () => {
  it('agrees with three.js', () => {
    const parts = [boxMesh(), sphereMesh(), cylinderMesh()];
    const theirs = fromThree(mergeGeometries(parts.map(toThree)));
    expect(joinMeshes(parts, '')).toEqual(theirs);
  });

  it('keeps formats and morph targets', () => {
    expectStillRich(joinMeshes([richMesh(), richMesh()]));
  });

  it('fills in what a part lacks', () => {
    const plain = createMesh({
      topology: 'triangle-fan',
      positions: [0, 0, 0, 1, 0, 0, 0, 1, 0],
      joints: [300, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    });
    const joined = joinMeshes([plain, richMesh(), fillColors(boxMesh(), [0.5, 0, 0])]);
    expect(['normal', 'color', 'joints0', 'weights0', 'uv1'].map((name) => readElement(joined, name, 0))).toEqual([
      [0, 0, 1],
      [1, 1, 1, 1],
      [300, 0, 0, 0],
      [1, 0, 0, 0],
      [0, 0],
    ]);
    expect(readElement(joined, 'color', vertexCount(joined) - 1)).toEqual([0.5, 0, 0, 1]);
    expect([...joined.morphTargets[0].positions.subarray(6, 12)]).toEqual([0, 0, 0, 0, 1, 0]);
    expect(Object.keys(plain.attributes)).toEqual(['position', 'joints0']);
  });

  it('joins any number, widening the indices', () => {
    const joined = joinMeshes(new Array(20000).fill(planeMesh()));
    expect([vertexCount(joined), joined.indices.at(-1)]).toEqual([80000, 79999]);
    expect(vertexCount(joinMeshes([]))).toBe(0);
  });

  it('joins lines without linking them, and refuses what cannot be joined', () => {
    const line = lineMesh({ points: [0, 0, 0, 1, 0, 0, 1, 1, 0] });
    expect([...lineIndices(joinMeshes([line, line]))]).toEqual([0, 1, 1, 2, 3, 4, 4, 5]);
    expect(() => joinMeshes([line, boxMesh()])).toThrow('cannot join lines with triangles');
    expect(() => joinMeshes([richMesh(), setAttribute(richMesh(), 'tint', [4])])).toThrow('instance span');
  });
});

describe('weldMesh', () => {
  it('removes as many vertices as three.js, and keeps the surface', () => {
    const soup = new TorusKnotGeometry().toNonIndexed();
    const mesh = fromThree(soup);
    expect(weldMesh(mesh)).toBe(soup.attributes.position.count - mergeVertices(soup).attributes.position.count);
    expect(atCorners(mesh, 'uv0')).toEqual(soup.attributes.uv.array);
    expect(weldMesh(mesh)).toBe(0);
  });

  it('agrees with brute force at any tolerance', () => {
    const random = randomSource(5);
    for (const tolerance of [0, 0.01, 0.07, 0.3]) {
      const points = Array.from({ length: 1500 }, () =>
        [0, 1, 2].map(() => Math.fround(tolerance ? random(-1, 1) : Math.round(random(-4, 4)))),
      );
      const kept = [];
      const expected = points.map((point) => {
        const match = kept.findIndex((other) => other.every((value, c) => Math.abs(value - point[c]) <= tolerance));
        return match < 0 ? kept.push(point) - 1 : match;
      });
      const mesh = createMesh({ topology: 'points', positions: points });
      expect(weldMesh(mesh, { tolerance })).toBe(points.length - kept.length);
      expect([...(mesh.indices ?? points.keys())]).toEqual(expected);
    }
  });

  it('keeps apart vertices that differ in any attribute or morph target, unless told', () => {
    expect(weldMesh(boxMesh())).toBe(0);
    expect(weldMesh(boxMesh(), { ignore: ['normal', 'uv0'] })).toBe(16);
    const pair = (options) => createMesh({ topology: 'points', positions: [1, 1, 1, 1, 1, 1], ...options });
    expect(weldMesh(pair({ morphTargets: [{ positions: [0, 0, 0, 0, 1, 0] }] }))).toBe(0);
    expect(weldMesh(pair({ attributes: { label: new Uint32Array([0xfffffff1, 0xfffffff2]) } }))).toBe(0);
  });

  it('copes with a great many different vertices in one place', () => {
    const uvs = Float32Array.from({ length: 400_000 }, (_, i) => (i % 200_000) / 1000);
    expect(
      weldMesh(createMesh({ topology: 'points', positions: new Float32Array(600_000).fill(1), uvs }), {
        tolerance: 0.1,
      }),
    ).toBe(100_000);
  });
});

describe('subdivideMesh', () => {
  it('shares the vertices on edges', () => {
    const mesh = icosahedronMesh();
    weldMesh(mesh, { ignore: ['normal', 'uv0'] });
    subdivideMesh(mesh, 2);
    expect([vertexCount(mesh), triangleCount(mesh), openEdges(mesh)]).toEqual([162, 320, 0]);
    expect(volumeOf(mesh)).toBeCloseTo(volumeOf(icosahedronMesh()), 6);
    expect(() => subdivideMesh(mesh, 30)).toThrow('the limit is');
  });

  it('merges influences instead of averaging joint numbers', () => {
    const mesh = createMesh({
      positions: [0, 0, 0, 1, 0, 0, 0, 1, 0],
      joints: [
        [2, 5, 0, 0],
        [5, 8, 0, 0],
        [1, 0, 0, 0],
      ],
      weights: [
        [0.75, 0.25, 0, 0],
        [0.75, 0.25, 0, 0],
        [1, 0, 0, 0],
      ],
    });
    subdivideMesh(mesh);
    expect(['position', 'joints0', 'weights0'].map((name) => readElement(mesh, name, 3))).toEqual([
      [0.5, 0, 0],
      [5, 2, 8, 0],
      [0.5, 0.375, 0.125, 0],
    ]);
  });
});

describe('auras and wireframes', () => {
  it('stands a closed shell off every face', () => {
    const shell = auraMesh(boxMesh({ size: 2 }), { thickness: 0.25 });
    expect(openEdges(shell)).toBe(0);
    expectClose(readAttribute(shell, 'position'), readAttribute(boxMesh({ size: 2.5 }), 'position'));
  });

  it('keeps what moves the original', () => {
    expect(auraMesh(richMesh())).toMatchObject({
      morphTargets: richMesh().morphTargets,
      attributes: { joints0: richMesh().attributes.joints0 },
    });
    expectStillRich(wireframeMesh(richMesh()));
  });

  it('draws each edge once, and no diagonal of a quad', () => {
    expect(lineIndices(wireframeMesh(boxMesh()))).toHaveLength(36);
    expect(
      lineIndices(wireframeMesh(createMesh({ topology: 'quads', positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0] }))),
    ).toHaveLength(8);
  });

  it('finds the same creases as three.js', () => {
    for (const mesh of [
      boxMesh(),
      cylinderMesh(),
      cylinderMesh({ caps: false, slices: 5 }),
      planeMesh({ slices: 3 }),
    ]) {
      expect(lineIndices(wireframeMesh(mesh, { creaseAngle: Math.PI / 6 }))).toHaveLength(
        new EdgesGeometry(toThree(mesh), 30).attributes.position.count,
      );
    }
  });
});

it('colours vertices, and picks one, from a seed', () => {
  expect(new Set(readAttribute(fillColors(boxMesh()), 'color'))).toEqual(new Set([1]));
  const colors = (seed) => readAttribute(randomizeColors(boxMesh(), createRandom(seed)), 'color');
  expect(colors(1)).toEqual(colors(1));
  expect(colors(1)).not.toEqual(colors(2));
  expect(new Set(colors(1)).size).toBe(24 * 3 + 1);
  const random = createRandom(1);
  expect(new Set(Array.from({ length: 100 }, () => randomVertex(planeMesh(), random)))).toEqual(new Set([0, 1, 2, 3]));
});
