import { readAttribute } from '../buffers/attributes.ts';
import { withMeshName } from '../check-mesh.ts';
import { createMesh } from '../create-mesh.ts';
import { readExactly } from '../buffers/edit-buffers.ts';
import { createIndexArray, MORPH_CHANNELS, vertexCount } from '../mesh.ts';
import type { IndexArray, Mesh, MorphTarget, Topology } from '../mesh.ts';
import { computeNormals } from './normals.ts';
import { blankLike, gatherElements, mapMorphTargets } from './remap.ts';
import { computeTangents } from './tangents.ts';
import { cornerIndices, lineIndices, primitiveKind, quadIndices, triangleIndices } from './topology.ts';
import { createVertexBuffer } from '../buffers/vertex-buffer.ts';
import type { VertexBuffer } from '../buffers/vertex-buffer.ts';
import { encodeComponent } from '../buffers/vertex-format.ts';

/** A copy that shares no memory with the original. */
export function cloneMesh(mesh: Mesh): Mesh {
  return {
    ...mesh,
    attributes: Object.fromEntries(
      Object.entries(mesh.attributes).map(([name, buffer]) => [name, gatherElements(buffer)]),
    ),
    indices: mesh.indices?.slice() ?? null,
    morphTargets: mapMorphTargets(mesh, (deltas) => deltas.slice()),
    version: 0,
    layoutVersion: 0,
  };
}

/** What stands in for components that a mesh lacks. */
function fillerFor(name: string): number[] {
  if (name === 'color') return [1, 1, 1, 1];
  if (name === 'normal') return [0, 1, 0];
  if (name === 'bitangent') return [0, 0, -1];
  if (name === 'tangent') return [1, 0, 0, 1];
  return [name === 'weights0' ? 1 : 0, 0, 0, 0];
}

/** A surface that lacks normals or tangents which the others have gets the ones it would be drawn with. */
function completed(mesh: Mesh, names: ReadonlySet<string>): Mesh {
  const { normal, tangent, uv0 } = mesh.attributes;
  const needsNormals = names.has('normal') && !normal;
  const needsTangents = names.has('tangent') && names.has('normal') && !tangent && uv0?.components === 2;
  if (primitiveKind(mesh.topology) !== 'triangles' || !(needsNormals || needsTangents)) return mesh;
  const copy = cloneMesh(mesh);
  if (needsNormals) computeNormals(copy, { mode: 'flat' });
  return needsTangents ? computeTangents(copy, { bitangents: names.has('bitangent') }) : copy;
}

/** An empty buffer that can hold what any of these do. */
function widest(buffers: readonly VertexBuffer[], count: number): VertexBuffer {
  const [first] = buffers;
  const components = buffers.reduce((most, buffer) => Math.max(most, buffer.components), 0);
  if (buffers.every(({ format, normalized }) => format === first.format && normalized === first.normalized)) {
    return blankLike({ ...first, components }, count);
  }
  const whole = buffers.every(({ format, normalized }) => format.startsWith('uint') && !normalized);
  const format = !whole ? 'float32' : buffers.some((buffer) => buffer.format === 'uint32') ? 'uint32' : 'uint16';
  return blankLike({ ...first, components, format, normalized: false }, count);
}

/** Instances belong to the whole mesh, so the parts must agree on their data. */
function sharedInstances(buffers: readonly VertexBuffer[]): VertexBuffer {
  const [first] = buffers;
  const values = readExactly(first);
  for (const buffer of buffers) {
    const alike =
      buffer.instanceSpan === first.instanceSpan &&
      buffer.count === first.count &&
      buffer.components === first.components;
    if (!alike || readExactly(buffer).some((value, i) => value !== values[i])) {
      throw new Error(`"${first.name}" has an instance span, so it must be the same in every mesh that has it.`);
    }
  }
  return gatherElements(first);
}

