import { markChanged, markLayoutChanged } from './changes.ts';
import type { Mesh } from '../mesh.ts';
import { createVertexBuffer, readValues } from './vertex-buffer.ts';
import type { VertexBuffer } from './vertex-buffer.ts';

/**
 * An attribute's values, tightly packed and with normalisation applied, or `undefined` if the mesh lacks it. Where
 * the buffer already is that, the result is its own memory.
 */
export function readAttribute(mesh: Mesh, name: 'position'): Float32Array;
export function readAttribute(mesh: Mesh, name: string): Float32Array | undefined;
export function readAttribute(mesh: Mesh, name: string): Float32Array | undefined {
  return Object.hasOwn(mesh.attributes, name) ? readValues(mesh.attributes[name]) : undefined;
}

const LAYOUT_KEYS = [
  'format',
  'normalized',
  'components',
  'count',
  'offset',
  'stride',
  'usage',
  'instanceSpan',
] as const;

/** Adds a buffer that no other mesh holds, or puts it in the place of its namesake. */
export function putBuffer(mesh: Mesh, buffer: VertexBuffer): void {
  const old: VertexBuffer | undefined = mesh.attributes[buffer.name];
  mesh.attributes[buffer.name] = buffer;
  markChanged(mesh, buffer.name);
  if (LAYOUT_KEYS.some((key) => old?.[key] !== buffer[key])) markLayoutChanged(mesh);
}

/** Stores computed values as floats. The old array is left as it was, since another mesh may share it. */
export function putValues(mesh: Mesh, name: string, data: Float32Array, components: number): void {
  putBuffer(mesh, createVertexBuffer({ name, data, components, usage: mesh.attributes[name]?.usage }));
}

/** The buffers that have an element for each vertex, not for instances. */
export function perVertexBuffers(mesh: Mesh): VertexBuffer[] {
  return Object.values(mesh.attributes).filter((buffer) => buffer.instanceSpan === 0);
}
