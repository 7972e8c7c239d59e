export { readAttribute } from './attributes.ts';
export { changedRanges, type ElementRange, markChanged } from './changes.ts';
export { checkMesh } from './check-mesh.ts';
export {
  type AttributeSource,
  createMesh,
  type MeshOptions,
  type MorphTargetOptions,
  rebuildMesh,
} from './create-mesh.ts';
export { type MeshBounds, meshBounds, meshCenter, meshRadius } from './measure.ts';
export { type IndexArray, type Mesh, type MorphTarget, type Topology, vertexCount } from './mesh.ts';
export { lineIndices, triangleCount, triangleIndices } from './topology.ts';
export {
  type BufferUsage,
  checkVertexBuffer,
  createVertexBuffer,
  type VertexBuffer,
  type VertexBufferOptions,
  type VertexValues,
} from './vertex-buffer.ts';
export type { VertexArray, VertexFormat } from './vertex-format.ts';
