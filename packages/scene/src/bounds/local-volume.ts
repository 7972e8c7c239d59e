import type { Columns, Entity } from '@tickwork/core';
import { VOLUME_AABB, VOLUME_OBB, VOLUME_SPHERE } from '@tickwork/kernels';
import { aabb, aabbToObb, obb, sphere, volume, type Volume, type VolumeKind } from '@tickwork/math';
import type { Bounds } from './bounds.ts';

type BoundsColumns = Columns<typeof Bounds.fields>;

export const VOLUME_CODES: Record<VolumeKind, number> = { aabb: VOLUME_AABB, sphere: VOLUME_SPHERE, obb: VOLUME_OBB };

/** A volume as the columns hold it, whatever its kind. An empty one is a point. */
export interface VolumeFields {
  kind: number;
  center: ArrayLike<number>;
  halfExtents: ArrayLike<number>;
  radius: number;
  rotation: ArrayLike<number>;
}

export function toFields(local: Volume): VolumeFields {
  const fields = {
    kind: VOLUME_CODES[local.kind],
    center: [0, 0, 0],
    halfExtents: [0, 0, 0],
    radius: 0,
    rotation: [0, 0, 0, 1],
  };
  if (volume.isEmpty(local)) return fields;
  if (local.kind === 'sphere') return { ...fields, center: local.center, radius: local.radius };
  const box = local.kind === 'obb' ? local : aabbToObb(local);
  return { ...fields, center: box.center, halfExtents: box.halfExtents, rotation: box.rotation };
}

export function writeVolume(bounds: BoundsColumns, entity: Entity, fields: VolumeFields): void {
  bounds.kind[entity] = fields.kind;
  bounds.center.set(fields.center, entity * 3);
  bounds.halfExtents.set(fields.halfExtents, entity * 3);
  bounds.radius[entity] = fields.radius;
  bounds.rotation.set(fields.rotation, entity * 4);
}

export function readVolume(bounds: BoundsColumns, entity: Entity): Volume {
  const center = bounds.center.subarray(entity * 3, entity * 3 + 3);
  if (bounds.kind[entity] === VOLUME_SPHERE) return sphere.create(center, bounds.radius[entity]);
  const halfExtents = bounds.halfExtents.subarray(entity * 3, entity * 3 + 3);
  if (bounds.kind[entity] !== VOLUME_OBB) return aabb.fromCenter(center, halfExtents);
  return obb.create(center, halfExtents, bounds.rotation.subarray(entity * 4, entity * 4 + 4));
}
