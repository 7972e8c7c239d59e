import { requireAttribute } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import type { VertexBuffer } from './vertex-buffer.ts';

export interface ElementRange {
  start: number;
  count: number;
}

/** A search for changes skips this many untouched elements at a time. */
const BLOCK = 256;

export function checkRange(buffer: VertexBuffer, start: number, count: number): void {
  if (Number.isInteger(start) && Number.isInteger(count) && start >= 0 && count >= 0 && start + count <= buffer.count)
    return;
  const range = count === 1 ? `element ${start} is` : `${count} elements from ${start} are`;
  throw new RangeError(`"${buffer.name}": ${range} out of range; it has ${buffer.count} elements.`);
}

function stamp(buffer: VertexBuffer, version: number, start: number, end: number): void {
  buffer.version = version;
  if (end - start === buffer.count) {
    buffer.changes.whole = version;
    return;
  }
  if (buffer.changes.parts?.elements.length !== buffer.count) {
    const blocks = new Float64Array(Math.ceil(buffer.count / BLOCK));
    buffer.changes.parts = { elements: new Float64Array(buffer.count), blocks };
  }
  const { elements, blocks } = buffer.changes.parts;
  for (let i = start; i < end; i++) elements[i] = blocks[Math.floor(i / BLOCK)] = version;
}

/**
 * Call this after writing to a mesh's arrays or fields directly. With a name it marks that buffer, or a range of its
 * elements; without one it marks everything, the indices and morph targets too.
 */
export function markChanged(mesh: Mesh, name?: string, start = 0, count?: number): void {
  if (name === undefined) {
    markLayoutChanged(mesh);
    for (const buffer of Object.values(mesh.attributes)) stamp(buffer, mesh.version, 0, buffer.count);
    return;
  }
  const buffer = requireAttribute(mesh, name);
  count ??= buffer.count - start;
  checkRange(buffer, start, count);
  stamp(buffer, ++mesh.version, start, start + count);
}

export function markLayoutChanged(mesh: Mesh): void {
  mesh.layoutVersion = ++mesh.version;
}

/**
 * The elements written since the mesh was at `sinceVersion`, in order. Asking changes nothing, so any number of
 * readers can each keep a version of their own. Ranges at most `gap` elements apart come as one.
 */
export function changedRanges(buffer: VertexBuffer, sinceVersion: number, gap = 0): ElementRange[] {
  const { whole, parts } = buffer.changes;
  if (buffer.version <= sinceVersion || buffer.count === 0) return [];
  if (whole > sinceVersion || !parts) return [{ start: 0, count: buffer.count }];
  const ranges: ElementRange[] = [];
  let last: ElementRange | undefined;
  for (let block = 0; block < parts.blocks.length; block++) {
    if (parts.blocks[block] <= sinceVersion) continue;
    const end = Math.min((block + 1) * BLOCK, buffer.count);
    for (let i = block * BLOCK; i < end; i++) {
      if (parts.elements[i] <= sinceVersion) continue;
      if (last && i - last.start - last.count <= gap) last.count = i + 1 - last.start;
      else ranges.push((last = { start: i, count: 1 }));
    }
  }
  return ranges;
}
