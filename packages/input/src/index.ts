export * from './public.ts';
export { inputPlugin } from './plugin.ts';
export { readWheel } from './browser/wheel.ts';
