import { perVertexBuffers, putBuffer, putValues, readAttribute } from './attributes.ts';
import { markLayoutChanged } from './changes.ts';
import { groupValues } from './group-rows.ts';
import { MORPH_CHANNELS, toIndexArray, vertexCount } from './mesh.ts';
import type { Mesh, MorphTarget, Topology } from './mesh.ts';
import { createVertexBuffer, elementStart } from './vertex-buffer.ts';
import type { VertexBuffer } from './vertex-buffer.ts';
import { VERTEX_FORMATS } from './vertex-format.ts';

/** A tightly packed buffer of zeros, described like another. */
export function blankLike(buffer: VertexBuffer, count: number): VertexBuffer {
  const data = new VERTEX_FORMATS[buffer.format].array(count * buffer.components);
  return createVertexBuffer({ ...buffer, data, count, offset: 0, stride: undefined });
}

/** A tightly packed buffer of the listed elements, or by default of all, bit for bit. */
export function gatherElements(buffer: VertexBuffer, sources?: ArrayLike<number>): VertexBuffer {
  const gathered = blankLike(buffer, sources?.length ?? buffer.count);
  const { data, components } = buffer;
  const first = elementStart(buffer, 0);
  const step = buffer.stride / data.BYTES_PER_ELEMENT;
  if (!sources && step === components) {
    gathered.data.set(data.subarray(first, first + gathered.data.length));
    return gathered;
  }
  for (let i = 0; i < gathered.count; i++) {
    const from = first + (sources ? sources[i] : i) * step;
    for (let c = 0; c < components; c++) gathered.data[i * components + c] = data[from + c];
  }
  return gathered;
}

/** New morph targets, each of whose arrays is made from the old one. */
export function mapMorphTargets(
  mesh: Mesh,
  map: (deltas: Float32Array, channel: string) => Float32Array,
): MorphTarget[] {
  return mesh.morphTargets.map((target) => {
    const mapped = { ...target };
    for (const channel of MORPH_CHANNELS) if (target[channel]) mapped[channel] = map(target[channel], channel);
    return mapped;
  });
}

/** Makes vertex i a copy of the old vertex `sources[i]`, in every attribute. The caller renumbers the indices. */
export function gatherVertices(mesh: Mesh, sources: ArrayLike<number>): void {
  for (const buffer of perVertexBuffers(mesh)) putBuffer(mesh, gatherElements(buffer, sources));
  mesh.morphTargets = mapMorphTargets(
    mesh,
    (data) => gatherElements(createVertexBuffer({ name: 'position', data }), sources).data as Float32Array,
  );
  markLayoutChanged(mesh);
}

export function putIndices(mesh: Mesh, indices: ArrayLike<number>, topology: Topology): void {
  mesh.indices = toIndexArray(indices, vertexCount(mesh));
  mesh.topology = topology;
  markLayoutChanged(mesh);
}

/**
 * Sets an attribute from a value for each corner of a triangle list. Where the corners at a vertex disagree, copies
 * of it are added after the existing vertices, which keep their numbers. Unused vertices get `unused`.
 */
export function putCornerValues(
  mesh: Mesh,
  name: string,
  corners: ArrayLike<number>,
  values: Float32Array,
  unused: readonly number[],
): void {
  const components = unused.length;
  const { ids, firsts } = groupValues(values, components, corners);
  const taken = new Uint8Array(vertexCount(mesh));
  const sources = new Uint32Array(taken.length + firsts.length).map((_, i) => i);
  let count = taken.length;
  const vertexOfGroup = firsts.map((corner) => {
    const vertex = corners[corner];
    if (!taken[vertex]) {
      taken[vertex] = 1;
      return vertex;
    }
    sources[count] = vertex;
    return count++;
  });
  if (count > taken.length) {
    gatherVertices(mesh, sources.subarray(0, count));
    putIndices(
      mesh,
      ids.map((group) => vertexOfGroup[group]),
      'triangles',
    );
  }
  const data = new Float32Array(count * components);
  for (let vertex = 0; vertex < taken.length; vertex++) if (!taken[vertex]) data.set(unused, vertex * components);
  firsts.forEach((corner, group) => {
    for (let c = 0; c < components; c++) data[vertexOfGroup[group] * components + c] = values[corner * components + c];
  });
  putValues(mesh, name, data, components);
}

/** Numbers the distinct positions, and gives each vertex's number: the same on both sides of a seam. */
export function placeIds(mesh: Mesh): Uint32Array {
  return groupValues(readAttribute(mesh, 'position'), 3).ids;
}
