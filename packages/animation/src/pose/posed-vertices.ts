import { checkComponent, columns, createScratch, engineOf, perWorld, type Entity, type World } from '@tickwork/core';
import { SKIN_NORMALS, SKIN_POSITIONS, SKIN_TANGENTS } from '@tickwork/kernels';
import { vertexCount } from '@tickwork/mesh';
import { Deformed, MeshRef } from '@tickwork/scene';
import { bakedMeshesOf, skinDataOf, type PosedVectors } from '../baking/bake-mesh.ts';
import { createPoseFinder } from './follow-pose.ts';

const KINDS = { position: SKIN_POSITIONS, normal: SKIN_NORMALS, tangent: SKIN_TANGENTS };

const toolsOf = perWorld((world) => ({
  scratch: createScratch(engineOf(world).heap),
  findPose: createPoseFinder(world),
}));

/**
 * Three floats for each vertex, morphed and skinned, in the entity's own space; none if the mesh lacks the attribute.
 * Directions are not of unit length. The array lies in the heap, and is good until the next call.
 */
export function posedVectors(world: World, entity: Entity, attribute: PosedVectors): Float32Array {
  checkComponent(world, entity, Deformed, 'posedVectors');
  const baked = bakedMeshesOf(world)(columns(world, MeshRef).mesh[entity]);
  const { heap, kernels } = engineOf(world);
  const { scratch, findPose } = toolsOf(world);
  if (!baked?.mesh.attributes[attribute]) return heap.f32.subarray(0, 0);
  const { firstJoint, joints, firstWeight, weights } = columns(world, Deformed);
  const pose = findPose(entity);
  const length = vertexCount(baked.mesh) * 3;
  const result = scratch(length * 4);
  kernels.skinVectors(
    skinDataOf(baked, attribute),
    pose + firstJoint[entity] * 4,
    pose && joints[entity],
    pose + firstWeight[entity] * 4,
    pose && weights[entity],
    KINDS[attribute],
    result,
  );
  return new Float32Array(heap.buffer, result, length);
}

export function posedPositions(world: World, entity: Entity): Float32Array {
  return posedVectors(world, entity, 'position');
}
