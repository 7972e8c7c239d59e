import {
  assetRef,
  columns,
  createStruct,
  defineComponent,
  engineOf,
  f32,
  perWorld,
  u8,
  type Columns,
  type Component,
  type World,
} from '@tickwork/core';
import { ColliderColumns, SHAPE_BOX, SHAPE_CAPSULE, SHAPE_MESH, SHAPE_SPHERE, SHAPE_TERRAIN } from '@tickwork/kernels';
import { Transform } from '@tickwork/scene';
import { CollisionLayers } from './layers.ts';
import { colliderLink } from './links.ts';
import { createDetector } from './overlaps.ts';
import { createIndex, type Index } from './trees/entity-index.ts';

/** Values of `Collider.shape`. They are part of the stored formats. */
export const ColliderShape = {
  sphere: SHAPE_SPHERE,
  box: SHAPE_BOX,
  capsule: SHAPE_CAPSULE,
  mesh: SHAPE_MESH,
  terrain: SHAPE_TERRAIN,
} as const;

const FIELDS = {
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

/** The shape that an entity collides as. It moves, turns and scales with the entity. */
export const Collider: Component<typeof FIELDS> = defineComponent('Collider', FIELDS, {
  requires: [Transform, CollisionLayers],
  onAdd: (world, entity) => collidersOf(world).index.markStale(entity),
});

export interface Colliders {
  readonly index: Index;
  readonly columns: Columns<typeof FIELDS>;
  /** Of a `ColliderColumns`. */
  readonly address: number;
}

export const collidersOf: (world: World) => Colliders = perWorld((world) => {
  const { heap, reserveColumn } = engineOf(world);
  const own = columns(world, Collider);
  const { layers, mask } = columns(world, CollisionLayers);
  const address = createStruct(heap, ColliderColumns, { ...own, isStatic: own.static, mask, balls: reserveColumn(4) });
  const watched = [own.shape, own.center, own.radius, own.height, own.size, own.mesh, own.static, layers, mask];
  const index = createIndex(world, { component: Collider, setting: 'collidable', colliders: address, watched });
  return { index, columns: own, address };
});

colliderLink.bind = perWorld((world) => {
  columns(world, Collider);
  return createDetector(world, Collider, collidersOf);
});
