export * from './public.ts';
export { bakeNearOrigin } from './bake-model.ts';
export { visitVertices } from './model-info.ts';
export * from './validate.ts';
export { PALETTE } from './colorations.ts';
export * from './model-assets.ts';
