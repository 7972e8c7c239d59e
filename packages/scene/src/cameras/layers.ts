import { addComponent, checkAlive, columns, defineComponent, u32, type Entity, type World } from '@tickwork/core';
import { findOwner } from '../hierarchy/hierarchy.ts';
import { Transform } from '../transforms/transform.ts';

/** The layers of a subtree, one bit each. An entity with none above it is on layer 0 alone. */
export const CameraLayers = defineComponent('CameraLayers', { mask: u32(1) }, { requires: [Transform] });

export function layerMask(action: string, layers: readonly number[]): number {
  if (!Array.isArray(layers) || layers.some((layer) => (layer & 31) !== layer))
    throw new Error(`${action}: layers are a list of whole numbers from 0 to 31, not ${JSON.stringify(layers)}.`);
  return layers.reduce((mask, layer) => mask | (1 << layer), 0) >>> 0;
}

/** Puts a subtree on some of the layers 0 to 31. A camera draws it if it sees any of them. */
export function setCameraLayers(world: World, entity: Entity, layers: readonly number[]): void {
  checkAlive(world, entity, 'setCameraLayers');
  addComponent(world, entity, CameraLayers, { mask: layerMask('setCameraLayers', layers) });
}

export function layersOf(world: World, entity: Entity): number {
  const owner = findOwner(world, entity, CameraLayers);
  return owner ? columns(world, CameraLayers).mask[owner] : 1;
}
