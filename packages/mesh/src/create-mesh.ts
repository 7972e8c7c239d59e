import { warnOptionNames } from '@tickwork/core';
import { markChanged } from './buffers/changes.ts';
import { checkIndices, checkMesh, withMeshName } from './check-mesh.ts';
import { MORPH_CHANNELS, toIndexArray } from './mesh.ts';
import type { IndexArray, Mesh, MorphTarget, Topology } from './mesh.ts';
import { allowedComponents, createVertexBuffer, flatten, isNested } from './buffers/vertex-buffer.ts';
import type { VertexBuffer, VertexBufferOptions, VertexValues } from './buffers/vertex-buffer.ts';
import { formatOf, VERTEX_FORMATS } from './buffers/vertex-format.ts';

/** A buffer, its description, or only its values, whose width then follows from the number of vertices. */
export type AttributeSource = VertexValues | Omit<VertexBufferOptions, 'name'>;

export interface MorphTargetOptions {
  name?: string;
  positions?: VertexValues;
  normals?: VertexValues;
  tangents?: VertexValues;
}

/** Typed arrays are used in place, not copied. */
export interface MeshOptions {
  name?: string;
  /** `triangles` by default. */
  topology?: Topology;
  /** May be left out only if `attributes` has a `position`. */
  positions?: AttributeSource;
  normals?: AttributeSource;
  /** x, y, z, and the sign of the bitangent. */
  tangents?: AttributeSource;
  /** Linear RGB or RGBA. */
  colors?: AttributeSource;
  /** The set `uv0`. Further sets go in `attributes`. */
  uvs?: AttributeSource;
  /** Any number for each vertex; they are dealt into sets of four. */
  joints?: AttributeSource;
  weights?: AttributeSource;
  indices?: VertexValues | null;
  attributes?: Record<string, AttributeSource | undefined>;
  morphTargets?: readonly MorphTargetOptions[];
}

export function isDescription(source: AttributeSource): source is Omit<VertexBufferOptions, 'name'> {
  return typeof source === 'object' && source !== null && 'data' in source;
}

export function toBuffer(name: string, source: AttributeSource, vertices: number): VertexBuffer {
  const options: VertexBufferOptions = isDescription(source) ? { ...source, name } : { name, data: source };
  const { data, stride, offset, instanceSpan } = options;
  if (!isNested(data) && !stride && !offset && !instanceSpan) {
    const width = (data as ArrayLike<number>)?.length / vertices;
    if (allowedComponents(name).includes(width)) options.components ??= width;
  }
  if (name.startsWith('joints') && Array.isArray(data)) options.format ??= 'uint16';
  return createVertexBuffer(options);
}

/** Deals joints or weights into sets of four for each vertex, padded with zeros. */
function influenceSets(kind: string, source: AttributeSource, vertices: number): [string, AttributeSource][] {
  if (isDescription(source)) return [[`${kind}0`, source]];
  const values = flatten(source, kind);
  const width = values.length / vertices;
  if (width === 4 || !Number.isInteger(width) || width === 0) return [[`${kind}0`, source]];
  const stored = formatOf(values);
  return Array.from({ length: Math.ceil(width / 4) }, (_, set) => {
    const data = stored ? new VERTEX_FORMATS[stored].array(vertices * 4) : new Array<number>(vertices * 4).fill(0);
    for (let vertex = 0; vertex < vertices; vertex++) {
      for (let slot = set * 4; slot < Math.min(width, set * 4 + 4); slot++) {
        data[vertex * 4 + (slot % 4)] = values[vertex * width + slot];
      }
    }
    return [kind + set, data];
  });
}

function toAttributes(options: MeshOptions): Record<string, VertexBuffer> {
  const positions = options.positions ?? options.attributes?.position;
  if (!positions) throw new Error('there are no positions.');
  const position = toBuffer('position', positions, NaN);
  const attributes: Record<string, VertexBuffer> = { position };
  const sources = [
    ...Object.entries({ normal: options.normals, tangent: options.tangents, color: options.colors, uv0: options.uvs }),
    ...(options.joints ? influenceSets('joints', options.joints, position.count) : []),
    ...(options.weights ? influenceSets('weights', options.weights, position.count) : []),
    ...Object.entries(options.attributes ?? {}).filter(([name]) => name !== 'position' || options.positions),
  ];
  for (const [name, source] of sources) {
    if (!source) continue;
    if (Object.hasOwn(attributes, name)) throw new Error(`"${name}" is given twice.`);
    attributes[name] = toBuffer(name, source, position.count);
  }
  return attributes;
}

function toIndices(source: VertexValues | null | undefined, vertices: number): IndexArray | null {
  if (!source) return null;
  if (source instanceof Uint16Array || source instanceof Uint32Array) return source;
  const indices = flatten(source, 'indices');
  // Checked before narrowing, which would wrap a bad index into range.
  checkIndices(indices, vertices);
  return toIndexArray(indices, vertices);
}

function toMorphTarget(options: MorphTargetOptions): MorphTarget {
  warnOptionNames('createMesh: a morph target', options, ['name', ...MORPH_CHANNELS]);
  const target: MorphTarget = { name: options.name ?? '' };
  for (const channel of MORPH_CHANNELS) {
    const deltas = options[channel];
    if (deltas) target[channel] = deltas instanceof Float32Array ? deltas : new Float32Array(flatten(deltas, channel));
  }
  return target;
}

export function createMesh(options: MeshOptions): Mesh {
  // A whole mesh is fine as the options.
  if (!Object.hasOwn(options, 'layoutVersion'))
    warnOptionNames('createMesh', options, [
      'name',
      'topology',
      'positions',
      'normals',
      'tangents',
      'colors',
      'uvs',
      'joints',
      'weights',
      'indices',
      'attributes',
      'morphTargets',
    ]);
  const mesh = withMeshName(options, (): Mesh => {
    const attributes = toAttributes(options);
    return {
      name: options.name ?? '',
      topology: options.topology ?? 'triangles',
      attributes,
      indices: toIndices(options.indices, attributes.position.count),
      morphTargets: options.morphTargets?.map(toMorphTarget) ?? [],
      version: 0,
      layoutVersion: 0,
    };
  });
  checkMesh(mesh);
  return mesh;
}

/**
 * Gives a mesh new geometry of any size, from options or from another mesh, whose arrays it then shares. Everything
 * that uses the mesh follows. After an error the mesh is as it was.
 */
export function rebuildMesh(mesh: Mesh, source: MeshOptions | Mesh): Mesh {
  const { topology, attributes, indices, morphTargets } = createMesh({
    topology: mesh.topology,
    ...source,
    name: mesh.name,
  });
  Object.assign(mesh, { topology, attributes, indices, morphTargets });
  markChanged(mesh);
  return mesh;
}
