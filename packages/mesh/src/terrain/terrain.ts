import { warnOptionNames } from '@tickwork/core';
import { checkFinite, checkPositive, checkVertexLimit, checkWhole } from '../check-options.ts';
import { createMesh } from '../create-mesh.ts';
import { heightReader } from './height-image.ts';
import type { HeightChannel, HeightImage } from './height-image.ts';
import { createIndexArray } from '../mesh.ts';
import type { IndexArray, Mesh } from '../mesh.ts';

export interface TerrainOptions {
  /** `luminance` by default. */
  channel?: HeightChannel;
  /** The distance between pixels, or one for X and one for Z. */
  spacing?: number | ArrayLike<number>;
  /** The height of white. */
  heightScale?: number;
}

/** A grid with a vertex for each pixel: vertex `row × columns + column`. */
export interface Terrain {
  mesh: Mesh;
  columns: number;
  rows: number;
}

/** Each cell is cut from its corner at (+X, −Z) to that at (−X, +Z). `findSurface` relies on this. */
function gridIndices(columns: number, rows: number): IndexArray {
  const indices = createIndexArray((columns - 1) * (rows - 1) * 6, columns * rows);
  for (let row = 0, at = 0; row < rows - 1; row++) {
    for (let vertex = row * columns; vertex < (row + 1) * columns - 1; vertex++, at += 6) {
      indices[at] = vertex;
      indices[at + 1] = indices[at + 4] = vertex + columns;
      indices[at + 2] = indices[at + 3] = vertex + 1;
      indices[at + 5] = vertex + columns + 1;
    }
  }
  return indices;
}

/** Normals from the slope between each vertex's neighbours, which favours neither diagonal. */
function gridNormals(positions: Float32Array, columns: number, rows: number): Float32Array {
  const normals = new Float32Array(positions.length);
  const slope = (from: number, to: number, axis: number): number =>
    (positions[to + 1] - positions[from + 1]) / (positions[to + axis] - positions[from + axis]);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at += 3) {
      const x = slope(column > 0 ? at - 3 : at, column < columns - 1 ? at + 3 : at, 0);
      const z = slope(row > 0 ? at - columns * 3 : at, row < rows - 1 ? at + columns * 3 : at, 2);
      const y = 1 / Math.sqrt(x * x + z * z + 1);
      normals[at] = 0 - x * y;
      normals[at + 1] = y;
      normals[at + 2] = 0 - z * y;
    }
  }
  return normals;
}

/** Ground from a height map, centred on the Y axis with black at y = 0 and the top of the image toward −Z. */
export function createTerrain(image: HeightImage, options: TerrainOptions = {}): Terrain {
  warnOptionNames('createTerrain', options, ['channel', 'spacing', 'heightScale']);
  const { channel = 'luminance', spacing = 1, heightScale = 1 } = options;
  const { width: columns, height: rows } = image;
  const [spacingX, spacingZ] = typeof spacing === 'number' ? [spacing, spacing] : [spacing[0], spacing[1]];
  if (typeof spacing !== 'number' && spacing.length !== 2)
    throw new RangeError('createTerrain: spacing must be a number, or [x, z].');
  checkPositive('createTerrain', { 'the spacing along X': spacingX, 'the spacing along Z': spacingZ });
  checkFinite('createTerrain', { heightScale });
  checkWhole('createTerrain', { "the image's width": columns, "the image's height": rows }, 2);
  checkVertexLimit('createTerrain', columns * rows);
  const heightAt = heightReader('createTerrain', image, channel);
  const positions = new Float32Array(columns * rows * 3);
  const uvs = new Float32Array(columns * rows * 2);
  for (let row = 0, vertex = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, vertex++) {
      positions[vertex * 3] = (column - (columns - 1) / 2) * spacingX;
      positions[vertex * 3 + 1] = heightAt(column, row) * heightScale;
      positions[vertex * 3 + 2] = (row - (rows - 1) / 2) * spacingZ;
      uvs[vertex * 2] = column / (columns - 1);
      uvs[vertex * 2 + 1] = row / (rows - 1);
    }
  }
  const normals = gridNormals(positions, columns, rows);
  return {
    mesh: createMesh({ name: 'terrain', positions, normals, uvs, indices: gridIndices(columns, rows) }),
    columns,
    rows,
  };
}
