import { addComponent, checkAlive, columns, warnOptionNames, type Entity, type World } from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import { decomposeMatrix, mat4, quat, vec3, type Mat4, type Quat, type Vec3 } from '@tickwork/math';
import {
  getWorldMatrix,
  JointMount,
  JointMountScale,
  markTransformDirty,
  marksOf,
  rowsToMatrix,
  setParent,
  setPosition,
  setRotation,
  setScale,
  type ParentOptions,
} from '@tickwork/scene';
import { Animator } from '../rigs/animator.ts';
import { readProperty } from '../pose/local-pose.ts';
import { findJoint, findMovable, rigOf } from '../rigs/lookup.ts';
import { followJoint, localPoseOf } from '../plugin.ts';
import type { Rig, RigNode } from '../rigs/rig.ts';

/** Relative to the joint's parent. */
export interface JointPose {
  position: Vec3;
  rotation: Quat;
  scale: Vec3;
}

/** Parents first. */
export function getJointNames(world: World, entity: Entity): string[] {
  const { slots, jointCount } = rigOf(world, entity, 'getJointNames');
  return slots.slice(0, jointCount).map(({ name }) => name);
}

/** A joint's local pose, from the playbacks and controls as they stand. Each call works out the whole pose. */
export function getJointPose(world: World, entity: Entity, joint: string): JointPose {
  const { slot } = findMovable(rigOf(world, entity, 'getJointPose'), joint, 'getJointPose');
  const pose = localPoseOf(world, entity);
  return {
    position: readProperty(pose, slot, 'position', vec3.create()),
    rotation: readProperty(pose, slot, 'rotation', quat.create()),
    scale: readProperty(pose, slot, 'scale', vec3.create()),
  };
}

function jointToWorld(world: World, entity: Entity, joint: string, action: string, out?: Mat4): Mat4 {
  const { slot } = findJoint(rigOf(world, entity, action), joint, action);
  const matrix = rowsToMatrix(columns(world, Animator).pose.get(entity), slot * AFFINE_FLOATS, out);
  return mat4.multiply(getWorldMatrix(world, entity), matrix, matrix);
}

/** From a joint's space to the world, in the pose that the last tick or `updatePose` left. */
export function getJointMatrix(world: World, entity: Entity, joint: string, out?: Mat4): Mat4 {
  return jointToWorld(world, entity, joint, 'getJointMatrix', out);
}

/** Where a joint is in the world. */
export function getJointPosition(world: World, entity: Entity, joint: string, out?: Vec3): Vec3 {
  return mat4.getTranslation(jointToWorld(world, entity, joint, 'getJointPosition'), out);
}

export interface AttachOptions extends ParentOptions {
  /**
   * Cancels the scale that the joint has at rest, with the entity's as it is now. So the child keeps its size, and its
   * position is in metres, on an armature that is scaled 0.01 too. Later changes of scale still reach it.
   */
  keepScale?: boolean;
}

/** For each of a joint's axes, the factor that makes it 1 m long in the world, at rest. */
function findUnitScale(world: World, entity: Entity, { nodes }: Rig, joint: RigNode): number[] {
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const toWorld = getWorldMatrix(world, entity);
  return axes.map((axis) => {
    for (let node = joint; node; node = nodes[node.parent])
      quat.rotateVector(node.rotation, vec3.multiply(axis, Array.from(node.scale), axis), axis);
    const length = vec3.length(vec3.transformMat4Upper3x3(axis, toWorld, axis));
    // A scale of zero cannot be cancelled.
    return length > 0 ? 1 / length : 1;
  });
}

/** Makes `child` a child of `entity` whose transform is relative to a joint. `setParent` takes it off again. */
export function attachToJoint(
  world: World,
  child: Entity,
  entity: Entity,
  joint: string,
  options?: AttachOptions,
): void {
  warnOptionNames('attachToJoint', options, ['keepWorld', 'keepScale']);
  checkAlive(world, child, 'attachToJoint');
  const rig = rigOf(world, entity, 'attachToJoint');
  const node = findJoint(rig, joint, 'attachToJoint');
  const unitScale = options?.keepScale && findUnitScale(world, entity, rig, node);
  const space = getJointMatrix(world, entity, joint);
  if (unitScale) for (let at = 0; at < 12; at++) space[at] *= unitScale[at >> 2];
  if (options?.keepWorld && !mat4.determinant(space))
    throw new Error(`attachToJoint: joint "${joint}" has a scale of zero, so nothing on it can stay where it is.`);
  const local = options?.keepWorld && mat4.multiply(mat4.inverse(space), getWorldMatrix(world, child));
  setParent(world, child, entity);
  addComponent(world, child, JointMount, { joint: node.slot });
  if (unitScale) addComponent(world, child, JointMountScale, { scale: unitScale });
  followJoint(world, child);
  markTransformDirty(marksOf(world), child);
  if (!local) return;
  const [position, rotation, scale] = [vec3.create(), quat.create(), vec3.create()];
  decomposeMatrix(local, position, rotation, scale);
  setPosition(world, child, position);
  setRotation(world, child, rotation);
  setScale(world, child, scale);
}
