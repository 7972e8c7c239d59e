import { createMesh, rotateMesh, type Color, type Mesh } from 'tickwork';
import { mixColors, PALETTE } from './palette.ts';
import { faceted, lump, post } from './shapes.ts';

const { cream, grass, pine, rock, wood } = PALETTE;

export function treeMesh(leaves: Color): Mesh {
  return faceted('tree', [
    post([0.26, 0.15, 2.4], wood, [0, -0.4, 0], 5),
    lump([1.55, 1.45, 1.55], leaves, [0, 3, 0]),
    lump([1, 0.9, 1], mixColors(leaves, PALETTE.brass, 0.25), [1, 2.3, 0.5]),
    lump([0.9, 0.85, 0.9], mixColors(leaves, wood, 0.2), [-0.9, 2.4, -0.5]),
  ]);
}

export function pineMesh(): Mesh {
  const tiers = [0, 1, 2].map((tier) =>
    post([1.5 - tier * 0.38, 0, 2.3 - tier * 0.2], mixColors(pine, grass, tier * 0.1), [0, 0.9 + tier * 1.25, 0], 7),
  );
  return faceted('pine', [post([0.22, 0.18, 1.4], wood, [0, -0.4, 0], 5), ...tiers]);
}

export function rockMesh(): Mesh {
  return faceted('rock', [
    rotateMesh(lump([1, 0.7, 0.8], rock), 'z', 0.4),
    lump([0.5, 0.4, 0.55], rock, [0.9, 0, 0.4]),
  ]);
}

/** A tuft of grass, with flowers if they are given a colour. */
export function tuftMesh(petals?: Color): Mesh {
  const blades = [-0.35, 0.05, 0.4].map((lean, index) =>
    rotateMesh(
      rotateMesh(post([0.05, 0, 0.42], mixColors(grass, pine, 0.25), [0, -0.05, 0], 3), 'z', lean),
      'y',
      index,
    ),
  );
  const flowers = petals
    ? [post([0.01, 0.1, 0.07], petals, [0, 0.33, 0], 5), post([0.01, 0.08, 0.06], petals, [0.16, 0.24, 0.08], 5)]
    : [];
  return faceted('tuft', [...blades, ...flowers]);
}

export function cloudMesh(): Mesh {
  return faceted('cloud', [
    lump([7, 4.4, 5], cream, [0, 1.5, 0]),
    lump([6, 2.8, 4], cream, [7, 0, 1]),
    lump([5, 3, 4], cream, [-6, 0.2, -1]),
    lump([4, 1.6, 3], cream, [-11, -0.8, 0]),
  ]);
}

/** Folded along its rib, so that it catches the light as it tumbles. */
export function leafMesh(): Mesh {
  const positions = [
    [0, 0, -0.1],
    [-0.06, 0.025, 0],
    [0, 0, 0.1],
    [0.06, 0.025, 0],
  ];
  return createMesh({ name: 'leaf', positions, indices: [0, 1, 2, 0, 2, 3] });
}
