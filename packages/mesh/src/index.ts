export * from './public.ts';
export { decodeHalf, encodeHalf } from './buffers/half-float.ts';
export { createIndexArray, MORPH_CHANNELS, TOPOLOGIES } from './mesh.ts';
export { cornerIndices, primitiveKind, quadIndices } from './operations/topology.ts';
export { elementStart, readValues } from './buffers/vertex-buffer.ts';
export { VERTEX_FORMATS } from './buffers/vertex-format.ts';
