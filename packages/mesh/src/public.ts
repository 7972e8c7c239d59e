export { readAttribute } from './buffers/attributes.ts';
export * from './operations/aura.ts';
export { boxMesh, type BoxMeshOptions, planeMesh, type PlaneMeshOptions } from './primitives/box.ts';
export { changedRanges, type ElementRange, markChanged } from './buffers/changes.ts';
export { checkMesh } from './check-mesh.ts';
export * from './operations/colors.ts';
export {
  type AttributeSource,
  createMesh,
  type MeshOptions,
  type MorphTargetOptions,
  rebuildMesh,
} from './create-mesh.ts';
export * from './sweeps/curves.ts';
export {
  cloneVertexBuffer,
  convertVertexBuffer,
  interleaveVertexBuffers,
  truncateVertexBuffer,
} from './buffers/derive-buffers.ts';
export { copyElements, readElement, removeAttribute, setAttribute, writeElements } from './buffers/edit-buffers.ts';
export * from './sweeps/extrusion.ts';
export type { HeightChannel, HeightImage } from './terrain/height-image.ts';
export { cloneMesh, joinMeshes } from './operations/join.ts';
export * from './sweeps/lathe.ts';
export { type MeshBounds, meshBounds, meshCenter, meshRadius, randomVertex } from './operations/measure.ts';
export { type IndexArray, type Mesh, type MorphTarget, type Topology, vertexCount } from './mesh.ts';
export { computeNormals, type NormalOptions } from './operations/normals.ts';
export * from './terrain/planet.ts';
export * from './primitives/polyhedra.ts';
export * from './primitives/round-shapes.ts';
export { spherifyMesh } from './operations/spherify.ts';
export * from './operations/subdivide.ts';
export { computeTangents, type TangentOptions } from './operations/tangents.ts';
export * from './terrain/terrain-surface.ts';
export * from './terrain/terrain.ts';
export { lineIndices, triangleCount, triangleIndices } from './operations/topology.ts';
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
} from './operations/transform.ts';
export { triangulateMesh } from './operations/triangulate-mesh.ts';
export { triangulateConvex, triangulatePolygon } from './operations/triangulate-polygon.ts';
export * from './sweeps/tube.ts';
export * from './operations/uvs.ts';
export {
  type BufferUsage,
  checkVertexBuffer,
  createVertexBuffer,
  type VertexBuffer,
  type VertexBufferOptions,
  type VertexValues,
} from './buffers/vertex-buffer.ts';
export type { VertexArray, VertexFormat } from './buffers/vertex-format.ts';
export * from './operations/weld.ts';
export { type FlipOptions, flipWinding } from './operations/winding.ts';
export * from './operations/wireframe.ts';
