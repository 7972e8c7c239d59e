// Keeps each mesh entity's local volume fitted to its mesh, whether the entity gets another mesh or the mesh is edited.
import {
  addHooks,
  assetById,
  assetsOfKind,
  assetVersion,
  columns,
  engineOf,
  forEachBit,
  hasBit,
  hasComponent,
  membersOf,
  perWorld,
  setBit,
  type Entity,
  type World,
} from '@tickwork/core';
import { VOLUME_OBB, VOLUME_SPHERE } from '@tickwork/kernels';
import { aabb, obb, sphere } from '@tickwork/math';
import { readAttribute, type Mesh } from '@tickwork/mesh';
import { MESH } from '../appearance/assets.ts';
import { Bounds, BoundsSource } from './bounds.ts';
import { toFields, writeVolume, type VolumeFields } from './local-volume.ts';
import { lockedSet } from '../locks/lock-sets.ts';
import { marksOf } from '../transforms/marks.ts';
import { Deformed, MeshRef } from '../appearance/mesh-ref.ts';

interface Fits {
  version: number;
  byKind: VolumeFields[];
}

/** A mesh's version when the world first saw it, and at the last look. */
interface Seen {
  first: number;
  last: number;
}

const fitterOf = perWorld((world) => {
  const fitter = {
    fits: new WeakMap<Mesh, Fits>(),
    /** The meshes that had ids at `assetVersion`. */
    meshes: [] as { id: number; mesh: Mesh; seen: Seen }[],
    assetVersion: -1,
    seen: new WeakMap<Mesh, Seen>(),
    restored: false,
    unfitted: engineOf(world).reserveBitset(),
  };
  addHooks(world, { restored: () => void (fitter.restored = true) });
  return fitter;
});

function seenOf(world: World, mesh: Mesh): Seen {
  const { seen } = fitterOf(world);
  if (!seen.has(mesh)) seen.set(mesh, { first: mesh.version, last: mesh.version });
  return seen.get(mesh)!;
}

function fitOf(world: World, mesh: Mesh, kind: number): VolumeFields {
  const { fits } = fitterOf(world);
  seenOf(world, mesh);
  let known = fits.get(mesh);
  if (known?.version !== mesh.version) fits.set(mesh, (known = { version: mesh.version, byKind: [] }));
  const fit = kind === VOLUME_SPHERE ? sphere.fromPoints : kind === VOLUME_OBB ? obb.fromPoints : aabb.fromPoints;
  return (known.byKind[kind] ??= toFields(fit(readAttribute(mesh, 'position'))));
}

/** Fits the entity's volume to its mesh, unless it was set by hand or follows a pose. */
export function fitToMesh(world: World, entity: Entity): void {
  const bounds = columns(world, Bounds);
  const id = columns(world, MeshRef).mesh[entity];
  const mesh = assetById(world, MESH, id);
  bounds.fittedTo[entity] = id;
  const isFitted = bounds.source[entity] === BoundsSource.fitted && !hasComponent(world, entity, Deformed);
  if (mesh && isFitted) writeVolume(bounds, entity, fitOf(world, mesh, bounds.kind[entity]));
  setBit(marksOf(world).boundsDirty, entity);
}

/** The ids of the meshes that were edited since the last call. After a restore: of those that were ever edited. */
function takeEditedMeshes(world: World): Set<number> | undefined {
  const fitter = fitterOf(world);
  if (fitter.assetVersion !== assetVersion(world)) {
    fitter.assetVersion = assetVersion(world);
    fitter.meshes = assetsOfKind(world, MESH).map(([id, mesh]) => ({ id, mesh, seen: seenOf(world, mesh) }));
  }
  let edited: Set<number> | undefined;
  for (const { id, mesh, seen } of fitter.meshes) {
    if (mesh.version !== (fitter.restored ? seen.first : seen.last)) (edited ??= new Set()).add(id);
    seen.last = mesh.version;
  }
  fitter.restored = false;
  return edited;
}

/** Sends the entities of edited meshes to be fitted again. Says whether there were any. */
export function noteMeshEdits(world: World): boolean {
  const edited = takeEditedMeshes(world);
  if (!edited) return false;
  const { fittedTo } = columns(world, Bounds);
  forEachBit(membersOf(world, MeshRef), engineOf(world).words(), (entity) => {
    if (edited.has(fittedTo[entity])) fittedTo[entity] = 0;
  });
  return true;
}

/** Fits every entity whose mesh is not the one it was fitted to, unless its bounds or mesh data are locked. */
export function fitBounds(world: World): void {
  const { kernels, words } = engineOf(world);
  const { unfitted } = fitterOf(world);
  const members = membersOf(world, MeshRef).byteOffset;
  const { mesh } = columns(world, MeshRef);
  const { fittedTo } = columns(world, Bounds);
  if (!kernels.findDifferences(members, words(), mesh.byteOffset, fittedTo.byteOffset, unfitted.byteOffset)) return;
  const { boundsDirty } = marksOf(world);
  const locks = [lockedSet(world, 'bounds'), lockedSet(world, 'meshData')];
  forEachBit(unfitted, words(), (entity) => {
    if (hasBit(boundsDirty, entity) || !(hasBit(locks[0], entity) || hasBit(locks[1], entity)))
      fitToMesh(world, entity);
  });
}
