import { registerAsset, type World } from '@tickwork/core';
import type { Mesh } from '@tickwork/mesh';
import { FOG, MATERIAL, MESH, TEXTURE } from './assets.ts';
import type { Fog } from './fog.ts';
import type { Material } from './material.ts';
import type { Texture } from './texture.ts';

/** Lets a world load snapshots, saved games and replays that use assets which it has not used itself. */
export function registerAssets(world: World, ...assets: (Mesh | Material | Texture | Fog)[]): void {
  for (const asset of assets) {
    const has = (key: string): boolean => typeof asset === 'object' && asset !== null && key in asset;
    if (has('attributes')) registerAsset(world, MESH, asset as Mesh);
    else if (has('emissive')) registerAsset(world, MATERIAL, asset as Material);
    else if (has('image')) registerAsset(world, TEXTURE, asset as Texture);
    else if (has('near')) registerAsset(world, FOG, asset as Fog);
    else throw new Error('registerAssets takes meshes, materials, textures and fog. For a model, use registerModels.');
  }
}
