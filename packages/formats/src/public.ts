export { FileError } from './file-error.ts';
export type { SideFiles } from './files/side-files.ts';
export type { FileData, FileSource } from './files/source.ts';
export type { LoadProgress } from './files/transfer.ts';
export { DEFAULT_LOAD_LIMITS, type LoadLimits } from './limits.ts';
export { createLoadCache, type LoadCache, releaseAsset } from './load-cache.ts';
export { loadModel, type ModelLoadOptions } from './load-model.ts';
export type { LoadOptions } from './reading.ts';
