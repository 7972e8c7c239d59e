export {
  assetById,
  assetId,
  assetsOfKind,
  assetVersion,
  offerAsset,
  onAssetReleased,
  type AssetKind,
} from './asset.ts';
