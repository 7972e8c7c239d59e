export { Animator } from './animator.ts';
export {
  createClip,
  type Clip,
  type Interpolation,
  type Track,
  type TrackOptions,
  type TrackProperty,
} from './clip.ts';
export type { ClipRef } from './lookup.ts';
export * from './play.ts';
export { Playback, type LoopMode } from './playback.ts';
export { updatePose } from './plugin.ts';
