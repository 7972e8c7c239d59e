import { entityLink, f32, u32, u8 } from '@tickwork/core';

export const ROOT_MOTION_FIELDS = {
  /** Its slot in the rig. */
  joint: u32(),
  /** 0 is the animator itself. */
  target: entityLink(),
  /** A factor on the movement. */
  scale: f32(1),
  /** 1 for each of the animator's axes along which movement is taken, and about which turning is. */
  move: u8([1, 0, 1]),
  turn: u8([0, 1, 0]),
  /** With 0 it is only measured. */
  movesTarget: u8(1),
  turnsTarget: u8(1),
  /** To read only: the last tick's movement, and its turn as a quaternion, in the world's axes. */
  dx: f32(),
  dy: f32(),
  dz: f32(),
  rotation: f32([0, 0, 0, 1]),
};
