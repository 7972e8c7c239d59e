// Most colliders never change, and a level has thousands. This finds the few that may have, by comparing columns with
// copies in WebAssembly. It is only a cache: looking at every collider gives the same result.
import { Collider, CollisionLayers } from '@tickwork/collision';
import {
  addHooks,
  assetVersion,
  columns,
  engineOf,
  hasBit,
  membersOf,
  perWorld,
  reserve,
  setBit,
  type Entity,
  type World,
} from '@tickwork/core';
import type { Mesh } from '@tickwork/mesh';
import { InheritedState, JointMount, MeshRef, Transform } from '@tickwork/scene';
import { RigidBody } from './rigid-body.ts';

export interface ShapeWatch {
  /** Starts a pass. A change to `settings`, which bear on every collider, makes all of them dirty. */
  begin(settings: string): void;
  /** Whether the collider or an ancestor has changed since the last pass ended. */
  isDirty(collider: Entity): boolean;
  /** For a change that no column shows, such as an id passing to a new entity. */
  markDirty(entity: Entity): void;
  /** From now on an edit to the mesh makes all dirty. */
  watchMesh(mesh: Mesh): void;
  end(): void;
}

function columnsThatShape(world: World): ArrayBufferView[] {
  const { x, y, z, qx, qy, qz, qw, sx, sy, sz, parent } = columns(world, Transform);
  const { shape, center, radius, height, size, mesh, trigger } = columns(world, Collider);
  const { layers, mask } = columns(world, CollisionLayers);
  const { type, friction, restitution } = columns(world, RigidBody);
  const place = [x, y, z, qx, qy, qz, qw, sx, sy, sz, parent];
  const form = [shape, center, radius, height, size, mesh, columns(world, MeshRef).mesh];
  return [
    ...place,
    ...form,
    trigger,
    layers,
    mask,
    type,
    friction,
    restitution,
    columns(world, InheritedState).collidable,
  ];
}

export const shapeWatchOf: (world: World) => ShapeWatch = perWorld((world) => {
  const { heap, kernels, slots, reserveBitset } = engineOf(world);
  const { parent } = columns(world, Transform);
  /** Colliders and their ancestors. */
  const watched = reserveBitset();
  const changed = reserveBitset();
  const withCopy = ({ byteOffset, byteLength }: ArrayBufferView): { at: number; copy: number; stride: number } => ({
    at: byteOffset,
    copy: reserve(heap, byteLength),
    stride: byteLength / slots,
  });
  const values = columnsThatShape(world).map(withCopy);
  const sets = [Collider, RigidBody, MeshRef, InheritedState, JointMount].map((kind) =>
    withCopy(membersOf(world, kind)),
  );
  const meshVersions = new Map<Mesh, number>();
  /** Unlike the world's own count it never falls, or copies from a future that was taken back would be left behind. */
  let words = 0;
  let known: string | undefined;
  let isAllDirty = true;
  let hasGrown = false;
  addHooks(world, { restored: () => void (isAllDirty = true) });

  function compare(): void {
    for (const { at, copy, stride } of values)
      kernels.syncColumn(watched.byteOffset, words, at, copy, stride, changed.byteOffset);
    for (const { at, copy } of sets) kernels.syncBits(at, copy, words, changed.byteOffset);
  }

  return {
    begin(settings) {
      words = Math.max(words, engineOf(world).words());
      compare();
      // What is on a joint moves with the pose.
      kernels.mergeBits(changed.byteOffset, membersOf(world, JointMount).byteOffset, words);
      const current = `${settings} ${assetVersion(world)}`;
      isAllDirty ||= current !== known;
      known = current;
      for (const [mesh, version] of meshVersions) isAllDirty ||= mesh.version !== version;
      if (isAllDirty) meshVersions.clear();
    },
    isDirty(collider) {
      let isDirty = isAllDirty;
      for (let entity = collider; entity; entity = parent[entity]) {
        if (!hasBit(watched, entity)) isDirty = hasGrown = true;
        setBit(watched, entity);
        isDirty ||= hasBit(changed, entity);
      }
      return isDirty;
    },
    markDirty: (entity) => setBit(changed, entity),
    watchMesh: (mesh) => void meshVersions.set(mesh, mesh.version),
    end() {
      // Entities that were not watched have no copies yet.
      if (hasGrown) compare();
      changed.fill(0, 0, words);
      isAllDirty = hasGrown = false;
    },
  };
});
