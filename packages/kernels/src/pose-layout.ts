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
/** Linear keys of a rotation. */
export const KEYS_ARC = 3;

/**
 * Such a key is the rotation, then two vectors for the arc to the next key: the square of its angle, and the angle over
 * its sine. That is negative where the short way leads to the next key's negation.
 */
export const ARC_KEY_VECTORS = 6;
export const ARC_ANGLE_VECTOR = 4;
export const ARC_SCALE_VECTOR = 5;

/** What `skinVectors` is given. */
export const SKIN_POSITIONS = 0;
export const SKIN_NORMALS = 1;
export const SKIN_TANGENTS = 2;
