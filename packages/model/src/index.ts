export * from './public.ts';
export { holdPose } from './bake-model.ts';
export { visitVertices } from './model-info.ts';
export * from './validate.ts';
