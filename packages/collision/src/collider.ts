import {
  columns,
  createStruct,
  defineComponent,
  engineOf,
  perWorld,
  type ComponentType,
  type World,
} from '@tickwork/core';
import { ColliderColumns } from '@tickwork/kernels';
import { Transform } from '@tickwork/scene';
import { CollisionLayers } from './layers.ts';
import { COLLIDER_FIELDS, type Colliders } from './collider-fields.ts';
import { optionalStepsOf } from './optional-steps.ts';
import { createDetector } from './overlaps.ts';
import { createIndex } from './trees/entity-index.ts';

export { ColliderShape, type Colliders } from './collider-fields.ts';

/** The shape that an entity collides as. It moves, turns and scales with the entity. */
export const Collider: ComponentType<typeof COLLIDER_FIELDS> = defineComponent('Collider', COLLIDER_FIELDS, {
  requires: [Transform, CollisionLayers],
  setUp: ({ world }) => void (optionalStepsOf(world).detectOverlaps = createDetector(world, Collider, collidersOf)),
  onAdd: (world, entity) => collidersOf(world).index.markStale(entity),
});

export const collidersOf: (world: World) => Colliders = perWorld((world) => {
  const { heap, reserveColumn } = engineOf(world);
  const own = columns(world, Collider);
  const { layers, mask } = columns(world, CollisionLayers);
  const address = createStruct(heap, ColliderColumns, { ...own, isStatic: own.static, mask, balls: reserveColumn(4) });
  const watched = [own.shape, own.center, own.radius, own.height, own.size, own.mesh, own.static, layers, mask];
  const index = createIndex(world, { component: Collider, setting: 'collidable', colliders: address, watched });
  return { index, columns: own, address };
});
