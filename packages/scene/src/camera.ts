import { defineComponent, f32 } from '@tickwork/core';
import { Transform } from './transform.ts';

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
  },
  { requires: [Transform] },
);
