import {
  addComponent,
  checkAlive,
  checkComponent,
  columns,
  hasComponent,
  type Entity,
  type World,
} from '@tickwork/core';
import { AFFINE_FLOATS, BOX_FLOATS } from '@tickwork/kernels';
import { aabb, volume, type Aabb, type Volume, type VolumeKind } from '@tickwork/math';
import { Bounds, BoundsSource } from './bounds.ts';
import { fitToMesh } from './fit-bounds.ts';
import { nextInSubtree } from '../hierarchy/links.ts';
import { readVolume, toFields, VOLUME_CODES, writeVolume } from './local-volume.ts';
import { markBoundsDirty } from '../transforms/marks.ts';
import { MeshRef } from '../appearance/mesh-ref.ts';
import { updateDirtyEntities } from '../plugin.ts';
import { rowsToMatrix } from '../transforms/rows.ts';
import { Transform } from '../transforms/transform.ts';

/** Chooses the kind of volume that is fitted to the entity's mesh, or sets a volume in its own space by hand. */
export function setBounds(world: World, entity: Entity, choice: VolumeKind | Volume): void {
  checkAlive(world, entity, 'setBounds');
  const kind = typeof choice === 'string' ? choice : choice?.kind;
  if (!Object.hasOwn(VOLUME_CODES, kind))
    throw new Error(`setBounds: expected 'aabb', 'sphere', 'obb' or a volume, not ${String(choice)}.`);
  const bounds = columns(world, Bounds);
  if (typeof choice === 'string') {
    checkComponent(world, entity, MeshRef, 'setBounds');
    bounds.kind[entity] = VOLUME_CODES[kind];
    bounds.source[entity] = BoundsSource.fitted;
    fitToMesh(world, entity);
  } else {
    addComponent(world, entity, Bounds, { source: BoundsSource.hand });
    writeVolume(bounds, entity, toFields(choice));
  }
  markBoundsDirty(world, entity);
}

/** The entity's own volume, in its own space. */
export function getLocalVolume(world: World, entity: Entity): Volume {
  checkComponent(world, entity, Bounds, 'getLocalVolume');
  updateDirtyEntities(world);
  return readVolume(columns(world, Bounds), entity);
}

/** The entity's own volume in the world, of the same kind, as of the last update. */
export function getWorldVolume(world: World, entity: Entity): Volume {
  const local = getLocalVolume(world, entity);
  return volume.transform(local, rowsToMatrix(columns(world, Transform).worldMatrix, entity * AFFINE_FLOATS));
}

/** The box round an entity and all its descendants, as of the last update. It is empty if none of them has bounds. */
export function getWorldBounds(world: World, root: Entity, out: Aabb = aabb.create()): Aabb {
  checkAlive(world, root, 'getWorldBounds');
  updateDirtyEntities(world);
  const links = columns(world, Transform);
  const { worldBox } = columns(world, Bounds);
  const { min, max } = volume.setEmpty(out);
  for (let entity = root; entity; entity = nextInSubtree(links, root, entity)) {
    if (!hasComponent(world, entity, Bounds)) continue;
    for (let axis = 0, at = entity * BOX_FLOATS; axis < 3; axis++, at++) {
      if (worldBox[at] < min[axis]) min[axis] = worldBox[at];
      if (worldBox[at + BOX_FLOATS / 2] > max[axis]) max[axis] = worldBox[at + BOX_FLOATS / 2];
    }
  }
  return out;
}
