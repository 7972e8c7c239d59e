export { releaseUnusedAssets } from './asset.ts';
