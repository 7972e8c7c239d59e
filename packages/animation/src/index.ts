export * from './public.ts';
export { AnimatedNode } from './rigs/animator.ts';
export { readInfluences, type Influences } from './baking/bake-mesh.ts';
export { trackWidth } from './clips/clip.ts';
export { findClip } from './rigs/lookup.ts';
export { matchTracks } from './retargeting/match-names.ts';
export { animationPlugin, poseVersion } from './plugin.ts';
export * from './pose/posed-vertices.ts';
export * from './rigs/rig.ts';
