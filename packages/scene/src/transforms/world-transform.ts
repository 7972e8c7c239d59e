// These read the columns as they are now, so they are right in the middle of an update. Each costs a walk to the root.
import { checkComponent, columns, hasComponent, type Entity, type World } from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import {
  decomposeMatrix,
  mat4,
  quat,
  vec3,
  type Mat4,
  type Mat4Like,
  type Quat,
  type QuatLike,
  type Vec3,
  type Vec3Like,
} from '@tickwork/math';
import { checkVector, setPosition, setRotation, setScale } from './local-transform.ts';
import { currentRows } from './propagate.ts';
import { rowsToMatrix } from './rows.ts';
import { JointMount, Transform } from './transform.ts';

/** In double precision, so that inverting and decomposing add next to no error of their own. */
export function exactWorldMatrix(world: World, entity: Entity, action: string): Float64Array {
  checkComponent(world, entity, Transform, action);
  return rowsToMatrix(currentRows(world, entity), 0, new Float64Array(16));
}

export function invertSpace(matrix: Float64Array, entity: Entity, action: string): Float64Array {
  if (!mat4.determinant(matrix))
    throw new Error(
      `${action}: entity ${entity} has a scale of zero, so no point of the world has a place in its space.`,
    );
  return mat4.inverse(matrix, matrix);
}

/** From the space that the entity's local transform is in, to the world. */
export function parentSpace(world: World, entity: Entity, action: string): Float64Array {
  checkComponent(world, entity, Transform, action);
  const parent = columns(world, Transform).parent[entity];
  const space = parent ? exactWorldMatrix(world, parent, action) : mat4.identity(new Float64Array(16));
  if (!hasComponent(world, entity, JointMount)) return space;
  return mat4.multiply(space, rowsToMatrix(columns(world, JointMount).matrix, entity * AFFINE_FLOATS), space);
}

export function toParentSpace(world: World, entity: Entity, action: string): Float64Array {
  return invertSpace(parentSpace(world, entity, action), columns(world, Transform).parent[entity], action);
}

/** Shear, which position, rotation and scale cannot hold, is dropped. */
export function setLocalMatrix(world: World, entity: Entity, matrix: Mat4Like): void {
  const [position, rotation, scale] = [vec3.create(), quat.create(), vec3.create()];
  decomposeMatrix(matrix, position, rotation, scale);
  setPosition(world, entity, position);
  setRotation(world, entity, rotation);
  setScale(world, entity, scale);
}

export function getWorldMatrix(world: World, entity: Entity, out?: Mat4): Mat4 {
  checkComponent(world, entity, Transform, 'getWorldMatrix');
  return rowsToMatrix(currentRows(world, entity), 0, out);
}

export function getWorldPosition(world: World, entity: Entity, out?: Vec3): Vec3 {
  checkComponent(world, entity, Transform, 'getWorldPosition');
  const rows = currentRows(world, entity);
  return vec3.set(rows[3], rows[7], rows[11], out);
}

export function getWorldRotation(world: World, entity: Entity, out: Quat = quat.create()): Quat {
  decomposeMatrix(exactWorldMatrix(world, entity, 'getWorldRotation'), [0, 0, 0], out, [0, 0, 0]);
  return out;
}

/** A mirrored entity has a negative x, whichever axis was mirrored. */
export function getWorldScale(world: World, entity: Entity, out: Vec3 = vec3.create()): Vec3 {
  decomposeMatrix(exactWorldMatrix(world, entity, 'getWorldScale'), [0, 0, 0], [0, 0, 0, 1], out);
  return out;
}

export function setWorldPosition(world: World, entity: Entity, position: Vec3Like): void {
  checkVector('setWorldPosition', position, 3);
  setPosition(world, entity, vec3.transformMat4(position as Vec3, toParentSpace(world, entity, 'setWorldPosition')));
}

/** Exact unless an ancestor's scale is uneven or mirrored. */
export function setWorldRotation(world: World, entity: Entity, rotation: QuatLike): void {
  checkVector('setWorldRotation', rotation, 4);
  const above = quat.fromMat(parentSpace(world, entity, 'setWorldRotation'));
  setRotation(world, entity, quat.multiply(quat.inverse(above), rotation));
}

export function pointToWorld(world: World, entity: Entity, point: Vec3Like, out?: Vec3): Vec3 {
  return vec3.transformMat4(point as Vec3, exactWorldMatrix(world, entity, 'pointToWorld'), out);
}

export function pointToLocal(world: World, entity: Entity, point: Vec3Like, out?: Vec3): Vec3 {
  return vec3.transformMat4(
    point as Vec3,
    invertSpace(exactWorldMatrix(world, entity, 'pointToLocal'), entity, 'pointToLocal'),
    out,
  );
}

function turnDirection(direction: Vec3Like, matrix: Float64Array, out?: Vec3): Vec3 {
  const turned = vec3.transformMat4Upper3x3(direction as Vec3, matrix, new Float64Array(3));
  return vec3.scale(turned, vec3.length(direction as Vec3) / (vec3.length(turned) || 1), out);
}

/** The direction keeps its length. */
export function directionToWorld(world: World, entity: Entity, direction: Vec3Like, out?: Vec3): Vec3 {
  return turnDirection(direction, exactWorldMatrix(world, entity, 'directionToWorld'), out);
}

/** The direction keeps its length. */
export function directionToLocal(world: World, entity: Entity, direction: Vec3Like, out?: Vec3): Vec3 {
  return turnDirection(
    direction,
    invertSpace(exactWorldMatrix(world, entity, 'directionToLocal'), entity, 'directionToLocal'),
    out,
  );
}
