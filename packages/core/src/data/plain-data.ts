// Encodes plain data exactly: numbers, text, arrays, objects, maps, sets and typed arrays.
import { ByteReader, ByteWriter } from './bytes.ts';
import { isPlainObject } from './plain-object.ts';

export { isPlainObject };

// Tags and the order of these lists are part of the stored formats.
const CONSTANTS = [undefined, null, false, true];
const NUMBER = 4;
const TEXT = 5;
const BIGINT = 6;
const ARRAY = 7;
const OBJECT = 8;
const MAP = 9;
const SET = 10;
const FIRST_TYPED = 11;
const TYPED_ARRAYS = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
  Uint8ClampedArray,
];

/** Deeper than any real data, and what a cycle soon reaches. */
const MAX_DEPTH = 200;

/** Plain assignment would take the key `__proto__` for the prototype. */
export function setOwn(target: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else (target as Record<string, unknown>)[key] = value;
}

function writeTyped(writer: ByteWriter, value: ArrayBufferView, type: number): void {
  writer.u8(FIRST_TYPED + type);
  if (value instanceof Float32Array || value instanceof Float64Array) writer.floats(value);
  else if (value instanceof Uint8Array) writer.block(value);
  else writer.block(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
}

function typedIndexOf(value: ArrayBufferView): number {
  let index = TYPED_ARRAYS.length - 1;
  while (index >= 0 && !(value instanceof TYPED_ARRAYS[index])) index--;
  return index;
}

function open(writer: ByteWriter, tag: number, count: number): void {
  writer.u8(tag);
  writer.u32(count);
}

function writeChild(writer: ByteWriter, value: unknown, path: unknown[], key: unknown): void {
  path.push(key);
  writeData(writer, value, path);
  path.pop();
}

function writeObject(writer: ByteWriter, value: Record<string, unknown>, path: unknown[]): void {
  let count = 0;
  for (const key in value) if (Object.hasOwn(value, key)) count++;
  open(writer, OBJECT, count);
  for (const key in value) {
    if (!Object.hasOwn(value, key)) continue;
    writer.text(key);
    writeChild(writer, value[key], path, key);
  }
}

/** Every snapshot runs this for each object in it, so it makes no closures, views or lists of keys. */
function writeContainer(writer: ByteWriter, value: unknown, path: unknown[]): void {
  const typed = ArrayBuffer.isView(value) ? typedIndexOf(value) : -1;
  if (typed >= 0) {
    writeTyped(writer, value as ArrayBufferView, typed);
  } else if (Array.isArray(value)) {
    open(writer, ARRAY, value.length);
    for (let index = 0; index < value.length; index++) writeChild(writer, value[index], path, index);
  } else if (isPlainObject(value)) {
    writeObject(writer, value, path);
  } else if (value instanceof Map) {
    open(writer, MAP, value.size);
    for (const key of value.keys()) {
      writeChild(writer, key, path, '(key)');
      writeChild(writer, value.get(key), path, key);
    }
  } else if (value instanceof Set) {
    open(writer, SET, value.size);
    for (const item of value) writeChild(writer, item, path, '(member)');
  } else {
    const kind = typeof value === 'object' ? (value?.constructor?.name ?? 'object') : typeof value;
    throw new Error(`${path.map(String).join('.')} is a ${kind}, but a snapshot can hold only plain data.`);
  }
}

/** Appends a value. `path` is for errors, and is left as it was. */
export function writeData(writer: ByteWriter, value: unknown, path: unknown[]): void {
  if (path.length > MAX_DEPTH)
    throw new Error(`${path.slice(0, 6).map(String).join('.')}… contains itself, or is nested too deeply.`);
  if (typeof value === 'number') {
    writer.u8(NUMBER);
    writer.f64(value);
  } else if (typeof value === 'string' || typeof value === 'bigint') {
    writer.u8(typeof value === 'string' ? TEXT : BIGINT);
    writer.text(String(value));
  } else if (value === undefined || value === null || typeof value === 'boolean') {
    writer.u8(CONSTANTS.indexOf(value));
  } else {
    writeContainer(writer, value, path);
  }
}

/** `name` starts the path in the error for anything that is not plain data. */
export function encodeData(value: unknown, name: string): Uint8Array {
  const writer = new ByteWriter();
  writeData(writer, value, [name]);
  return writer.finish();
}

function read(reader: ByteReader, depth: number): unknown {
  if (depth > MAX_DEPTH) throw new Error('data is nested too deeply');
  const tag = reader.u8();
  if (tag < NUMBER) return CONSTANTS[tag];
  if (tag === NUMBER) return reader.f64();
  if (tag === TEXT) return reader.text();
  if (tag === BIGINT) return BigInt(reader.text());
  if (tag >= FIRST_TYPED) {
    const Type = TYPED_ARRAYS[tag - FIRST_TYPED];
    if (!Type) throw new Error(`byte ${reader.offset - 1} holds the unknown tag ${tag}`);
    return new Type(new Uint8Array(reader.block()).buffer);
  }
  const container = tag === ARRAY ? [] : tag === MAP ? new Map() : tag === SET ? new Set() : {};
  for (let count = reader.u32(); count > 0; count--) {
    if (Array.isArray(container)) container.push(read(reader, depth + 1));
    else if (container instanceof Map) container.set(read(reader, depth + 1), read(reader, depth + 1));
    else if (container instanceof Set) container.add(read(reader, depth + 1));
    else setOwn(container, reader.text(), read(reader, depth + 1));
  }
  return container;
}

export function decodeData(bytes: Uint8Array): unknown {
  return read(new ByteReader(bytes), 0);
}
