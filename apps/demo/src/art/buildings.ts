import {
  exact,
  extrusionMesh,
  joinMeshes,
  latheMesh,
  rotateMesh,
  translateMesh,
  type Color,
  type Mesh,
} from 'tickwork';
import { mixColors, PALETTE } from './palette.ts';
import { block, faceted, lump, paint, post, slab, type Triple } from './shapes.ts';

const { brass, coral, cream, ink, stone, teal, wood } = PALETTE;
const TURN = 2 * Math.PI;

/** Where the hands go on the tower's front. */
export const DIAL: Triple = [0, 13.2, 2.95];
/** Where the sails go on the windmill. */
export const AXLE: Triple = [0, 7.4, 2.5];

/** Copies of a part, evenly spaced round an axis. */
function around(count: number, axis: 'y' | 'z', make: (index: number) => Mesh): Mesh[] {
  return Array.from({ length: count }, (_, index) => rotateMesh(make(index), axis, (index / count) * TURN));
}

function disc(radius: number, depth: number, color: Color, at: Triple): Mesh {
  return translateMesh(rotateMesh(post([radius, radius, depth], color, [0, 0, 0], 20), 'x', TURN / 4), at);
}

function dialMesh(): Mesh {
  const marks = around(12, 'z', (hour) => block([hour % 3 ? 0.1 : 0.2, 0.36, 0.05], ink, [0, 1.55, 0.22]));
  return translateMesh(
    faceted('dial', [disc(2.15, 0.14, brass, [0, 0, 0]), disc(1.9, 0.2, cream, [0, 0, 0]), ...marks]),
    [0, DIAL[1], 2.65],
  );
}

export function towerMesh(): Mesh {
  return faceted('tower', [
    block([5.4, 1.3, 5.4], stone, [0, -0.35, 0]),
    block([5, 3.6, 5], stone, [0, 2, 0]),
    block([4.4, 7, 4.4], cream, [0, 7, 0]),
    block([5.3, 5, 5.3], coral, [0, DIAL[1], 0]),
    ...[3.9, 10.6, 15.8].map((y) => block([5.8, 0.4, 5.8], cream, [0, y, 0])),
    ...around(4, 'y', dialMesh),
    ...around(4, 'y', () => block([0.7, 2.2, 0.1], ink, [0, 7.2, 2.2])),
    ...around(4, 'y', () => block([0.55, 2.2, 0.55], cream, [1.7, 17, 1.7])),
    block([1.7, 1.8, 0.1], ink, [0, 1.2, 2.5]),
    disc(0.85, 0.05, ink, [0, 2.1, 2.5]),
    post([0.9, 0.4, 1.3], brass, [0, 16.6, 0]),
    rotateMesh(post([3.9, 0, 4.6], teal, [0, 18, 0], 4), 'y', TURN / 8),
    lump([0.35, 0.35, 0.35], brass, [0, 22.7, 0]),
  ]);
}

export function handMesh(length: number): Mesh {
  return faceted('hand', [block([0.2, length, 0.08], ink, [0, length / 2 - 0.2, 0])]);
}

export function houseMesh(roof: Color): Mesh {
  const shutters = (): Mesh[] => [-1.1, 1.1].map((x) => block([0.7, 0.9, 4.5], ink, [x, 1.8, 0]));
  return faceted('house', [
    slab([-2, -2, 2, -2, 2, 3, 0, 4.7, -2, 3], 4.4, cream),
    slab([-2.5, 2.5, 0, 4.65, 2.5, 2.5, 2.5, 2.9, 0, 5.1, -2.5, 2.9], 5.1, roof),
    ...shutters(),
    ...[-1, 1].map((z) => block([4.1, 0.9, 0.7], ink, [0, 1.7, z])),
    block([0.9, 2.4, 0.1], wood, [0, 0.7, 2.22]),
    block([0.6, 1.6, 0.6], stone, [1.1, 4.6, -1]),
  ]);
}

