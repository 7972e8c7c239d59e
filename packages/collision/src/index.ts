export * from './public.ts';
export { collisionPlugin } from './plugin.ts';
