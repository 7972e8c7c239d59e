import type { VertexBuffer } from './buffers/vertex-buffer.ts';

export const TOPOLOGIES = [
  'triangles',
  'triangle-strip',
  'triangle-fan',
  'quads',
  'quad-strip',
  'lines',
  'line-strip',
  'line-loop',
  'points',
] as const;

/** How a run of vertices makes shapes, as in OpenGL. Front faces run anticlockwise. */
export type Topology = (typeof TOPOLOGIES)[number];

export type IndexArray = Uint16Array | Uint32Array;

/** What to add to each vertex at a weight of 1. Every array holds x, y and z for each vertex, tangents too. */
export interface MorphTarget {
  name: string;
  positions?: Float32Array;
  normals?: Float32Array;
  tangents?: Float32Array;
}

export const MORPH_CHANNELS = ['positions', 'normals', 'tangents'] as const;

/** Geometry as plain data, which any number of worlds and entities can share. UVs start at an image's top left. */
export interface Mesh {
  name: string;
  topology: Topology;
  /** By meaning (`position`, `normal`, `uv0`…) or custom name. There is always a `position`. */
  attributes: Record<string, VertexBuffer>;
  indices: IndexArray | null;
  morphTargets: MorphTarget[];
  /** Rises with every edit, so whatever is derived from the mesh need only compare this number. */
  version: number;
  /**
   * The `version` at which the topology, indices, morph targets, or the set, sizes or formats of the buffers last
   * changed. After any later edit, `changedRanges` tells all there is to copy.
   */
  layoutVersion: number;
}

export function vertexCount(mesh: Mesh): number {
  return mesh.attributes.position.count;
}

/** The length of the run that the topology reads: the indices if there are any, otherwise the vertices. */
export function cornerCount(mesh: Mesh): number {
  return mesh.indices ? mesh.indices.length : vertexCount(mesh);
}

/** The narrowest array that can index so many vertices. It leaves out 65535, which restarts a strip on a GPU. */
export function createIndexArray(length: number, vertices: number): IndexArray {
  return vertices > 0xffff ? new Uint32Array(length) : new Uint16Array(length);
}

export function toIndexArray(indices: ArrayLike<number>, vertices: number): IndexArray {
  const array = createIndexArray(indices.length, vertices);
  array.set(indices);
  return array;
}

/** How an error names a mesh. */
export function describeMesh(mesh: { name?: string }): string {
  return mesh.name ? `Mesh ${JSON.stringify(mesh.name)}` : 'Mesh';
}

/** The named buffer, or an error that lists the ones there are. */
export function requireAttribute(mesh: Mesh, name: string): VertexBuffer {
  if (Object.hasOwn(mesh.attributes, name)) return mesh.attributes[name];
  const names = Object.keys(mesh.attributes).join(', ');
  throw new Error(`${describeMesh(mesh)} has no attribute ${JSON.stringify(name)}. It has: ${names}.`);
}
