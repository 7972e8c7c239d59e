import { cornerCount, describeMesh, MORPH_CHANNELS, TOPOLOGIES, vertexCount } from './mesh.ts';
import type { Mesh, Topology } from './mesh.ts';
import { checkVertexBuffer, readValues } from './buffers/vertex-buffer.ts';
import { isFloatFormat } from './buffers/vertex-format.ts';

const CORNER_MULTIPLES: Partial<Record<Topology, number>> = { triangles: 3, quads: 4, 'quad-strip': 2, lines: 2 };

/** Runs a step, and puts the mesh's name before any error from it. */
export function withMeshName<T>(mesh: { name?: string }, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    throw new Error(`${describeMesh(mesh)}: ${(cause as Error).message}`, { cause });
  }
}

export function checkIndices(indices: ArrayLike<number>, vertices: number, prefix = ''): void {
  for (let i = 0; i < indices.length; i++) {
    const vertex = indices[i];
    if (vertex >>> 0 !== vertex || vertex >= vertices) {
      throw new Error(`${prefix}index ${i} is ${vertex}, but there are ${vertices} vertices, numbered from 0.`);
    }
  }
}

function checkFinite(values: Float32Array, components: number, place: string): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new Error(`${place}: element ${Math.floor(i / components)} holds ${values[i]}.`);
  }
}

function checkAttributes(mesh: Mesh): void {
  if (!mesh.attributes.position) throw new Error('there are no positions.');
  if (mesh.attributes.position.instanceSpan) throw new Error('positions cannot have an instance span.');
  for (const [name, buffer] of Object.entries(mesh.attributes)) {
    checkVertexBuffer(buffer);
    if (buffer.name !== name) throw new Error(`the buffer under "${name}" is named "${buffer.name}".`);
    if (buffer.instanceSpan === 0 && buffer.count !== vertexCount(mesh)) {
      throw new Error(`"${name}" has ${buffer.count} elements, but there are ${vertexCount(mesh)} vertices.`);
    }
  }
  const { position } = mesh.attributes;
  if (isFloatFormat(position.format)) checkFinite(readValues(position), 3, '"position"');
}

function checkMorphTargets(mesh: Mesh): void {
  const needed = vertexCount(mesh) * 3;
  mesh.morphTargets.forEach((target, index) => {
    for (const channel of MORPH_CHANNELS) {
      const deltas = target[channel];
      if (!deltas) continue;
      const place = `the ${channel} of morph target ${target.name ? JSON.stringify(target.name) : index}`;
      if (deltas.length !== needed) throw new Error(`${place} have ${deltas.length} numbers, but need ${needed}.`);
      if (channel === 'positions') checkFinite(deltas, 3, place);
    }
  });
}

/** Throws at the first inconsistency: sizes that disagree, an index out of range, a position that is not finite. */
export function checkMesh(mesh: Mesh): void {
  withMeshName(mesh, () => {
    const { topology, indices } = mesh;
    if (!TOPOLOGIES.includes(topology))
      throw new Error(`unknown topology "${topology}". Use one of: ${TOPOLOGIES.join(', ')}.`);
    checkAttributes(mesh);
    checkMorphTargets(mesh);
    if (indices) checkIndices(indices, vertexCount(mesh));
    const multiple = CORNER_MULTIPLES[topology] ?? 1;
    if (cornerCount(mesh) % multiple) {
      const kind = indices ? 'indices' : 'vertices';
      throw new Error(`"${topology}" needs a multiple of ${multiple} ${kind}, but there are ${cornerCount(mesh)}.`);
    }
  });
}
