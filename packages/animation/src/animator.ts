import { assetRef, defineComponent, f32, list, ownedEntities, transient } from '@tickwork/core';
import { Transform } from '@tickwork/scene';

/** On the root of a model that has joints, morph targets or clips. */
export const Animator = defineComponent(
  'Animator',
  {
    rig: assetRef(),
    /** Scales the speed of everything that it plays. */
    speed: f32(1),
    /** An entity with a `Playback` for each clip that is playing. */
    playbacks: ownedEntities(),
    /**
     * Skinning matrices and morph weights, where `Deformed` says, then the joints' own matrices. Matrices are three
     * rows of four, in the space of this entity. The length is a multiple of four.
     */
    pose: list(f32),
    /** For drawing: the pose of the tick before. Where its length is not that of `pose`, there is none. */
    previousPose: transient(list(f32)),
  },
  { requires: [Transform] },
);
