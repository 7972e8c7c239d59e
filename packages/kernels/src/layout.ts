// Layouts that TypeScript and the kernels share. This file is compiled as both, so it holds only integer constants.

/** The kernels' constants lie below this address; the caller owns the rest. */
export const STATIC_BYTES = 65536;
/** Where those of the collision kernels start. */
export const COLLISION_STATIC_AT = 8192;

/** An affine matrix is three rows of four floats: `xAxis.x yAxis.x zAxis.x position.x`, then the same for y and z. */
export const AFFINE_FLOATS = 12;
export const AFFINE_BYTES = 48;

/** A world matrix is computed from this many columns: position, rotation, scale and parent. */
export const TRANSFORM_INPUTS = 11;

/** An entity's list is two words: its address, then its number of elements. */
export const SPAN_WORDS = 2;

/** A box is two vectors: its least corner and a zero, then its greatest corner and a zero. */
export const BOX_FLOATS = 8;
export const BOX_BYTES = 32;

/** Values of `Bounds.kind`. */
export const VOLUME_AABB = 0;
export const VOLUME_SPHERE = 1;
export const VOLUME_OBB = 2;
