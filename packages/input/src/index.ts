export * from './public.ts';
export { inputPlugin } from './plugin.ts';
export { countWheelClicks } from './browser/wheel.ts';
