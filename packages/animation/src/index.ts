export * from './public.ts';
export { AnimatedNode } from './animator.ts';
export { readInfluences, type Influences } from './bake-mesh.ts';
export { trackWidth } from './clip.ts';
export { findClip } from './lookup.ts';
export { matchTracks } from './match-names.ts';
export { animationPlugin, poseVersion } from './plugin.ts';
export * from './posed-vertices.ts';
export * from './rig.ts';
