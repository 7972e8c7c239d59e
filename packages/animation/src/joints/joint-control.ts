// What changes joints after the clips have posed them. Each control is an entity that its animator owns.
import { defineComponent, entityLink, f32, u32, u8 } from '@tickwork/core';

/** Values of `JointControl.kind`, in the order in which they act: a limb reaches from wherever the body has turned. */
export const OVERRIDE = 0;
export const LOOK_AT = 1;
export const TWO_BONE_IK = 2;

export const JointControl = defineComponent('tickwork.JointControl', {
  kind: u8(),
  /** Its slot in the rig. */
  joint: u32(),
  weight: f32(1),
  /** Which of position (1), rotation (2) and scale (4) it sets. */
  properties: u8(),
  /** An override's values, relative to the joint's parent. For the other kinds, the target's, in the world. */
  position: f32([0, 0, 0]),
  rotation: f32([0, 0, 0, 1]),
  scale: f32([1, 1, 1]),
  additive: u8(),
  /** If not 0, this entity's place stands for `position`. */
  target: entityLink(),
  /** The joint's axis that looks, or the point in the world that a limb bends toward. */
  aim: f32([0, 0, 1]),
  hasPole: u8(),
  poleTarget: entityLink(),
  maxAngle: f32(Math.PI),
});

export const HAS_POSITION = 1;
export const HAS_ROTATION = 2;
export const HAS_SCALE = 4;
