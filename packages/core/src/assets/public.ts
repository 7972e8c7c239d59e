export { releaseUnusedAssets } from './release.ts';
