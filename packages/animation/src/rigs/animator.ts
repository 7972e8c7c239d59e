import {
  assetRef,
  defineComponent,
  defineTag,
  entityLink,
  f32,
  list,
  ownedEntities,
  transient,
  u8,
} from '@tickwork/core';
import { Transform } from '@tickwork/scene';

/** On the root of a model that has joints, morph targets or clips. */
export const Animator = defineComponent(
  'Animator',
  {
    rig: assetRef(),
    /** Scales the speed of everything that it plays, and of its fades. With 0 it stands still. */
    speed: f32(1),
    /** An entity with a `Playback` for each clip that is playing, lowest layer first. */
    playbacks: ownedEntities(),
    /** The entity of each of the rig's nodes that is not a joint. */
    nodes: list(entityLink),
    /** The morph weights under the clips, once the game has set any; until then the rig's. */
    restWeights: list(f32),
    /** 1 until its first tick. */
    isNew: u8(1),
    /**
     * The joints' matrices, then skinning matrices and morph weights where `Deformed` says. Matrices are three rows
     * of four, in the space of this entity. The length is a multiple of four.
     */
    pose: list(f32),
    /** For drawing: the pose of the tick before. Where its length is not that of `pose`, there is none. */
    previousPose: transient(list(f32)),
  },
  { requires: [Transform] },
);

/** An entity whose transform an animator's clips can write. */
export const AnimatedNode = defineComponent(
  'tickwork.AnimatedNode',
  {
    animator: entityLink(),
    /** Which of position (1), rotation (2) and scale (4) were written in the last tick. */
    written: u8(),
  },
  { requires: [Transform] },
);

/** On an entity that a clip or a control refers to. It goes with the entity, so one that takes over the id is left alone. */
export const AnimationTarget = defineTag('tickwork.AnimationTarget');
