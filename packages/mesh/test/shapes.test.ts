import { createHash } from 'node:crypto';
import {
  bezierPoints,
  boxMesh,
  capsuleMesh,
  catmullRomPoints,
  coneMesh,
  cylinderMesh,
  extrusionMesh,
  icosahedronMesh,
  icosphereMesh,
  latheMesh,
  lineMesh,
  meshBounds,
  octahedronMesh,
  planeMesh,
  readElement,
  sphereMesh,
  tetrahedronMesh,
  torusMesh,
  triangleCount,
  tubeMesh,
} from '@tickwork/mesh';
import { CatmullRomCurve3, CubicBezierCurve3, QuadraticBezierCurve3, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { areaOf, expectClose, faces, normalAgreement, openEdges, randomSource, vectors, volumeOf } from './inspect.ts';

const { PI } = Math;
const ell = [
  [0, 0],
  [3, 0],
  [3, 1],
  [1, 1],
  [1, 3],
  [0, 3],
];
const hole = [
  [0.25, 0.25],
  [0.75, 0.25],
  [0.75, 0.75],
  [0.25, 0.75],
];
const can = [
  [0, 0],
  [1, 0],
  [1, 2],
  [0, 2],
];
const arc = Array.from({ length: 33 }, (_, i) => [Math.sin((i * PI) / 32), Math.cos((i * PI) / 32)]);
const knot = Array.from({ length: 200 }, (_, i) => (i * PI) / 100).map((t) => [
  Math.sin(t) + 2 * Math.sin(2 * t),
  Math.cos(t) - 2 * Math.cos(2 * t),
  -Math.sin(3 * t),
]);

/** Each solid, and its volume by the textbook. */
const solids = {
  box: [() => boxMesh({ width: 1, height: 2, depth: 3, slices: 3, stacks: 5, layers: 7 }), 6],
  sphere: [() => sphereMesh({ radius: 2, slices: 47, stacks: 31 }), (32 / 3) * PI],
  cylinder: [() => cylinderMesh({ radius: 2, height: 3, stacks: 3 }), 12 * PI],
  'tapered cylinder': [() => cylinderMesh({ radius: 2, topRadius: 1, height: 3 }), 7 * PI],
  cone: [() => coneMesh({ radius: 2, height: 3 }), 4 * PI],
  capsule: [() => capsuleMesh({ radius: 1, height: 5 }), (13 / 3) * PI],
  'round capsule': [() => capsuleMesh({ radius: 1, height: 2 }), (4 / 3) * PI],
  torus: [() => torusMesh({ radius: 3, tubeRadius: 1 }), 6 * PI * PI],
  tetrahedron: [() => tetrahedronMesh({ radius: 1 }), 8 / (9 * Math.sqrt(3))],
  octahedron: [() => octahedronMesh({ radius: 1 }), 4 / 3],
  icosahedron: [() => icosahedronMesh({ radius: 1 }), 2.53615],
  icosphere: [() => icosphereMesh({ radius: 2 }), (32 / 3) * PI],
  extrusion: [() => extrusionMesh({ outline: ell, holes: [hole], depth: 2, stacks: 3 }), 9.5],
  'reversed extrusion': [
    () => extrusionMesh({ outline: [...ell, ell[0]].toReversed(), holes: [hole.toReversed()] }),
    4.75,
  ],
  lathe: [() => latheMesh({ profile: can }), 2 * PI],
  'reversed lathe': [() => latheMesh({ profile: can.toReversed() }), 2 * PI],
  'round lathe': [() => latheMesh({ profile: arc }), (4 / 3) * PI],
  'ring lathe': [
    () =>
      latheMesh({
        profile: [
          [1, 0],
          [2, 0],
          [2, 1],
          [1, 1],
          [1, 0],
        ],
      }),
    3 * PI,
  ],
  tube: [
    () =>
      tubeMesh({
        points: [
          [0, 0, 0],
          [4, 0, 0],
          [4, 4, 0],
          [4, 4, 4],
        ],
        radius: 0.5,
        slices: 32,
      }),
    3 * PI,
  ],
  horn: [() => tubeMesh({ points: [0, 0, 0, 0, 0, 1, 0, 0, 3], radius: (along) => 1 - along, slices: 32 }), PI],
  knot: [() => tubeMesh({ points: knot, closed: true, radius: 0.2, slices: 32 }), 28.826 * 0.04 * PI],
};

describe.each(Object.entries(solids))('%s', (name, [build, volume]) => {
  const mesh = build();

  it('is closed bit for bit, faces outward and has the right volume', () => {
    expect(openEdges(mesh)).toBe(0);
    expect(Math.abs(volumeOf(mesh) / volume - 1)).toBeLessThan(0.02);
  });

  it('has unit normals that agree with its faces, none of which is flat', () => {
    expect(vectors(mesh, 'normal').every((normal) => Math.abs(normal.length() - 1) < 1e-6)).toBe(true);
    expect(normalAgreement(mesh)).toBeGreaterThan(name === 'tube' ? 0.6 : 0.98);
  });

  // A triangle smeared across a seam runs backward through the texture, so it has the other sign.
  it('has no mirrored or smeared triangle in its UVs', () => {
    const areas = faces(mesh).map(({ corners }) => {
      const [a, b, c] = corners.map((vertex) => readElement(mesh, 'uv0', vertex));
      return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    });
    expect(areas.filter((area) => !(area < 0))).toEqual([]);
  });
});

it('builds the recorded bits, on which replays depend', () => {
  const hash = createHash('sha256');
  for (const name of ['sphere', 'cone', 'capsule', 'torus', 'icosphere', 'lathe', 'tube']) {
    for (const { data } of Object.values(solids[name][0]().attributes)) hash.update(data);
  }
  expect(hash.digest('hex').slice(0, 16)).toMatchInlineSnapshot(`"590bff3b406622ba"`);
});

it('fits a unit cube by default', () => {
  for (const build of [boxMesh, sphereMesh, cylinderMesh, coneMesh, octahedronMesh]) {
    expect(meshBounds(build())).toEqual({ min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] });
  }
});

