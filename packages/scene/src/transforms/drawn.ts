import { checkComponent, columns, hasBit, type Entity, type World } from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import { vec3, type Mat4, type Vec3, type Vec3Like } from '@tickwork/math';
import { listWholeSubtree } from '../hierarchy/local-children.ts';
import { marksOf, markSnapped } from './marks.ts';
import { currentRows } from './propagate.ts';
import { rowsToMatrix } from './rows.ts';
import { Transform } from './transform.ts';
import { setWorldPosition } from './world-transform.ts';

/** Moves an entity to a place in the world, or to where its columns put it, and draws its subtree there with no streak. */
export function teleport(world: World, entity: Entity, position?: Vec3Like): void {
  checkComponent(world, entity, Transform, 'teleport');
  if (position) setWorldPosition(world, entity, position);
  const marks = marksOf(world);
  const links = columns(world, Transform);
  for (const below of listWholeSubtree(world, links, entity)) markSnapped(marks, below);
}

/**
 * Where the entity is in this frame: between its last two ticks. Each axis keeps its length as it turns. A turn of
 * more than a right angle in one tick is a flip, not motion, and is shown at once.
 */
export function getDrawnMatrix(world: World, entity: Entity, out?: Mat4): Mat4 {
  checkComponent(world, entity, Transform, 'getDrawnMatrix');
  const { moved, transformDirty } = marksOf(world);
  if (hasBit(transformDirty, entity)) return rowsToMatrix(currentRows(world, entity), 0, out);
  const { worldMatrix, previousMatrix } = columns(world, Transform);
  const matrix = rowsToMatrix(worldMatrix, entity * AFFINE_FLOATS, out);
  if (!hasBit(moved, entity)) return matrix;

  const previous = rowsToMatrix(previousMatrix, entity * AFFINE_FLOATS);
  const { alpha } = world.time;
  const [from, to] = [previous, matrix].map((source) =>
    [0, 4, 8, 12].map((start) => source.subarray(start, start + 3)),
  );
  vec3.lerp(from[3], to[3], alpha, to[3]);
  if ([0, 1, 2].some((axis) => vec3.dot(from[axis], to[axis]) < 0)) return matrix;
  for (let axis = 0; axis < 3; axis++) {
    const length = vec3.length(from[axis]) * (1 - alpha) + vec3.length(to[axis]) * alpha;
    vec3.lerp(from[axis], to[axis], alpha, to[axis]);
    vec3.scale(to[axis], length / (vec3.length(to[axis]) || 1), to[axis]);
  }
  return matrix;
}

/** For labels and effects that follow an entity from the `frame` stage. */
export function getDrawnPosition(world: World, entity: Entity, out?: Vec3): Vec3 {
  const matrix = getDrawnMatrix(world, entity);
  return vec3.set(matrix[12], matrix[13], matrix[14], out);
}
