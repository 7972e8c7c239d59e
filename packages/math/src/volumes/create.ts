import type { QuatLike, Vec3Like } from '../types.ts';
import { copyVec3, writeQuat } from '../write.ts';
import type { Aabb, Obb, Sphere, Volume, VolumeKind, VolumeOfKind } from './types.ts';

const ORIGIN: Vec3Like = [0, 0, 0];
const NO_ROTATION: QuatLike = [0, 0, 0, 1];
const NO_EXTENTS: Vec3Like = [-1, -1, -1];
const HIGHEST: Vec3Like = [Infinity, Infinity, Infinity];
const LOWEST: Vec3Like = [-Infinity, -Infinity, -Infinity];

/** Empty by default. */
export function createSphere(center: Vec3Like = ORIGIN, radius = -1, out?: Sphere): Sphere {
  const result = out ?? { kind: 'sphere', center: new Float32Array(3), radius };
  copyVec3(center, result.center);
  result.radius = radius;
  return result;
}

/** Empty by default. */
export function createAabb(min: Vec3Like = HIGHEST, max: Vec3Like = LOWEST, out?: Aabb): Aabb {
  const result = out ?? { kind: 'aabb', min: new Float32Array(3), max: new Float32Array(3) };
  for (let axis = 0; axis < 3; axis++) {
    const high = max[axis];
    result.min[axis] = min[axis];
    result.max[axis] = high;
  }
  return result;
}

/** Empty by default. */
export function createObb(
  center: Vec3Like = ORIGIN,
  halfExtents: Vec3Like = NO_EXTENTS,
  rotation: QuatLike = NO_ROTATION,
  out?: Obb,
): Obb {
  const result = out ?? {
    kind: 'obb',
    center: new Float32Array(3),
    halfExtents: new Float32Array(3),
    rotation: new Float32Array(4),
  };
  copyVec3(center, result.center);
  copyVec3(halfExtents, result.halfExtents);
  writeQuat(rotation[0], rotation[1], rotation[2], rotation[3], result.rotation);
  return result;
}

function unknownKind(kind: unknown): TypeError {
  return new TypeError(`Unknown kind of volume "${String(kind)}". Use sphere, aabb or obb.`);
}

/** A new, empty volume. */
export function create<Kind extends VolumeKind>(kind: Kind): VolumeOfKind<Kind>;
export function create(kind: VolumeKind): Volume {
  if (kind === 'sphere') return createSphere();
  if (kind === 'aabb') return createAabb();
  if (kind === 'obb') return createObb();
  throw unknownKind(kind);
}

/** Makes the volume hold nothing. */
export function setEmpty<T extends Volume>(volume: T): T {
  if (volume.kind === 'sphere') createSphere(ORIGIN, -1, volume);
  else if (volume.kind === 'aabb') createAabb(HIGHEST, LOWEST, volume);
  else createObb(ORIGIN, NO_EXTENTS, NO_ROTATION, volume);
  return volume;
}

/** Makes the volume hold all of space. */
export function setInfinite<T extends Volume>(volume: T): T {
  if (volume.kind === 'sphere') createSphere(ORIGIN, Infinity, volume);
  else if (volume.kind === 'aabb') createAabb(LOWEST, HIGHEST, volume);
  else createObb(ORIGIN, HIGHEST, NO_ROTATION, volume);
  return volume;
}

/** A single point is not empty. A size that is NaN is. */
export function isEmpty(volume: Volume): boolean {
  switch (volume.kind) {
    case 'sphere':
      return !(volume.radius >= 0);
    case 'aabb':
      return !(volume.min[0] <= volume.max[0] && volume.min[1] <= volume.max[1] && volume.min[2] <= volume.max[2]);
    case 'obb':
      return !(volume.halfExtents[0] >= 0 && volume.halfExtents[1] >= 0 && volume.halfExtents[2] >= 0);
    default:
      throw unknownKind((volume as Volume).kind);
  }
}

/** Whether the volume goes on for ever in any direction. */
export function isInfinite(volume: Volume): boolean {
  if (isEmpty(volume)) return false;
  if (volume.kind === 'sphere') return volume.radius === Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const size = volume.kind === 'obb' ? volume.halfExtents[axis] : volume.max[axis] - volume.min[axis];
    if (size === Infinity) return true;
  }
  return false;
}
