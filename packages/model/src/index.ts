export * from './public.ts';
export { visitVertices } from './model-info.ts';
export * from './validate.ts';
