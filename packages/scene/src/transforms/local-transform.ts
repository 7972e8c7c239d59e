// For one entity at a time. A system that moves many writes the columns.
import { checkComponent, columns, type Columns, type Entity, type World } from '@tickwork/core';
import { quat, vec3, type Quat, type QuatLike, type Vec3, type Vec3Like } from '@tickwork/math';
import { Transform } from './transform.ts';

function transformOf(world: World, entity: Entity, action: string): Columns<typeof Transform.fields> {
  checkComponent(world, entity, Transform, action);
  return columns(world, Transform);
}

export function checkVector(action: string, vector: ArrayLike<number>, length: number): void {
  for (let index = 0; index < length; index++) {
    if (!Number.isFinite(vector?.[index]))
      throw new Error(`${action}: expected ${length} finite numbers, but got [${String(vector)}].`);
  }
}

export function setPosition(world: World, entity: Entity, position: Vec3Like): void {
  const { x, y, z } = transformOf(world, entity, 'setPosition');
  checkVector('setPosition', position, 3);
  x[entity] = position[0];
  y[entity] = position[1];
  z[entity] = position[2];
}

export function setRotation(world: World, entity: Entity, rotation: QuatLike): void {
  const { qx, qy, qz, qw } = transformOf(world, entity, 'setRotation');
  checkVector('setRotation', rotation, 4);
  qx[entity] = rotation[0];
  qy[entity] = rotation[1];
  qz[entity] = rotation[2];
  qw[entity] = rotation[3];
}

/** One number scales all three axes. */
export function setScale(world: World, entity: Entity, scale: Vec3Like | number): void {
  const { sx, sy, sz } = transformOf(world, entity, 'setScale');
  const axes = typeof scale === 'number' ? [scale, scale, scale] : scale;
  checkVector('setScale', axes, 3);
  sx[entity] = axes[0];
  sy[entity] = axes[1];
  sz[entity] = axes[2];
}

export function getPosition(world: World, entity: Entity, out?: Vec3): Vec3 {
  const { x, y, z } = transformOf(world, entity, 'getPosition');
  return vec3.set(x[entity], y[entity], z[entity], out);
}

export function getRotation(world: World, entity: Entity, out?: Quat): Quat {
  const { qx, qy, qz, qw } = transformOf(world, entity, 'getRotation');
  return quat.set(qx[entity], qy[entity], qz[entity], qw[entity], out);
}

export function getScale(world: World, entity: Entity, out?: Vec3): Vec3 {
  const { sx, sy, sz } = transformOf(world, entity, 'getScale');
  return vec3.set(sx[entity], sy[entity], sz[entity], out);
}
