export { composeMatrix, decomposeMatrix } from './compose.ts';
export * as exact from './exact/index.ts';
export * as quat from './quat/index.ts';
export * from './random.ts';
export type * from './types.ts';
export * from './vectors.ts';
