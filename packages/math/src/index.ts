export * from './public.ts';
// These take the place of wgpu-matrix's inside the engine, so that only a game which uses that library downloads it.
export * as mat4 from './lean/mat4.ts';
export * as vec3 from './lean/vec3.ts';
export { roundDown, roundUp } from './volumes/rounding.ts';
export { aabbToObb } from './volumes/aabb-to-obb.ts';
