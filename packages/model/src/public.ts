export { bakeModel, type PoseOptions } from './bake-model.ts';
export { getColoration, getColorations, setColoration } from './colorations.ts';
export * from './create-model.ts';
export * from './derive-model.ts';
export { getModelInfo, type ModelInfo } from './model-info.ts';
export type { ModelOptions, NodeOptions, NodeSource, PartOptions } from './model-options.ts';
export type * from './model.ts';
export * from './spawn-model.ts';
export * from './skinned-model.ts';
