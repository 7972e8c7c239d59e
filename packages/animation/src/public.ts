export { Animator } from './animator.ts';
export { findMissingTargets } from './bind-clip.ts';
export * from './blend-space.ts';
export * from './blend.ts';
export * from './build-clip.ts';
export { ClipEventFired, ClipFinished, ClipLooped, type ClipNotice } from './clip-events.ts';
export {
  createClip,
  type Clip,
  type ClipEvent,
  type ClipOptions,
  type FieldTrack,
  type FieldTrackOptions,
  type Interpolation,
  type Track,
  type TrackOptions,
  type TrackProperty,
} from './clip.ts';
export { ease, type Easing } from './easing.ts';
export * from './keyframes.ts';
export type { ClipRef } from './lookup.ts';
export type { JointMask } from './mask.ts';
export { jumpToFrame, play, type FrameOptions } from './play.ts';
export type { PlaybackOptions, PlayOptions } from './playback-options.ts';
export { Playback, type LoopMode } from './playback.ts';
export * from './playbacks.ts';
export { updatePose } from './plugin.ts';
export * from './run-state-machine.ts';
export * from './set-frames.ts';
export * from './state-machine.ts';
export * from './add-animator.ts';
export * from './joints.ts';
export * from './morph-weights.ts';
export * from './retarget.ts';
export * from './root-motion.ts';
export * from './set-joint-control.ts';
