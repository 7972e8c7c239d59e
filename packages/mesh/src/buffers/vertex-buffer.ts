import { warnOptionNames } from '@tickwork/core';
import { decodeComponent, encodeComponent, fits, formatOf, isFloatFormat, VERTEX_FORMATS } from './vertex-format.ts';
import type { Encoding, VertexArray, VertexFormat } from './vertex-format.ts';

/** How often the data changes: never, now and then, or every frame. A `cpu` buffer is never uploaded. */
export type BufferUsage = 'static' | 'dynamic' | 'stream' | 'cpu';

const USAGES: readonly BufferUsage[] = ['static', 'dynamic', 'stream', 'cpu'];

/** Flat numbers, or one short array for each element. */
export type VertexValues = ArrayLike<number> | readonly ArrayLike<number>[];

/** When each part of a buffer was last written, as versions of its mesh. Read it with `changedRanges`. */
export interface ChangeStamps {
  whole: number;
  /** One for each element, and the latest in each block of elements. Absent until part of the buffer is written. */
  parts?: { elements: Float64Array; blocks: Float64Array };
}

/** One attribute of a mesh: `count` elements of 1 to 4 components. */
export interface VertexBuffer extends Encoding {
  /** A meaning, such as `position` or `uv0`, or a custom name. */
  name: string;
  /** Always the array type of `format`. Interleaved buffers view the same memory. */
  data: VertexArray;
  components: number;
  count: number;
  /** Bytes from the start of `data` to the first element. */
  offset: number;
  /** Bytes from one element to the next. */
  stride: number;
  usage: BufferUsage;
  /** 0 for an element per vertex; n for an element every n instances. */
  instanceSpan: number;
  /** The mesh's version when this buffer last changed. */
  version: number;
  changes: ChangeStamps;
}

export interface VertexBufferOptions {
  name: string;
  /**
   * A typed array of the buffer's format, an `ArrayBuffer` or a `DataView` is used in place, as stored numbers.
   * Anything else holds values, which are converted to the format.
   */
  data: VertexValues | ArrayBuffer | DataView;
  /** By default what the meaning usually has, or 1. */
  components?: number;
  /** By default that of the typed array, or `float32`. */
  format?: VertexFormat;
  /** By default true for integer colours, weights, normals and tangents. */
  normalized?: boolean;
  offset?: number;
  /** By default the elements are tightly packed. */
  stride?: number;
  /** By default as many as `data` holds. */
  count?: number;
  usage?: BufferUsage;
  instanceSpan?: number;
}

/** The numbers of components that a meaning allows, the usual one first. */
export function allowedComponents(name: string): readonly number[] {
  if (name === 'position' || name === 'normal' || name === 'bitangent') return [3];
  if (name === 'tangent' || name === 'color') return [4, 3];
  if (name === 'fogDepth') return [1];
  if (/^uv\d+$/.test(name)) return [2, 1, 3, 4];
  if (/^(joints|weights)\d+$/.test(name)) return [4];
  return [1, 2, 3, 4];
}

export function isNested(values: unknown): values is readonly ArrayLike<number>[] {
  return Array.isArray(values) && typeof values[0] === 'object' && values[0] !== null;
}

export function flatten(values: VertexValues, name: string): ArrayLike<number> {
  if (!isNested(values)) return values;
  const width = values[0].length;
  if (width === undefined) throw new Error(`"${name}": element 0 is not an array. Write a vector as [x, y, z].`);
  const flat = new Float64Array(values.length * width);
  values.forEach((element, index) => {
    if (element?.length !== width) {
      throw new Error(`"${name}": element ${index} has ${element?.length} components, but the first has ${width}.`);
    }
    flat.set(element, index * width);
  });
  return flat;
}

function toStored({ name, data }: VertexBufferOptions, encoding: Encoding, components: number): VertexArray {
  const { array, bytes } = VERTEX_FORMATS[encoding.format];
  if (data instanceof array) return data;
  if (data instanceof ArrayBuffer) return new array(data, 0, Math.floor(data.byteLength / bytes));
  if (data instanceof DataView || (data instanceof Uint8ClampedArray && encoding.format === 'uint8')) {
    if (data.byteOffset % bytes)
      throw new Error(`"${name}": ${encoding.format} data must start at a multiple of ${bytes} bytes.`);
    return new array(data.buffer, data.byteOffset, Math.floor(data.byteLength / bytes));
  }
  if (typeof data !== 'object' || !(data?.length >= 0))
    throw new Error(`"${name}": the data must be an array of numbers.`);
  const values = flatten(data, name);
  const stored = new array(values.length);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) throw new Error(`"${name}": number ${i} is ${values[i]}, not a finite number.`);
    if (!fits(encoding, values[i])) {
      const format = `${encoding.normalized ? 'normalised ' : ''}${encoding.format}`;
      throw new RangeError(
        `"${name}": element ${Math.floor(i / components)} holds ${values[i]}, which does not fit ${format}.`,
      );
    }
    stored[i] = encodeComponent(encoding, values[i]);
  }
  return stored;
}

