export { assetById, assetId, assetsOfKind, assetVersion, offerAsset, onAssetReleased, registerAsset } from './asset.ts';
export { keyOf, type AssetKind } from './key.ts';
