import { perVertexBuffers, putBuffer, putValues, readAttribute } from '../buffers/attributes.ts';
import { markLayoutChanged } from '../buffers/changes.ts';
import { groupValues, lookUp } from '../buffers/group-rows.ts';
import { MORPH_CHANNELS, toIndexArray, vertexCount } from '../mesh.ts';
import type { Mesh, MorphTarget, Topology } from '../mesh.ts';
import { createVertexBuffer, elementStart, readValues } from '../buffers/vertex-buffer.ts';
import type { VertexBuffer } from '../buffers/vertex-buffer.ts';
import { VERTEX_FORMATS } from '../buffers/vertex-format.ts';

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

function gatherFloats(data: Float32Array, components: number, sources: ArrayLike<number>): Float32Array {
  return readValues(gatherElements(createVertexBuffer({ name: 'floats', data, components }), sources));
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
  mesh.morphTargets = mapMorphTargets(mesh, (deltas) => gatherFloats(deltas, 3, sources));
  markLayoutChanged(mesh);
}

export function putIndices(mesh: Mesh, indices: ArrayLike<number>, topology: Topology): void {
  mesh.indices = toIndexArray(indices, vertexCount(mesh));
  mesh.topology = topology;
  markLayoutChanged(mesh);
}

/** Adds a copy of each listed vertex after the existing ones. */
export function appendCopies(mesh: Mesh, originals: Uint32Array): void {
  const before = vertexCount(mesh);
  const sources = new Uint32Array(before + originals.length);
  for (let vertex = 0; vertex < before; vertex++) sources[vertex] = vertex;
  sources.set(originals, before);
  gatherVertices(mesh, sources);
}

/** Each vertex is claimed by its first corner, or −1. The misfits are the later corners with another value. */
function claimVertices(
  vertices: number,
  corners: ArrayLike<number>,
  values: Float32Array,
  width: number,
): { claims: Int32Array; misfits: Uint32Array } {
  const claims = new Int32Array(vertices).fill(-1);
  const misfits = new Uint32Array(corners.length);
  let count = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    const claim = claims[corners[corner]];
    let same = 0;
    if (claim < 0) claims[corners[corner]] = corner;
    else while (same < width && values[corner * width + same] === values[claim * width + same]) same++;
    if (claim >= 0 && same < width) misfits[count++] = corner;
  }
  return { claims, misfits: misfits.subarray(0, count) };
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
  const width = unused.length;
  const before = vertexCount(mesh);
  const { claims, misfits } = claimVertices(before, corners, values, width);
  const misfitValues = gatherFloats(values, width, misfits);
  const { ids, firsts } = groupValues(misfitValues, width, lookUp(corners, misfits));
  const data = new Float32Array((before + firsts.length) * width);
  for (let vertex = 0; vertex < before; vertex++) {
    const corner = claims[vertex];
    for (let c = 0; c < width; c++) data[vertex * width + c] = corner < 0 ? unused[c] : values[corner * width + c];
  }
  if (misfits.length > 0) {
    data.set(gatherFloats(misfitValues, width, firsts), before * width);
    const indices = new Uint32Array(corners);
    for (let i = 0; i < misfits.length; i++) indices[misfits[i]] = before + ids[i];
    appendCopies(mesh, lookUp(corners, lookUp(misfits, firsts)));
    putIndices(mesh, indices, 'triangles');
  }
  putValues(mesh, name, data, width);
}

/** Numbers the distinct positions, and gives each vertex's number: the same on both sides of a seam. */
export function placeIds(mesh: Mesh): Uint32Array {
  return groupValues(readAttribute(mesh, 'position'), 3).ids;
}
