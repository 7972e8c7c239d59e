export { bakeModel, type PoseOptions } from './bake-model.ts';
export * from './model-info.ts';
export type * from './model.ts';
export * from './spawn-model.ts';
