export {
  assetById,
  assetId,
  assetsOfKind,
  assetTableOf,
  assetVersion,
  offerAsset,
  onAssetReleased,
  registerAsset,
  type AssetOrigin,
} from './asset.ts';
export {
  addAssetCodecs,
  type AnyAssetKind,
  type AssetCodec,
  type FollowReference,
  type ReferToAsset,
} from './codec.ts';
export { holdAssets, type AssetOfKind } from './hold.ts';
export { isFromFile, keyOf, markFromFile, splitKey, type AssetKind } from './key.ts';
export { snapshotWithAssets } from '../history/embed-assets.ts';
export { listNeededAssets, type NeededAsset } from '../history/needed-assets.ts';
export { releaseAssets } from './release.ts';
