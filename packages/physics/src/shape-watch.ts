// Most colliders never change, and a level has thousands. This finds the few that may have. It is only a cache: looking
// at every collider gives the same result.
import { Collider, CollisionLayers, MeshRef, resource, type Entity, type Mesh, type World } from 'tickwork';
import { assetById, MeshAsset, perWorld, trackChanges } from 'tickwork/plugin';
import { RigidBody } from './rigid-body.ts';
import { PhysicsSettings } from './settings.ts';

export interface ShapeWatch {
  /** Starts a pass. */
  update(): void;
  /** Whether the collider or an ancestor has changed since the last pass. */
  hasChanged(collider: Entity): boolean;
  /** For a change that no column shows, such as a body being left out. Call it before the pass. */
  markChanged(entity: Entity): void;
  /** The mesh of an id. From now on, every collider changes when that is edited or replaced. */
  meshOf(id: number): Mesh | undefined;
}

export const shapeWatchOf: (world: World) => ShapeWatch = perWorld((world) => {
  const tracker = trackChanges(world, {
    components: [
      [Collider, 'shape', 'center', 'radius', 'height', 'size', 'mesh', 'trigger'],
      [CollisionLayers, 'layers', 'mask'],
      [MeshRef, 'mesh'],
      [RigidBody, 'type', 'friction', 'restitution'],
    ],
    settings: ['collidable'],
    hierarchy: true,
  });
  const meshes = new Map<number, { mesh: Mesh | undefined; version: number | undefined }>();
  let ignoredLayers = '';
  let hasAllChanged = false;

  function checkMesh({ mesh, version }: { mesh: Mesh | undefined; version: number | undefined }, id: number): void {
    hasAllChanged ||= assetById(world, MeshAsset, id) !== mesh || mesh?.version !== version;
  }

  return {
    update() {
      tracker.update();
      const ignored = resource(world, PhysicsSettings).ignoredLayers.join();
      hasAllChanged = ignored !== ignoredLayers;
      ignoredLayers = ignored;
      meshes.forEach(checkMesh);
      if (hasAllChanged) meshes.clear();
    },
    hasChanged: (collider) => tracker.hasChanged(collider) || hasAllChanged,
    markChanged: tracker.markChanged,
    meshOf(id) {
      const mesh = assetById(world, MeshAsset, id);
      if (!meshes.has(id)) meshes.set(id, { mesh, version: mesh?.version });
      return mesh;
    },
  };
});
