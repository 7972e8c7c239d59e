import type { VertexArray, VertexFormat } from '@tickwork/mesh';
import { bytesOf, encodeBase64, joinBytes, latin1Bytes, viewOf } from '../files/bytes.ts';
import { encodeText } from '../files/text.ts';
import type { Writing } from '../writing.ts';
import {
  BINARY_CHUNK,
  CHUNK_HEADER_BYTES,
  COMPONENT_TYPES,
  ELEMENT_TYPES,
  GLB_HEADER_BYTES,
  JSON_CHUNK,
} from './constants.ts';

/** A glTF object. Fields that are undefined are not written. */
export type Fields = Record<string, unknown>;

export const VERTEX_TARGET = 34962;
export const INDEX_TARGET = 34963;

/** glTF's name for one of our values. */
export function keyIn<Value>(table: Readonly<Record<string, Value>>, value: Value): string | undefined {
  return Object.keys(table).find((key) => table[key] === value);
}

/** glTF forbids empty lists. */
export function unlessEmpty<List extends { length: number }>(list: List): List | undefined {
  return list.length > 0 ? list : undefined;
}

export function unlessDefault<Value>(value: Value, fallback: Value): Value | undefined {
  return String(value) === String(fallback) ? undefined : value;
}

function boundsOf(values: VertexArray, width: number): Fields {
  const min = new Array<number>(width).fill(Infinity);
  const max = new Array<number>(width).fill(-Infinity);
  values.forEach((value, index) => {
    min[index % width] = Math.min(min[index % width], value);
    max[index % width] = Math.max(max[index % width], value);
  });
  return { min, max };
}

function chunk(type: number, data: Uint8Array, padding: number): Uint8Array[] {
  const header = new Uint8Array(CHUNK_HEADER_BYTES);
  const tail = new Uint8Array(-data.length & 3).fill(padding);
  viewOf(header).setUint32(0, data.length + tail.length, true);
  viewOf(header).setUint32(4, type, true);
  return [header, data, tail];
}

/** A glTF document in the making, with its one buffer. */
export class GltfBuilder {
  readonly writing: Writing;
  /** The root's own extensions. */
  readonly extensions: Fields = {};
  readonly #lists: Record<string, Fields[]> = {};
  readonly #used = new Set<string>();
  readonly #required = new Set<string>();
  readonly #pieces: Uint8Array[] = [];
  #byteLength = 0;

  constructor(writing: Writing) {
    this.writing = writing;
  }

  /** Appends to one of the root's lists, and returns the index. */
  add(list: string, fields: Fields): number {
    return (this.#lists[list] ??= []).push(fields) - 1;
  }

  /** The `extensions` of an object, from those that are defined. Each is declared as used. */
  extend(extensions: Record<string, Fields | undefined>, required = false): Fields | undefined {
    const names = Object.keys(extensions).filter((name) => extensions[name]);
    for (const name of names) this.#used.add(name);
    if (required) for (const name of names) this.#required.add(name);
    return names.length > 0 ? extensions : undefined;
  }

  addView(bytes: Uint8Array, target?: number): number {
    const view = this.add('bufferViews', { buffer: 0, byteOffset: this.#byteLength, byteLength: bytes.length, target });
    const padding = new Uint8Array(-bytes.length & 3);
    this.#pieces.push(bytes, padding);
    this.#byteLength += bytes.length + padding.length;
    return view;
  }

  addAccessor(
    values: Float32Array | Uint16Array | Uint32Array,
    width: number,
    options: { target?: number; bounded?: boolean } = {},
  ): number {
    const format = (values instanceof Float32Array ? 'float32' : `uint${values.BYTES_PER_ELEMENT * 8}`) as VertexFormat;
    return this.add('accessors', {
      bufferView: this.addView(bytesOf(values), options.target),
      componentType: Number(keyIn(COMPONENT_TYPES, format)),
      type: keyIn(ELEMENT_TYPES, width),
      count: values.length / width,
      ...(options.bounded && boundsOf(values, width)),
    });
  }

  #document(uri?: string): Fields {
    return {
      asset: { version: '2.0', generator: 'Tickwork' },
      extensionsUsed: unlessEmpty([...this.#used]),
      extensionsRequired: unlessEmpty([...this.#required]),
      extensions: Object.keys(this.extensions).length > 0 ? this.extensions : undefined,
      scene: 0,
      ...this.#lists,
      buffers: this.#byteLength > 0 ? [{ byteLength: this.#byteLength, uri }] : undefined,
    };
  }

  toGltf(): Uint8Array {
    const uri = `data:application/octet-stream;base64,${encodeBase64(joinBytes(this.#pieces))}`;
    return encodeText(`${JSON.stringify(this.#document(uri), undefined, 2)}\n`);
  }

  toGlb(): Uint8Array {
    const json = chunk(JSON_CHUNK, encodeText(JSON.stringify(this.#document())), 32);
    const binary = this.#byteLength > 0 ? chunk(BINARY_CHUNK, joinBytes(this.#pieces), 0) : [];
    const bytes = joinBytes([new Uint8Array(GLB_HEADER_BYTES), ...json, ...binary]);
    bytes.set(latin1Bytes('glTF'));
    viewOf(bytes).setUint32(4, 2, true);
    viewOf(bytes).setUint32(8, bytes.length, true);
    return bytes;
  }
}
