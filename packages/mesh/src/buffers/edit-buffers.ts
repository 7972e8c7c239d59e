import { putBuffer } from './attributes.ts';
import { checkRange, markChanged, markLayoutChanged } from './changes.ts';
import { checkMesh, withMeshName } from '../check-mesh.ts';
import { isDescription, toBuffer } from '../create-mesh.ts';
import type { AttributeSource } from '../create-mesh.ts';
import { describeMesh, requireAttribute, vertexCount } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { elementStart, flatten } from './vertex-buffer.ts';
import type { VertexBuffer, VertexValues } from './vertex-buffer.ts';
import { decodeComponent, encodeComponent } from './vertex-format.ts';

/** One element's values, with normalisation applied. */
export function readElement(mesh: Mesh, name: string, index: number): number[];
export function readElement<T extends { [index: number]: number }>(mesh: Mesh, name: string, index: number, out: T): T;
export function readElement(mesh: Mesh, name: string, index: number, out: { [index: number]: number } = []): unknown {
  const buffer = requireAttribute(mesh, name);
  checkRange(buffer, index, 1);
  const start = elementStart(buffer, index);
  for (let c = 0; c < buffer.components; c++) out[c] = decodeComponent(buffer, buffer.data[start + c]);
  return out;
}

/** Writes one element, or several in a row, in the buffer's own format. Only they are marked as changed. */
export function writeElements(mesh: Mesh, name: string, start: number, values: VertexValues): void {
  const buffer = requireAttribute(mesh, name);
  const { components, data } = buffer;
  let flat = flatten(values, name);
  if (flat.length % components)
    throw new Error(`"${name}": ${flat.length} numbers do not divide into elements of ${components}.`);
  const count = flat.length / components;
  checkRange(buffer, start, count);
  for (let i = 0; i < flat.length; i++) {
    if (!Number.isFinite(flat[i]))
      throw new Error(`"${name}": cannot write ${flat[i]} to element ${start + Math.floor(i / components)}.`);
  }
  // A view of the buffer itself could be overwritten before it is read.
  if (ArrayBuffer.isView(flat) && flat.buffer === data.buffer) flat = Float64Array.from(flat);
  for (let i = 0; i < count; i++) {
    const to = elementStart(buffer, start + i);
    for (let c = 0; c < components; c++) data[to + c] = encodeComponent(buffer, flat[i * components + c]);
  }
  markChanged(mesh, name, start, count);
}

/** Copies a range of any buffer, this one too, to the elements from `start`. Formats may differ. */
export function copyElements(
  mesh: Mesh,
  name: string,
  start: number,
  source: VertexBuffer,
  sourceStart = 0,
  count = source.count - sourceStart,
): void {
  const { components } = requireAttribute(mesh, name);
  if (source.components !== components) {
    throw new Error(
      `Cannot copy "${source.name}", of ${source.components} components, to "${name}", of ${components}.`,
    );
  }
  checkRange(source, sourceStart, count);
  writeElements(mesh, name, start, readExactly(source, sourceStart, count));
}

/** A range's values as doubles, which hold every format without loss. */
export function readExactly(buffer: VertexBuffer, start = 0, count = buffer.count): Float64Array {
  const { components, data } = buffer;
  const values = new Float64Array(count * components);
  for (let i = 0; i < count; i++) {
    const from = elementStart(buffer, start + i);
    for (let c = 0; c < components; c++) values[i * components + c] = decodeComponent(buffer, data[from + c]);
  }
  return values;
}

/**
 * Adds an attribute or replaces it. Bare values keep the old buffer's usage and instance span. To change the number
 * of vertices, use `rebuildMesh`, which replaces every buffer at once. After an error the mesh is as it was.
 */
export function setAttribute(mesh: Mesh, name: string, source: AttributeSource): Mesh {
  const old = Object.hasOwn(mesh.attributes, name) ? mesh.attributes[name] : undefined;
  const components = old?.instanceSpan ? old.components : undefined;
  const description = isDescription(source)
    ? source
    : { data: source, usage: old?.usage, instanceSpan: old?.instanceSpan, components };
  const buffer = withMeshName(mesh, () => toBuffer(name, description, vertexCount(mesh)));
  checkMesh({ ...mesh, attributes: { ...mesh.attributes, [name]: buffer } });
  putBuffer(mesh, buffer);
  return mesh;
}

/** Does nothing if the mesh lacks the attribute. */
export function removeAttribute(mesh: Mesh, name: string): Mesh {
  if (name === 'position') throw new Error(`${describeMesh(mesh)}: positions cannot be removed.`);
  if (!Object.hasOwn(mesh.attributes, name)) return mesh;
  delete mesh.attributes[name];
  markLayoutChanged(mesh);
  return mesh;
}