it('honours slices and stacks', () => {
  const options = { slices: 5, stacks: 4 };
  const counts = [planeMesh, boxMesh, sphereMesh, cylinderMesh, coneMesh, capsuleMesh, torusMesh].map((build) =>
    triangleCount(build(options)),
  );
  expect(counts).toEqual([40, 260, 30, 50, 40, 80, 40]);
});

it('lays a plane on the ground with its texture upright from above', () => {
  const mesh = planeMesh({ width: 4, depth: 2 });
  expect([areaOf(mesh), normalAgreement(mesh)]).toEqual([8, 1]);
  expect(['position', 'normal', 'uv0'].map((name) => readElement(mesh, name, 0))).toEqual([
    [-2, 0, -1],
    [0, 1, 0],
    [0, 0],
  ]);
});

it('faces an open lathe away from its axis, whichever way the profile runs', () => {
  for (const profile of [
    [5, 0, 5, 1],
    [5, 1, 5, 0],
  ]) {
    const mesh = latheMesh({ profile });
    expect(vectors(mesh)[3].dot(vectors(mesh, 'normal')[3])).toBeCloseTo(5, 5);
  }
});

it.each([
  [() => boxMesh({ width: -1 }), 'boxMesh: width must be a number above 0, not -1'],
  [() => sphereMesh({ slices: 2 }), 'slices must be a whole number of 3 or more'],
  [() => sphereMesh({ slices: 1e6, stacks: 1e6 }), 'the limit is'],
  [() => coneMesh({ radius: NaN }), 'coneMesh: radius'],
  [() => capsuleMesh({ radius: 1, height: 1 }), 'must be 2 or more'],
  [() => torusMesh({ radius: 1, tubeRadius: 2 }), 'cannot be more than radius'],
  [() => icosphereMesh({ subdivisions: 32 }), 'the limit is 10'],
  [() => latheMesh({ profile: [1, 0, -1, 1] }), 'one side of the axis'],
  [() => extrusionMesh({ outline: [0, 0, 1, 1, 1, 1] }), 'needs 3 or more distinct points, but has 2'],
  [() => extrusionMesh({ outline: [0, 0, 1, 1, 2, 2] }), 'encloses no area'],
  [
    () =>
      tubeMesh({
        points: [
          [0, 0],
          [1, 1],
        ],
      }),
    'needs 3 coordinates',
  ],
  [() => bezierPoints(new Float32Array(15)), 'needs 4, 7, 10… control points, but there are 5'],
])('refuses bad options %#', (build, message) => {
  expect(build).toThrow(message);
});

describe('curves', () => {
  const random = randomSource(3);
  const controls = Array.from({ length: 7 }, () => [random(-5, 5), random(-5, 5), random(-5, 5)]);
  const points = controls.map((point) => new Vector3(...point));
  const flat = (curve, count) => curve.getPoints(count).flatMap((point) => point.toArray());

  it('samples Béziers as three.js does', () => {
    expectClose(
      bezierPoints(controls.slice(0, 3), { segments: 9 }).flat(),
      flat(new QuadraticBezierCurve3(...points), 9),
      1e-12,
    );
    const chain = [
      ...flat(new CubicBezierCurve3(...points), 9),
      ...flat(new CubicBezierCurve3(...points.slice(3)), 9).slice(3),
    ];
    expectClose(bezierPoints(controls, { segments: 9 }).flat(), chain, 1e-12);
  });

  it.each([
    ['catmullrom', 0],
    ['centripetal', 0.5],
    ['chordal', 1],
  ])('samples a %s spline as three.js does', (kind, alpha) => {
    for (const closed of [false, true]) {
      const theirs = flat(new CatmullRomCurve3(points, closed, kind), (closed ? 7 : 6) * 5);
      expectClose(catmullRomPoints(controls, { segments: 5, closed, alpha }).flat(), theirs, 1e-9);
    }
  });

  it('makes a closed curve a loop, and an open one a strip', () => {
    const loop = catmullRomPoints(controls, { closed: true });
    expect(lineMesh({ points: loop })).toMatchObject({
      topology: 'line-loop',
      attributes: { position: { count: 112 } },
    });
    expect(lineMesh({ points: controls }).topology).toBe('line-strip');
    expect(openEdges(tubeMesh({ points: loop, caps: false }))).toBe(0);
  });

  it('survives a path that doubles back', () => {
    const mesh = tubeMesh({ points: [0, 0, 0, 1, 0, 0, 0, 0, 0] });
    expect(vectors(mesh, 'normal').every((normal) => Math.abs(normal.length() - 1) < 1e-6)).toBe(true);
  });
});
