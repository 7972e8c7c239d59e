import { entityLink, entityRef, f32, f64, u8 } from '@tickwork/core';

export const CHARACTER_FIELDS = {
  radius: f32(0.35),
  height: f32(1.8),
  /** The highest ledge that it walks onto. */
  stepHeight: f32(0.35),
  /** The steepest ground, in radians: 50°, so that a ramp built at 45° is safely within it. */
  slopeLimit: f32((Math.PI * 50) / 180),
  /** The deepest drop that it follows without leaving the ground. */
  snapDistance: f32(0.35),
  gravity: f32(9.81),
  jumpSpeed: f32(5),
  maxFallSpeed: f32(55),

  /** The velocity to walk at, in the world. It holds until the game changes it. */
  moveX: f32(),
  moveZ: f32(),
  /** Set it to jump in this tick, if on the ground. The tick clears it. */
  jump: u8(),
  /** Write it to launch the character. */
  velocityY: f32(),
  /** What `moveCharacter` has asked for in this tick. */
  displacement: f32([0, 0, 0]),

  /** To read only, like all that follow. */
  grounded: u8(),
  hitWall: u8(),
  hitCeiling: u8(),
  /** What it stands on, or 0. */
  ground: entityRef(),
  groundNormal: f32([0, 1, 0]),
  /** How far above its feet it touches the ground: more than 0 on a slope or an edge. */
  groundRise: f32(),
  /** The ground's handle and world matrix in the last tick, which show how it has moved. */
  groundHandle: f64(),
  groundMatrix: f32([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]),
  /** Likewise for its parent. */
  lastParent: entityLink(),
  parentMatrix: f32([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]),
  /** The velocity of the last ground, which it keeps in the air. */
  driftX: f32(),
  driftZ: f32(),
};
