export * from './public.ts';
export { holdPose } from './bake-model.ts';
export * from './validate.ts';
