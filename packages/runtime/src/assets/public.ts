export { getAsset, getAssetId } from './asset-ids.ts';
export { defineAssets, type AssetGroup, type LoadedAsset, type LoadedAssets } from './define-assets.ts';
export { loadAssets, unloadAssets, type LoadAssetsOptions } from './load-assets.ts';
export { loadAssetsFor } from './load-assets-for.ts';
