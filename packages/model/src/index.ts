export * from './public.ts';
export { bakeNearOrigin } from './bake-model.ts';
export { visitVertices } from './model-info.ts';
export * from './validate.ts';
