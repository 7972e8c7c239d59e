export * from './public.ts';
export { decodeHalf, encodeHalf } from './half-float.ts';
export { createIndexArray, MORPH_CHANNELS, TOPOLOGIES } from './mesh.ts';
export { cornerIndices, primitiveKind, quadIndices } from './topology.ts';
export { elementStart, readValues } from './vertex-buffer.ts';
export { VERTEX_FORMATS } from './vertex-format.ts';
