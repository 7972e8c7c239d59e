import { addComponent, checkComponent, columns, defineComponent, u32, type Entity, type World } from '@tickwork/core';
import { listSubtree, Transform } from '@tickwork/scene';

export const ALL_LAYERS = 0xffffffff;

/** An entity without it is in the first layer. */
export const CollisionLayers = defineComponent('CollisionLayers', {
  /** A bit for each of the 32 layers that the entity is in. */
  layers: u32(1),
  /** The layers that its collider touches. Two colliders touch only if each is in the other's mask. */
  mask: u32(ALL_LAYERS),
});

export interface LayerOptions {
  layers?: number;
  mask?: number;
}

export function checkLayers(action: string, name: string, bits: number | undefined): void {
  if (bits !== undefined && bits !== bits >>> 0 && bits !== (bits | 0))
    throw new Error(`${action}: ${name} must be 32 bits, such as 0b101 or 1 << 2, not ${String(bits)}.`);
}

/** Sets the layers or the mask of an entity and of the descendants that it has now. */
export function setCollisionLayers(world: World, root: Entity, { layers, mask }: LayerOptions): void {
  checkComponent(world, root, Transform, 'setCollisionLayers');
  checkLayers('setCollisionLayers', 'layers', layers);
  checkLayers('setCollisionLayers', 'mask', mask);
  for (const entity of listSubtree(columns(world, Transform), root)) {
    addComponent(world, entity, CollisionLayers, { layers, mask });
  }
}
