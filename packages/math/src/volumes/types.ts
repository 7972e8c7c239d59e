import type { Quat, Vec3 } from '../types.ts';

/** Empty when the radius is negative. The radius may be infinite. */
export interface Sphere {
  readonly kind: 'sphere';
  center: Vec3;
  radius: number;
}

/** An axis-aligned box. Empty when `min` is above `max` on any axis. Any side may be at infinity. */
export interface Aabb {
  readonly kind: 'aabb';
  min: Vec3;
  max: Vec3;
}

/** An oriented box. Empty when any half extent is negative. Any half extent may be infinite. */
export interface Obb {
  readonly kind: 'obb';
  center: Vec3;
  halfExtents: Vec3;
  rotation: Quat;
}

export type Volume = Sphere | Aabb | Obb;
export type VolumeKind = Volume['kind'];
export type VolumeOfKind<Kind extends VolumeKind> = Extract<Volume, { kind: Kind }>;
