export { Animator } from './rigs/animator.ts';
export { findMissingTargets } from './clips/bind-clip.ts';
export * from './playback/blend-space.ts';
export * from './playback/blend.ts';
export * from './clips/build-clip.ts';
export { ClipEventFired, ClipFinished, ClipLooped, type ClipNotice } from './clips/clip-events.ts';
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
} from './clips/clip.ts';
export { ease, type Easing } from './clips/easing.ts';
export * from './clips/keyframes.ts';
export type { ClipRef } from './rigs/lookup.ts';
export type { JointMask } from './rigs/mask.ts';
export { jumpToFrame, play, type FrameOptions } from './playback/play.ts';
export type { PlaybackOptions, PlayOptions } from './playback/playback-options.ts';
export { Playback, type LoopMode } from './playback/playback.ts';
export * from './playback/playbacks.ts';
export { updatePose } from './plugin.ts';
export * from './state-machines/run-state-machine.ts';
export * from './clips/set-frames.ts';
export * from './state-machines/state-machine.ts';
export * from './rigs/add-animator.ts';
export * from './joints/joints.ts';
export * from './rigs/morph-weights.ts';
export * from './retargeting/retarget.ts';
export * from './root-motion/root-motion.ts';
export * from './joints/set-joint-control.ts';
