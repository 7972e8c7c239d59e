import {
  addComponent,
  assetById,
  assetId,
  assetRef,
  checkAlive,
  checkComponent,
  columns,
  defineComponent,
  entityLink,
  hasComponent,
  spawn,
  u32,
  type ComponentInit,
  type Entity,
  type World,
} from '@tickwork/core';
import { triangleCount, vertexCount, type Mesh } from '@tickwork/mesh';
import { MATERIAL, MESH } from './assets.ts';
import { Bounds } from '../bounds/bounds.ts';
import { listSubtree } from '../hierarchy/links.ts';
import { markBoundsDirty } from '../transforms/marks.ts';
import type { Material } from './material.ts';
import { Transform } from '../transforms/transform.ts';

/** What an entity looks like, as asset ids. With material 0 it inherits one. */
export const MeshRef = defineComponent('MeshRef', { mesh: assetRef(), material: assetRef() }, { requires: [Bounds] });

/** A mesh that follows a pose, which then keeps its bounds too. */
export const Deformed = defineComponent(
  'tickwork.Deformed',
  {
    /** The entity whose `Animator` holds the pose. */
    animator: entityLink(),
    /** Where in the pose, in floats, the mesh's skinning matrices start, and how many there are; 0 with no skin. */
    firstJoint: u32(),
    joints: u32(),
    /** Likewise for its morph weights. */
    firstWeight: u32(),
    weights: u32(),
  },
  { requires: [MeshRef] },
);

function checkAssets(action: string, mesh: Mesh | undefined, material: Material | null | undefined): void {
  if (mesh !== undefined && !mesh?.attributes?.position)
    throw new Error(`${action}: expected a mesh, from boxMesh, createMesh or the like.`);
  if (material && !material.emissive) throw new Error(`${action}: expected a material, from createMaterial.`);
}

/** Gives an entity a mesh, and a material if one is passed. Entities that share both are drawn together. */
export function setMesh(world: World, entity: Entity, mesh: Mesh, material?: Material | null): void {
  checkAlive(world, entity, 'setMesh');
  checkAssets('setMesh', mesh ?? null, material);
  addComponent(world, entity, MeshRef);
  columns(world, MeshRef).mesh[entity] = assetId(world, MESH, mesh);
  markBoundsDirty(world, entity);
  if (material !== undefined) setMaterial(world, entity, material);
}

/** With `null` the mesh inherits its material. */
export function setMaterial(world: World, entity: Entity, material: Material | null): void {
  checkComponent(world, entity, MeshRef, 'setMaterial');
  checkAssets('setMaterial', undefined, material);
  columns(world, MeshRef).material[entity] = material ? assetId(world, MATERIAL, material) : 0;
}

/** Spawns an entity that draws a mesh and can be picked. */
export function spawnMesh(
  world: World,
  mesh: Mesh,
  material: Material | null = null,
  ...components: ComponentInit[]
): Entity {
  checkAssets('spawnMesh', mesh ?? null, material);
  const entity = spawn(world, MeshRef, ...components);
  setMesh(world, entity, mesh, material);
  return entity;
}

export function getMesh(world: World, entity: Entity): Mesh | null {
  checkAlive(world, entity, 'getMesh');
  return (hasComponent(world, entity, MeshRef) && assetById(world, MESH, columns(world, MeshRef).mesh[entity])) || null;
}

/** The mesh's own material. `getSceneState` gives the one in force. */
export function getMaterial(world: World, entity: Entity): Material | null {
  checkAlive(world, entity, 'getMaterial');
  return (
    (hasComponent(world, entity, MeshRef) && assetById(world, MATERIAL, columns(world, MeshRef).material[entity])) ||
    null
  );
}

/** Sums over the meshes of a subtree. A mesh that several entities share counts for each. */
export function countGeometry(world: World, root: Entity): { vertices: number; triangles: number } {
  checkComponent(world, root, Transform, 'countGeometry');
  const counts = { vertices: 0, triangles: 0 };
  for (const entity of listSubtree(columns(world, Transform), root)) {
    const mesh = getMesh(world, entity);
    if (!mesh) continue;
    counts.vertices += vertexCount(mesh);
    counts.triangles += triangleCount(mesh);
  }
  return counts;
}
