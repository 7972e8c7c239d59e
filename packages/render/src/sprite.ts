import { addComponent, perWorld, warnOptionNames, type Entity, type World } from '@tickwork/core';
import { createMesh, type Mesh } from '@tickwork/mesh';
import {
  checkVector,
  createMaterial,
  setScale,
  setSceneState,
  spawnMesh,
  type Material,
  type Texture,
} from '@tickwork/scene';
import { Billboard, SpriteRegion } from './components.ts';

export interface SpriteOptions {
  /** It becomes the entity's scale, in metres; or in pixels, once pinned to the screen. */
  size?: number | readonly [width: number, height: number];
  /** The part of the texture to show: left, top, width and height, from 0 to 1. */
  region?: readonly [number, number, number, number];
  /** Whether it turns to face the camera. */
  billboard?: boolean;
}

/** A square of side 1 that faces +Z. */
export const unitSquareOf: (world: World) => Mesh = perWorld(() =>
  createMesh({
    name: 'sprite',
    topology: 'quads',
    positions: [-0.5, -0.5, 0, 0.5, -0.5, 0, 0.5, 0.5, 0, -0.5, 0.5, 0],
    normals: [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1],
    uvs: [0, 1, 1, 1, 1, 0, 0, 0],
  }),
);

const materialsOf = perWorld(() => new WeakMap<Texture, Material>());

function materialFor(world: World, colorMap: Texture): Material {
  const materials = materialsOf(world);
  if (!materials.has(colorMap))
    materials.set(
      colorMap,
      createMaterial({ name: 'sprite', colorMap, unlit: true, alphaMode: 'blend', doubleSided: true }),
    );
  return materials.get(colorMap)!;
}

/** A flat image: a texture, unlit and blended, or any material. Sprites that share one are drawn together. */
export function spawnSprite(world: World, look: Texture | Material, options: SpriteOptions = {}): Entity {
  warnOptionNames('spawnSprite', options, ['size', 'region', 'billboard']);
  const { size = 1, region, billboard = true } = options;
  const scale = typeof size === 'number' ? [size, size] : size;
  if (typeof look !== 'object' || look === null || !('image' in look || 'emissive' in look))
    throw new Error('spawnSprite: expected a texture, from createTexture, or a material.');
  checkVector('spawnSprite', scale, 2);
  if (region) checkVector('spawnSprite', region, 4);
  const sprite = spawnMesh(world, unitSquareOf(world), 'image' in look ? materialFor(world, look) : look);
  addComponent(world, sprite, SpriteRegion, { region });
  if (billboard) addComponent(world, sprite, Billboard);
  setScale(world, sprite, [scale[0], scale[1], 1]);
  // The simulation does not know which way a billboard faces.
  setSceneState(world, sprite, { castShadows: false, collidable: false, pickable: billboard ? false : 'inherit' });
  return sprite;
}