export function windmillMesh(): Mesh {
  return faceted('windmill', [
    post([2.8, 1.7, 8], cream, [0, -1, 0]),
    post([2.3, 0, 2.8], coral, [0, 7, 0]),
    block([1, 2.4, 0.8], ink, [0, 0.6, 2.3]),
    disc(0.3, 1.4, wood, [0, AXLE[1], 1.3]),
  ]);
}

export function sailsMesh(): Mesh {
  const spars = around(4, 'z', () => block([0.18, 5.4, 0.18], wood, [0, 2.7, 0]));
  return faceted('sails', [...spars, ...around(4, 'z', () => block([1.3, 4, 0.06], cream, [0.7, 3.3, 0]))]);
}

export function balloonMesh(color: Color): Mesh {
  const profile = [
    [0.5, 1.4],
    [1.9, 3.2],
    [2.6, 4.8],
    [2.5, 6],
    [1.7, 7.2],
    [0, 7.8],
  ];
  const band = (from: number, to: number, paintWith: Color): Mesh =>
    paint(latheMesh({ profile: profile.slice(from, to + 1), slices: 12 }), paintWith);
  const ropes = around(4, 'y', () => block([0.05, 1.2, 0.05], ink, [0.33, 1, 0.33]));
  return faceted('balloon', [
    band(0, 2, color),
    band(2, 3, cream),
    band(3, 5, color),
    block([0.9, 0.7, 0.9], wood, [0, 0.2, 0]),
    ...ropes,
  ]);
}

export function cogMesh(): Mesh {
  const ring = (points: number, radiusAt: (point: number) => number): number[][] =>
    Array.from({ length: points }, (_, point) => {
      const angle = (point / points) * TURN;
      return [exact.cos(angle) * radiusAt(point), exact.sin(angle) * radiusAt(point)];
    });
  const outline = ring(32, (point) => (point % 4 < 2 ? 0.62 : 0.45));
  return faceted('cog', [paint(extrusionMesh({ outline, holes: [ring(10, () => 0.2)], depth: 0.18 }), brass)]);
}

/** A cube of side 1. */
export function crateMesh(): Mesh {
  const battens = (): Mesh[] => [
    ...around(4, 'y', () => block([0.14, 1, 0.14], wood, [0.43, 0, 0.43])),
    ...[-0.43, 0.43].flatMap((y) => around(4, 'y', () => block([0.72, 0.14, 0.14], wood, [0, y, 0.43]))),
  ];
  return faceted('crate', [block([0.92, 0.92, 0.92], mixColors(wood, PALETTE.sand, 0.45)), ...battens()]);
}

export function ballMesh(radius: number): Mesh {
  const stripes = [coral, cream, teal].map((color, stripe) => {
    const profile = [0, 1, 2, 3, 4].map((point) => {
      const angle = ((stripe * 4 + point) / 12) * Math.PI;
      return [Math.max(0, radius * exact.sin(angle)), radius * exact.cos(angle)];
    });
    return paint(latheMesh({ profile, slices: 20 }), color);
  });
  return rotateMesh(joinMeshes(stripes, 'ball'), 'z', 0.7);
}

/** Its bow is at +X. */
export function boatMesh(color: Color): Mesh {
  return faceted('boat', [
    slab([-2.2, 0.7, -1.7, -0.4, 1.6, -0.4, 2.9, 0.8], 1.5, color),
    post([0.08, 0.06, 6], wood, [0.3, 0.5, 0], 5),
    slab([0.15, 1.3, 0.15, 6.3, -2.5, 1.3], 0.05, cream),
    slab([0.5, 1.2, 2.7, 1.1, 0.5, 5.4], 0.05, cream),
  ]);
}

/** The square is paved as a clock's face. */
export function pavingMesh(radius: number): Mesh {
  const ring = (inner: number, outer: number, color: Color): Mesh =>
    paint(
      latheMesh({
        profile: [
          [outer, -0.3],
          [outer, 0.015],
          [inner, 0.015],
          [inner, -0.3],
        ],
        slices: 48,
      }),
      color,
    );
  const hours = around(12, 'y', () => block([0.5, 0.04, 2], coral, [0, 0, radius - 2.4]));
  return faceted('paving', [ring(radius - 0.7, radius, cream), ring(4.6, 5, teal), ...hours]);
}
