// What follows an animator's pose: the entities on its joints, and the bounds of its meshes.
import { columns, engineOf, hasBit, membersOf, type Entity, type World } from '@tickwork/core';
import { AFFINE_FLOATS, SPAN_WORDS, VOLUME_OBB } from '@tickwork/kernels';
import { Bounds, BoundsSource, Deformed, JointMount, JointMountScale, MeshRef, Transform } from '@tickwork/scene';
import { Animator } from '../rigs/animator.ts';
import type { BakedMesh } from '../baking/bake-mesh.ts';

/** Makes the function that gives a mounted entity its joint's matrix. */
export function createMountFollower(world: World): (entity: Entity) => void {
  const { f32 } = engineOf(world).heap;
  const { spans } = columns(world, Animator).pose;
  const { parent } = columns(world, Transform);
  const { joint, matrix } = columns(world, JointMount);
  const scaled = membersOf(world, JointMountScale);
  const { scale } = columns(world, JointMountScale);
  return (entity) => {
    const span = parent[entity] * SPAN_WORDS;
    const offset = joint[entity] * AFFINE_FLOATS;
    if (!(offset + AFFINE_FLOATS <= spans[span + 1])) return;
    const from = (spans[span] >> 2) + offset;
    for (let index = 0; index < AFFINE_FLOATS; index++) matrix[entity * AFFINE_FLOATS + index] = f32[from + index];
    if (!hasBit(scaled, entity)) return;
    for (let row = 0; row < 3; row++)
      for (let axis = 0; axis < 3; axis++) matrix[entity * AFFINE_FLOATS + row * 4 + axis] *= scale[entity * 3 + axis];
  };
}

/** Makes the function that gives the address of the pose that a mesh follows, or 0 if that is gone or too short for it. */
export function createPoseFinder(world: World): (entity: Entity) => number {
  const { spans } = columns(world, Animator).pose;
  const { animator, firstJoint, joints, firstWeight, weights } = columns(world, Deformed);
  return (entity) => {
    const length = spans[animator[entity] * SPAN_WORDS + 1];
    const fits =
      firstJoint[entity] + joints[entity] * AFFINE_FLOATS <= length && firstWeight[entity] + weights[entity] <= length;
    return fits ? spans[animator[entity] * SPAN_WORDS] : 0;
  };
}

/** Makes the function that fits a deformed mesh's local volume to its pose. */
export function createBoundsFollower(
  world: World,
): (entity: Entity, meshes: (id: number) => BakedMesh | undefined) => void {
  const { kernels } = engineOf(world);
  const findPose = createPoseFinder(world);
  const { mesh } = columns(world, MeshRef);
  const { firstJoint, joints, firstWeight, weights } = columns(world, Deformed);
  const { kind, source, center, halfExtents, radius, rotation } = columns(world, Bounds);
  const centers = center.byteOffset;
  const extents = halfExtents.byteOffset;
  return (entity, meshes) => {
    const baked = meshes(mesh[entity]);
    const pose = findPose(entity);
    if (!baked || !pose || source[entity] !== BoundsSource.fitted) return;
    const skinning = pose + firstJoint[entity] * 4;
    const morphs = pose + firstWeight[entity] * 4;
    radius[entity] = kernels.boundPose(
      baked.reach,
      skinning,
      joints[entity],
      morphs,
      weights[entity],
      centers + entity * 12,
      extents + entity * 12,
    );
    if (kind[entity] === VOLUME_OBB) rotation.fill(0, entity * 4, entity * 4 + 3)[entity * 4 + 3] = 1;
  };
}
