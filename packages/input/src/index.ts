export * from './public.ts';
export { inputPlugin } from './plugin.ts';
