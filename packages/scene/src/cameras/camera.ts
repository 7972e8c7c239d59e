import { assetRef, defineComponent, f32, i32, u32, u8 } from '@tickwork/core';
import { Transform } from '../transforms/transform.ts';

/** Looks down its entity's −Z axis, and ignores its scale. */
export const Camera = defineComponent(
  'Camera',
  {
    /** The vertical field of view in radians, or 0 for an orthographic camera. */
    fov: f32(Math.PI / 3),
    /** The height of an orthographic view, in metres. */
    height: f32(10),
    near: f32(0.1),
    far: f32(Infinity),
    /** Left, top, width and height, as fractions of the canvas. */
    viewport: f32([0, 0, 1, 1]),
    /** It sees the entities whose layers share a bit with these. */
    layers: u32(0xffffffff),
    /** Higher numbers are drawn later, and so on top. Among equals, higher entities are. */
    order: i32(),
    active: u8(1),
    /** The texture that it draws into, or 0 for the canvas. */
    output: assetRef(),
  },
  { requires: [Transform] },
);
