import { hasComponent, type Entity, type World } from '@tickwork/core';
import { quat, vec3, type Vec3, type Vec3Like } from '@tickwork/math';
import { Camera } from '../cameras/camera.ts';
import { Light } from '../appearance/light.ts';
import { checkVector, getPosition, getRotation, setRotation } from './local-transform.ts';
import { toParentSpace } from './world-transform.ts';

const UP = [0, 1, 0];

/**
 * Turns an entity to face a point in the world: a camera or a light with its −Z axis, anything else with +Z, as glTF
 * has it. Looking at its own position leaves it as it is.
 */
export function lookAt(world: World, entity: Entity, target: Vec3Like, up: Vec3Like = UP): void {
  checkVector('lookAt', target, 3);
  checkVector('lookAt', up, 3);
  // Working in the parent's space keeps the aim true under any scale.
  const toParent = toParentSpace(world, entity, 'lookAt');
  const direction = vec3.subtract(vec3.transformMat4(target as Vec3, toParent), getPosition(world, entity));
  if (vec3.lengthSq(direction) === 0) return;
  if (hasComponent(world, entity, Camera) || hasComponent(world, entity, Light)) vec3.negate(direction, direction);
  setRotation(world, entity, quat.lookAlong(direction, vec3.transformMat4Upper3x3(up as Vec3, toParent)));
}

/** Tips an entity by the smallest turn that points its +Y axis along a direction in the world. */
export function alignUp(world: World, entity: Entity, direction: Vec3Like): void {
  checkVector('alignUp', direction, 3);
  const wanted = vec3.transformMat4Upper3x3(direction as Vec3, toParentSpace(world, entity, 'alignUp'));
  const rotation = getRotation(world, entity);
  setRotation(
    world,
    entity,
    quat.normalize(quat.multiply(quat.rotationTo(quat.rotateVector(rotation, UP), wanted), rotation)),
  );
}
