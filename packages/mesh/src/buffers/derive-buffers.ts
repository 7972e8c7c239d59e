import { checkRange } from './changes.ts';
import { readExactly } from './edit-buffers.ts';
import { gatherElements } from '../operations/remap.ts';
import { createVertexBuffer, elementStart } from './vertex-buffer.ts';
import type { VertexBuffer } from './vertex-buffer.ts';
import type { VertexFormat } from './vertex-format.ts';

/** A tightly packed copy with memory of its own, under the same or another name. */
export function cloneVertexBuffer(buffer: VertexBuffer, name = buffer.name): VertexBuffer {
  return createVertexBuffer({ ...gatherElements(buffer), name });
}

/** A copy of the first `count` elements. */
export function truncateVertexBuffer(buffer: VertexBuffer, count: number): VertexBuffer {
  checkRange(buffer, 0, count);
  return gatherElements({ ...buffer, count });
}

/** A copy in another format, such as `float16`. Values are rounded; one that is out of the format's range is an error. */
export function convertVertexBuffer(buffer: VertexBuffer, format: VertexFormat, normalized?: boolean): VertexBuffer {
  const { name, components, usage, instanceSpan } = buffer;
  return createVertexBuffer({ name, data: readExactly(buffer), components, format, normalized, usage, instanceSpan });
}

/** Copies of buffers of one length that take turns in one block of memory, each aligned to 4 bytes. By name. */
export function interleaveVertexBuffers(buffers: readonly VertexBuffer[]): Record<string, VertexBuffer> {
  const count = buffers[0]?.count ?? 0;
  let stride = 0;
  const offsets = buffers.map((buffer) => {
    if (buffer.count !== count) {
      throw new Error(
        `Cannot interleave "${buffer.name}", of ${buffer.count} elements, with "${buffers[0].name}", of ${count}.`,
      );
    }
    const offset = stride;
    stride += Math.ceil((buffer.components * buffer.data.BYTES_PER_ELEMENT) / 4) * 4;
    return offset;
  });
  const data = new ArrayBuffer(stride * count);
  const entries = buffers.map((buffer, index) => {
    const copy = createVertexBuffer({ ...buffer, data, offset: offsets[index], stride });
    for (let i = 0; i < count; i++) {
      const from = elementStart(buffer, i);
      const to = elementStart(copy, i);
      for (let c = 0; c < buffer.components; c++) copy.data[to + c] = buffer.data[from + c];
    }
    return [buffer.name, copy];
  });
  return Object.fromEntries(entries);
}