export function createVertexBuffer(options: VertexBufferOptions): VertexBuffer {
  // A whole buffer is fine as the options.
  if (!Object.hasOwn(options, 'changes'))
    warnOptionNames('createVertexBuffer', options, [
      'name',
      'data',
      'components',
      'format',
      'normalized',
      'offset',
      'stride',
      'count',
      'usage',
      'instanceSpan',
    ]);
  const { name, offset = 0, usage = 'static', instanceSpan = 0 } = options;
  const format = options.format ?? formatOf(options.data) ?? 'float32';
  if (!Object.hasOwn(VERTEX_FORMATS, format)) {
    throw new Error(`"${name}": unknown format "${format}". Use one of: ${Object.keys(VERTEX_FORMATS).join(', ')}.`);
  }
  const normalized =
    !isFloatFormat(format) && (options.normalized ?? /^(color|normal|(bi)?tangent|weights\d+)$/.test(name));
  const components =
    options.components ?? (isNested(options.data) ? options.data[0].length : allowedComponents(name)[0]);
  const data = toStored(options, { format, normalized }, components);
  const size = components * data.BYTES_PER_ELEMENT;
  const stride = options.stride || size;
  const count = options.count ?? Math.max(0, Math.floor((data.byteLength - offset - size) / stride) + 1);
  const changes = { whole: 0 };
  const buffer = {
    name,
    data,
    format,
    normalized,
    components,
    count,
    offset,
    stride,
    usage,
    instanceSpan,
    version: 0,
    changes,
  };
  checkVertexBuffer(buffer);
  if (options.count === undefined && !options.stride && offset + count * size !== data.byteLength) {
    throw new Error(`"${name}": ${data.length} numbers do not divide into elements of ${components}.`);
  }
  return buffer;
}

function findFault(buffer: VertexBuffer): string | undefined {
  const { name, data, format, components, count, offset, stride, usage } = buffer;
  if (typeof name !== 'string' || name === '' || name === '__proto__') return 'this cannot be the name of a buffer';
  if (!Object.hasOwn(VERTEX_FORMATS, format)) return `unknown format "${format}"`;
  const { array, bytes } = VERTEX_FORMATS[format];
  const allowed = allowedComponents(name);
  if (!allowed.includes(components))
    return `has ${components} components, but needs ${allowed.toSorted((a, b) => a - b).join(' or ')}`;
  if (!(data instanceof array)) return `${format} data must be in a ${array.name}`;
  if (!USAGES.includes(usage)) return `unknown usage "${usage}". Use one of: ${USAGES.join(', ')}`;
  for (const key of ['offset', 'stride', 'count', 'instanceSpan'] as const) {
    if (!Number.isInteger(buffer[key]) || buffer[key] < 0) return `${key} must be a whole number, not ${buffer[key]}`;
  }
  if (offset % bytes || stride % bytes)
    return `offset ${offset} and stride ${stride} must be multiples of ${bytes} bytes`;
  const size = components * bytes;
  if (stride < size) return `a stride of ${stride} bytes is less than the ${size} of one element`;
  const needed = count && offset + (count - 1) * stride + size;
  return needed > data.byteLength
    ? `${count} elements need ${needed} bytes, but the data has ${data.byteLength}`
    : undefined;
}

/** Throws if the buffer's description disagrees with itself or with its data. */
export function checkVertexBuffer(buffer: VertexBuffer): void {
  const fault = findFault(buffer);
  if (fault) throw new Error(`"${buffer.name}": ${fault}.`);
}

/** Where an element starts in `buffer.data`. */
export function elementStart(buffer: VertexBuffer, index: number): number {
  return (buffer.offset + index * buffer.stride) / buffer.data.BYTES_PER_ELEMENT;
}

/** Every element's values, tightly packed. Where the data already is that, the result is the data itself. */
export function readValues(buffer: VertexBuffer): Float32Array {
  const { data, components, count } = buffer;
  const first = elementStart(buffer, 0);
  const step = buffer.stride / data.BYTES_PER_ELEMENT;
  const length = count * components;
  if (data instanceof Float32Array && step === components) {
    return data.length === length ? data : data.subarray(first, first + length);
  }
  const values = new Float32Array(length);
  for (let from = first, to = 0; to < length; from += step) {
    for (let c = 0; c < components; c++) values[to++] = decodeComponent(buffer, data[from + c]);
  }
  return values;
}
