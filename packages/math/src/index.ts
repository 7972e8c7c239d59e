export * from './public.ts';
export { roundDown, roundUp } from './volumes/rounding.ts';
