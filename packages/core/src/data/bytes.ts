// The bits of a computed NaN depend on the machine, so every NaN is written as one of these.
const NAN_32 = [0, 0, 0xc0, 0x7f];
const NAN_64 = [0, 0, 0, 0, 0, 0, 0xf8, 0x7f];

/** Appends little-endian values to a buffer that grows. */
export class ByteWriter {
  length = 0;
  #bytes = new Uint8Array(256);
  #view = new DataView(this.#bytes.buffer);

  /** Makes room, and returns where it starts. */
  #take(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.#bytes.length) {
      const grown = new Uint8Array(this.length + this.#bytes.length);
      grown.set(this.#bytes);
      this.#bytes = grown;
      this.#view = new DataView(grown.buffer);
    }
    return start;
  }

  u8(value: number): void {
    const at = this.#take(1);
    this.#bytes[at] = value;
  }

  u32(value: number): void {
    const at = this.#take(4);
    this.#view.setUint32(at, value, true);
  }

  f64(value: number): void {
    const at = this.#take(8);
    if (Number.isNaN(value)) this.#bytes.set(NAN_64, at);
    else this.#view.setFloat64(at, value, true);
  }

  /** The length, then the bytes. */
  block(bytes: Uint8Array): void {
    this.u32(bytes.length);
    const at = this.#take(bytes.length);
    this.#bytes.set(bytes, at);
  }

  /** A `block` of their bytes. */
  floats(values: Float32Array | Float64Array): void {
    const size = values.BYTES_PER_ELEMENT;
    this.u32(values.length * size);
    let at = this.#take(values.length * size);
    const view = this.#view;
    for (let index = 0; index < values.length; index++, at += size) {
      if (size === 4) view.setFloat32(at, values[index], true);
      else view.setFloat64(at, values[index], true);
      if (Number.isNaN(values[index])) this.#bytes.set(size === 4 ? NAN_32 : NAN_64, at);
    }
  }

  /** The length, then UTF-16 code units, so that every JavaScript string comes back as it was. */
  text(value: string): void {
    this.u32(value.length);
    const at = this.#take(value.length * 2);
    for (let index = 0; index < value.length; index++)
      this.#view.setUint16(at + index * 2, value.charCodeAt(index), true);
  }

  finish(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }
}

/** Reads what `ByteWriter` wrote, and throws rather than read past the end. */
export class ByteReader {
  offset = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Passes over `count` bytes, and returns where they start. */
  skip(count: number): number {
    if (!(count <= this.#bytes.length - this.offset))
      throw new Error(`${count} bytes at ${this.offset} run past the end`);
    this.offset += count;
    return this.offset - count;
  }

  u8(): number {
    return this.#bytes[this.skip(1)];
  }

  u32(): number {
    return this.#view.getUint32(this.skip(4), true);
  }

  f64(): number {
    return this.#view.getFloat64(this.skip(8), true);
  }

  block(): Uint8Array {
    return this.#bytes.subarray(this.skip(this.u32()), this.offset);
  }

  text(): string {
    let text = '';
    for (let at = this.skip(this.u32() * 2); at < this.offset; at += 2)
      text += String.fromCharCode(this.#view.getUint16(at, true));
    return text;
  }
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
