import {
  addComponent,
  checkComponent,
  columns,
  defineComponent,
  u32,
  warnOptionNames,
  type Entity,
  type World,
} from '@tickwork/core';
import { listSubtree, Transform } from '@tickwork/scene';

export const ALL_LAYERS = 0xffffffff;

/** An entity without it is in layer 0. */
export const CollisionLayers = defineComponent('CollisionLayers', {
  /** A bit for each of the 32 layers that the entity is in. */
  layers: u32(1),
  /** The layers that its collider touches. Two colliders touch only if each is in the other's mask. */
  mask: u32(ALL_LAYERS),
});

/** Layers are numbered from 0 to 31. */
export interface CollisionLayerOptions {
  /** The layers to be in. The default is layer 0. */
  layers?: readonly number[];
  /** The layers to touch. The default is all of them. */
  mask?: readonly number[];
}

export function layerBits(action: string, layers: readonly number[] | undefined): number | undefined {
  if (layers === undefined) return undefined;
  if (!Array.isArray(layers) || layers.some((layer) => (layer & 31) !== layer))
    throw new Error(`${action}: layers are a list of whole numbers from 0 to 31, not ${JSON.stringify(layers)}.`);
  return layers.reduce((mask, layer) => mask | (1 << layer), 0) >>> 0;
}

/** Sets the layers or the mask of an entity and of the descendants that it has now. */
export function setCollisionLayers(world: World, root: Entity, options: CollisionLayerOptions): void {
  warnOptionNames('setCollisionLayers', options, ['layers', 'mask']);
  checkComponent(world, root, Transform, 'setCollisionLayers');
  const layers = layerBits('setCollisionLayers', options.layers);
  const mask = layerBits('setCollisionLayers', options.mask);
  for (const entity of listSubtree(columns(world, Transform), root)) {
    addComponent(world, entity, CollisionLayers, { layers, mask });
  }
}
