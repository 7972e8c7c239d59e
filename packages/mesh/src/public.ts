export { readAttribute } from './attributes.ts';
export * from './aura.ts';
export { boxMesh, type BoxMeshOptions, planeMesh, type PlaneMeshOptions } from './box.ts';
export { changedRanges, type ElementRange, markChanged } from './changes.ts';
export { checkMesh } from './check-mesh.ts';
export * from './colors.ts';
export {
  type AttributeSource,
  createMesh,
  type MeshOptions,
  type MorphTargetOptions,
  rebuildMesh,
} from './create-mesh.ts';
export * from './curves.ts';
export {
  cloneVertexBuffer,
  convertVertexBuffer,
  interleaveVertexBuffers,
  truncateVertexBuffer,
} from './derive-buffers.ts';
export { copyElements, readElement, removeAttribute, setAttribute, writeElements } from './edit-buffers.ts';
export * from './extrusion.ts';
export type { HeightChannel, HeightImage } from './height-image.ts';
export { cloneMesh, joinMeshes } from './join.ts';
export * from './lathe.ts';
export { type MeshBounds, meshBounds, meshCenter, meshRadius, randomVertex } from './measure.ts';
export { type IndexArray, type Mesh, type MorphTarget, type Topology, vertexCount } from './mesh.ts';
export { computeNormals, type NormalOptions } from './normals.ts';
export * from './planet.ts';
export * from './polyhedra.ts';
export * from './round-shapes.ts';
export { spherifyMesh } from './spherify.ts';
export * from './subdivide.ts';
export { computeTangents, type TangentOptions } from './tangents.ts';
export * from './terrain-surface.ts';
export * from './terrain.ts';
export { lineIndices, triangleCount, triangleIndices } from './topology.ts';
export {
  centerMesh,
  type MeshAxis,
  rotateMesh,
  scaleMesh,
  swapAxes,
  transformMesh,
  translateMesh,
  worldNormals,
  worldPositions,
} from './transform.ts';
export { triangulateMesh } from './triangulate-mesh.ts';
export { triangulateConvex, triangulatePolygon } from './triangulate-polygon.ts';
export * from './tube.ts';
export * from './uvs.ts';
export {
  type BufferUsage,
  checkVertexBuffer,
  createVertexBuffer,
  type VertexBuffer,
  type VertexBufferOptions,
  type VertexValues,
} from './vertex-buffer.ts';
export type { VertexArray, VertexFormat } from './vertex-format.ts';
export * from './weld.ts';
export { type FlipOptions, flipWinding } from './winding.ts';
export * from './wireframe.ts';
