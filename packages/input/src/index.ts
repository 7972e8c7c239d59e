export * from './public.ts';
export { inputPlugin } from './plugin.ts';
export { countWheelClicks } from './browser/wheel.ts';
export { listenToElement, prepareGamepads } from './browser/listen-element.ts';
