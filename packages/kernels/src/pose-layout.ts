// The layout of a local pose, which TypeScript and the kernels share. Compiled as both, so only integer constants.

/**
 * Nodes come in groups of four, one in each lane. A group is ten vectors: x, y and z of the position, the four parts
 * of the rotation, and x, y and z of the scale. After the last group come the morph weights, four to a vector.
 */
export const GROUP_VECTORS = 10;
export const POSITION_VECTOR = 0;
export const ROTATION_VECTOR = 3;
export const SCALE_VECTOR = 7;

/** Values of `TrackBatch.interpolation`. */
export const KEYS_STEP = 0;
export const KEYS_LINEAR = 1;
export const KEYS_CUBIC = 2;

/** What `skinVectors` is given. */
export const SKIN_POSITIONS = 0;
export const SKIN_NORMALS = 1;
export const SKIN_TANGENTS = 2;