function joinBuffers(meshes: readonly Mesh[], name: string, count: number): VertexBuffer {
  const buffers = meshes.map((mesh) => (Object.hasOwn(mesh.attributes, name) ? mesh.attributes[name] : undefined));
  const present = buffers.filter((buffer) => buffer !== undefined);
  if (present.length === 0) return createVertexBuffer({ name, data: [] });
  if (present.some((buffer) => buffer.instanceSpan)) return sharedInstances(present);
  const joined = widest(present, count);
  const filler = fillerFor(name);
  let to = 0;
  buffers.forEach((buffer, part) => {
    const vertices = vertexCount(meshes[part]);
    const width = buffer?.components ?? 0;
    if (buffer?.format === 'float32' && width === joined.components) {
      joined.data.set(readAttribute(meshes[part], name)!, to);
      to += vertices * width;
      return;
    }
    const values = buffer ? readExactly(buffer) : [];
    for (let vertex = 0; vertex < vertices; vertex++) {
      for (let c = 0; c < joined.components; c++)
        joined.data[to++] = encodeComponent(joined, c < width ? values[vertex * width + c] : filler[c]);
    }
  });
  return joined;
}

function joinedTopology(meshes: readonly Mesh[]): Topology {
  const kinds = [...new Set(meshes.map((mesh) => primitiveKind(mesh.topology)))];
  if (kinds.length > 1)
    throw new Error(`cannot join ${kinds[0]} with ${kinds[1]}. Make them separate parts of a model.`);
  return meshes.length > 0 && meshes.every((mesh) => mesh.topology.startsWith('quad'))
    ? 'quads'
    : (kinds[0] ?? 'triangles');
}

function joinIndices(meshes: readonly Mesh[], topology: Topology, vertices: number): IndexArray {
  const listOf =
    { quads: quadIndices, lines: lineIndices, points: cornerIndices }[topology as string] ?? triangleIndices;
  const lists = meshes.map((mesh) => listOf(mesh));
  const indices = createIndexArray(
    lists.reduce((sum, list) => sum + list.length, 0),
    vertices,
  );
  let to = 0;
  let base = 0;
  lists.forEach((list, part) => {
    for (let i = 0; i < list.length; i++) indices[to++] = base + list[i];
    base += vertexCount(meshes[part]);
  });
  return indices;
}

/** Targets pair up by name, and those of one name, or none, in order. */
function joinMorphTargets(meshes: readonly Mesh[], vertices: number): MorphTarget[] {
  const joined = new Map<string, MorphTarget>();
  let base = 0;
  for (const mesh of meshes) {
    const seen = new Map<string, number>();
    for (const target of mesh.morphTargets) {
      const repeat = seen.get(target.name) ?? 0;
      seen.set(target.name, repeat + 1);
      const key = `${repeat} ${target.name}`;
      const into = joined.get(key) ?? { name: target.name };
      joined.set(key, into);
      for (const channel of MORPH_CHANNELS) {
        if (target[channel]) (into[channel] ??= new Float32Array(vertices * 3)).set(target[channel], base * 3);
      }
    }
    base += vertexCount(mesh);
  }
  return [...joined.values()];
}

/**
 * A new mesh that holds them all, with every attribute that any of them has. Where a part lacks one, it gets flat
 * normals, computed tangents, white, the first joint, or zeros.
 */
export function joinMeshes(meshes: readonly Mesh[], name = meshes[0]?.name ?? ''): Mesh {
  if (!Array.isArray(meshes)) throw new TypeError('joinMeshes takes an array of meshes.');
  const names = new Set(['position', ...meshes.flatMap((mesh) => Object.keys(mesh.attributes))]);
  const parts = meshes.map((mesh) => completed(mesh, names));
  const vertices = parts.reduce((sum, mesh) => sum + vertexCount(mesh), 0);
  const topology = withMeshName({ name }, () => joinedTopology(parts));
  const buffers = withMeshName({ name }, () => [...names].map((each) => [each, joinBuffers(parts, each, vertices)]));
  return createMesh({
    name,
    topology,
    attributes: Object.fromEntries(buffers),
    indices: joinIndices(parts, topology, vertices),
    morphTargets: joinMorphTargets(parts, vertices),
  });
}
