import { assetRef, f32, u8, type Columns } from '@tickwork/core';
import { SHAPE_BOX, SHAPE_CAPSULE, SHAPE_MESH, SHAPE_SPHERE, SHAPE_TERRAIN } from '@tickwork/kernels';
import type { Index } from './trees/entity-index.ts';

/** Values of `Collider.shape`. They are part of the stored formats. */
export const ColliderShape = {
  sphere: SHAPE_SPHERE,
  box: SHAPE_BOX,
  capsule: SHAPE_CAPSULE,
  mesh: SHAPE_MESH,
  terrain: SHAPE_TERRAIN,
} as const;

export const COLLIDER_FIELDS = {
  shape: u8(SHAPE_SPHERE),
  /** Of a sphere, box or capsule, in the entity's own space. */
  center: f32([0, 0, 0]),
  radius: f32(0.5),
  /** Of a capsule along Y, caps included. */
  height: f32(2),
  size: f32([1, 1, 1]),
  /** With 0, a mesh or terrain collider uses the mesh that the entity draws. */
  mesh: assetRef(),
  /** Does not block characters. */
  trigger: u8(),
  /** Two static colliders are never tested against each other. */
  static: u8(),
  /** Its overlaps emit `OverlapStay` in every tick. */
  reportStay: u8(),
};

export interface Colliders {
  readonly index: Index;
  readonly columns: Columns<typeof COLLIDER_FIELDS>;
  /** Of a `ColliderColumns`. */
  readonly address: number;
}
