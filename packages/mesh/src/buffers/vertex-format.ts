import { decodeHalf, encodeHalf } from './half-float.ts';

/** The type of one component. */
export type VertexFormat = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'float16' | 'float32';

/** Half floats are held as their bits, in a `Uint16Array`. */
export type VertexArray = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array;

export interface FormatInfo {
  array: {
    new (length: number): VertexArray;
    new (buffer: ArrayBufferLike, byteOffset: number, length: number): VertexArray;
  };
  bytes: number;
  min: number;
  /** For an integer format, also the value that stands for 1 when normalised. */
  max: number;
}

export const VERTEX_FORMATS: Readonly<Record<VertexFormat, FormatInfo>> = {
  int8: { array: Int8Array, bytes: 1, min: -0x80, max: 0x7f },
  uint8: { array: Uint8Array, bytes: 1, min: 0, max: 0xff },
  int16: { array: Int16Array, bytes: 2, min: -0x8000, max: 0x7fff },
  uint16: { array: Uint16Array, bytes: 2, min: 0, max: 0xffff },
  int32: { array: Int32Array, bytes: 4, min: -0x80000000, max: 0x7fffffff },
  uint32: { array: Uint32Array, bytes: 4, min: 0, max: 0xffffffff },
  float16: { array: Uint16Array, bytes: 2, min: -65504, max: 65504 },
  float32: { array: Float32Array, bytes: 4, min: -Infinity, max: Infinity },
};

/** How stored numbers are to be read. */
export interface Encoding {
  format: VertexFormat;
  /** Whether an integer format's range stands for 0..1, or −1..1 if it is signed. */
  normalized: boolean;
}

export function isFloatFormat(format: VertexFormat): boolean {
  return format === 'float32' || format === 'float16';
}

/** The format that an array holds as it is, if there is one. */
export function formatOf(data: unknown): VertexFormat | undefined {
  if (data instanceof Uint8ClampedArray) return 'uint8';
  return (Object.keys(VERTEX_FORMATS) as VertexFormat[]).find((format) => data instanceof VERTEX_FORMATS[format].array);
}

export function decodeComponent({ format, normalized }: Encoding, stored: number): number {
  if (format === 'float16') return decodeHalf(stored);
  return normalized ? Math.max(stored / VERTEX_FORMATS[format].max, -1) : stored;
}

/** Integers round and saturate. */
export function encodeComponent({ format, normalized }: Encoding, value: number): number {
  if (format === 'float32') return value;
  if (format === 'float16') return encodeHalf(value);
  const { min, max } = VERTEX_FORMATS[format];
  return Math.min(Math.max(Math.round(normalized ? value * max : value), min), max);
}

/** Whether a value can be stored with no more error than rounding. */
export function fits({ format, normalized }: Encoding, value: number): boolean {
  if (format === 'float32') return true;
  const { min, max } = VERTEX_FORMATS[format];
  const stored = Math.round(normalized ? value * max : value);
  return stored >= min && stored <= max;
}
