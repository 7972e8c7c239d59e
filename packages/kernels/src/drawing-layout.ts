// Compiled as both TypeScript and AssemblyScript, so it holds only integer constants.

/** Where an entity is drawn: an affine matrix, then the centre and radius of a sphere that holds it. */
export const PLACEMENT_FLOATS = 16;
export const PLACEMENT_BYTES = 64;
