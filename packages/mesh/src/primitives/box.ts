import { warnOptionNames } from '@tickwork/core';
import { checkPositive, checkWhole } from '../check-options.ts';
import type { Mesh } from '../mesh.ts';
import { addStrip, addVertex, createSurface, finishSurface } from './surface.ts';
import type { Surface } from './surface.ts';
import { cross } from '../vectors.ts';
import type { Triple } from '../vectors.ts';

export interface PlaneMeshOptions {
  /** The default for each side: 1. */
  size?: number;
  /** Along X. */
  width?: number;
  /** Along Z. */
  depth?: number;
  /** Divisions along X. */
  slices?: number;
  /** Divisions along Z for a plane, and along Y for a box. */
  stacks?: number;
}

export interface BoxMeshOptions extends PlaneMeshOptions {
  /** Along Y. */
  height?: number;
  /** Divisions along Z; by default as many as `slices`. */
  layers?: number;
}

/** Adds the side of a box on which the texture's right and up are the given axes. */
function addSide(surface: Surface, right: Triple, up: Triple, size: Triple, divisions: Triple): void {
  const normal = cross(right, up);
  const columns = divisions[right.findIndex(Boolean)];
  const rows = divisions[up.findIndex(Boolean)];
  const position: Triple = [0, 0, 0];
  for (let row = 0; row <= rows; row++) {
    const start = surface.vertices;
    for (let column = 0; column <= columns; column++) {
      // Symmetric about the middle, so that sides which run opposite ways share their edge bit for bit.
      const across = (2 * column - columns) / columns;
      const above = (rows - 2 * row) / rows;
      for (let axis = 0; axis < 3; axis++)
        position[axis] = ((normal[axis] + right[axis] * across + up[axis] * above) * size[axis]) / 2;
      addVertex(surface, position, normal, column / columns, row / rows);
    }
    if (row > 0) addStrip(surface, start - columns - 1, start, columns);
  }
}

/** A rectangle on the ground, facing +Y, with the top of its texture toward −Z. */
export function planeMesh(options: PlaneMeshOptions = {}): Mesh {
  warnOptionNames('planeMesh', options, ['size', 'width', 'depth', 'slices', 'stacks']);
  const { size = 1, width = size, depth = size, slices = 1, stacks = 1 } = options;
  checkPositive('planeMesh', { size, width, depth });
  checkWhole('planeMesh', { slices, stacks }, 1);
  const surface = createSurface('plane', (slices + 1) * (stacks + 1));
  addSide(surface, [1, 0, 0], [0, 0, -1], [width, 0, depth], [slices, 1, stacks]);
  return finishSurface(surface);
}

/** A box with the whole texture on each side. */
export function boxMesh(options: BoxMeshOptions = {}): Mesh {
  warnOptionNames('boxMesh', options, ['size', 'width', 'depth', 'slices', 'stacks', 'height', 'layers']);
  const { size = 1, width = size, height = size, depth = size, slices = 1, stacks = 1, layers = slices } = options;
  checkPositive('boxMesh', { size, width, height, depth });
  checkWhole('boxMesh', { slices, stacks, layers }, 1);
  const surface = createSurface('box', 2 * ((slices + layers + 2) * (stacks + 1) + (slices + 1) * (layers + 1)));
  const sides: Triple = [width, height, depth];
  const divisions: Triple = [slices, stacks, layers];
  for (const sign of [1, -1]) {
    addSide(surface, [0, 0, -sign], [0, 1, 0], sides, divisions);
    addSide(surface, [1, 0, 0], [0, 0, -sign], sides, divisions);
    addSide(surface, [sign, 0, 0], [0, 1, 0], sides, divisions);
  }
  return finishSurface(surface);
}
