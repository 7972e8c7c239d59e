import { VERTEX_FORMATS, type VertexArray, type VertexFormat } from '@tickwork/mesh';
import { bytesOf } from '../files/bytes.ts';
import { remember } from '../remember.ts';
import type { ViewReader } from './buffers.ts';
import { COMPONENT_TYPES, ELEMENT_TYPES } from './constants.ts';
import type { Json } from './json.ts';

/** An accessor's elements, tightly packed in memory of their own. */
export interface Elements {
  data: VertexArray;
  format: VertexFormat;
  normalized: boolean;
  components: number;
  count: number;
}

export interface Accessors {
  /** The accessor that a field points to. */
  find(owner: Json, key: string): Json;
  read(accessor: Json): Elements;
  /** With normalisation applied, and anything that is not finite set to zero. */
  readFloats(accessor: Json, components?: number): Float32Array;
}

/** Zeros in the layout that an accessor describes. */
export function allocateElements(accessor: Json, count: number): Elements {
  const format = accessor.choice('componentType', COMPONENT_TYPES);
  const components = accessor.choice('type', ELEMENT_TYPES);
  const { array, bytes } = VERTEX_FORMATS[format];
  accessor.reading.reserve(accessor.place, count * components * bytes);
  const normalized = format !== 'float32' && accessor.flag('normalized');
  return { data: new array(count * components), format, normalized, components, count };
}

export function toFloats(accessor: Json, { data, format, normalized }: Elements): Float32Array {
  if (data instanceof Float32Array) {
    for (let index = 0; index < data.length; index++) {
      if (Number.isFinite(data[index])) continue;
      accessor.warn('numbers that are not finite are set to 0');
      for (; index < data.length; index++) if (!Number.isFinite(data[index])) data[index] = 0;
    }
    return data;
  }
  accessor.reading.reserve(accessor.place, data.length * 4);
  const floats = new Float32Array(data);
  const { max } = VERTEX_FORMATS[format];
  if (normalized) for (let index = 0; index < floats.length; index++) floats[index] = Math.max(data[index] / max, -1);
  return floats;
}

export function createAccessors(root: Json, readView: ViewReader): Accessors {
  /** Checks that the elements lie inside their view, and returns a function that copies them out. */
  const locate = (owner: Json, count: number, size: number): ((target: VertexArray) => void) => {
    const view = owner.pick('bufferView', root.list('bufferViews'));
    const source = readView(view);
    const start = owner.whole('byteOffset', 0);
    const stride = view.whole('byteStride', 0) || size;
    if (stride < size) view.fail(`a stride of ${stride} bytes is less than the ${size} of an element`);
    const end = count && start + (count - 1) * stride + size;
    if (end > source.length) owner.fail(`${count} elements need ${end} bytes, but ${view.place} has ${source.length}`);
    return (target) => {
      const bytes = bytesOf(target);
      if (stride === size) return bytes.set(source.subarray(start, end));
      for (let from = start, to = 0; from < end; from += stride) {
        for (let byte = 0; byte < size; byte++) bytes[to++] = source[from + byte];
      }
    };
  };

  const applySparse = (sparse: Json, { data, format, components, count }: Elements): void => {
    const changes = sparse.whole('count');
    if (changes > count) sparse.fail(`it changes ${changes} elements of ${count}`);
    const indexFormat = VERTEX_FORMATS[sparse.child('indices').choice('componentType', COMPONENT_TYPES)];
    const copyIndices = locate(sparse.child('indices'), changes, indexFormat.bytes);
    const copyValues = locate(sparse.child('values'), changes, components * data.BYTES_PER_ELEMENT);
    const indices = new indexFormat.array(changes);
    const values = new VERTEX_FORMATS[format].array(changes * components);
    copyIndices(indices);
    copyValues(values);
    indices.forEach((index, change) => {
      if (!(index >= 0 && index < count)) sparse.fail(`it changes element ${index}, but there are ${count}`);
      for (let part = 0; part < components; part++)
        data[index * components + part] = values[change * components + part];
    });
  };

  const read = remember((accessor: Json): Elements => {
    const count = accessor.whole('count');
    const { bytes } = VERTEX_FORMATS[accessor.choice('componentType', COMPONENT_TYPES)];
    const size = bytes * accessor.choice('type', ELEMENT_TYPES);
    const copy = accessor.has('bufferView') ? locate(accessor, count, size) : undefined;
    // Without a view nothing in the file bounds the count.
    if (!copy) accessor.reading.limit(accessor.place, 'vertices', count, 'elements');
    const elements = allocateElements(accessor, count);
    copy?.(elements.data);
    if (accessor.has('sparse')) applySparse(accessor.child('sparse'), elements);
    return elements;
  });
  const floatsOf = remember((accessor: Json) => toFloats(accessor, read(accessor)));

  return {
    find: (owner, key) => owner.pick(key, root.list('accessors')),
    read,
    readFloats(accessor, components) {
      const found = accessor.choice('type', ELEMENT_TYPES);
      if (components && found !== components) accessor.fail(`expected ${components} components, but found ${found}`);
      return floatsOf(accessor);
    },
  };
}
