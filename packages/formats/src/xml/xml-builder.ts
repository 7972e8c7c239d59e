import { encodeBase64 } from '../files/bytes.ts';
import { floatText, TextBuilder } from '../files/text-builder.ts';
import { escapeAttribute } from './escapes.ts';

export type Attributes = Record<string, string | number | boolean | ArrayLike<number> | undefined>;

/** 120 characters of base 64. */
const BYTES_PER_LINE = 90;

function exactText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

export class XmlBuilder {
  readonly #text = new TextBuilder();
  #indent = '';

  constructor() {
    this.#text.line('<?xml version="1.0" encoding="UTF-8"?>');
  }

  /** Attributes that are undefined are not written. `fill` writes what lies between the tags. */
  element(tag: string, attributes: Attributes, fill?: () => void): void {
    let start = `${this.#indent}<${tag}`;
    for (const [name, value] of Object.entries(attributes)) {
      if (value === undefined) continue;
      const numbers = typeof value === 'number' ? [value] : value;
      const text =
        typeof numbers === 'object' ? Array.from(numbers, exactText).join(' ') : escapeAttribute(String(value));
      start += ` ${name}="${text}"`;
    }
    this.#text.line(fill ? `${start}>` : `${start}/>`);
    if (!fill) return;
    this.#indent += '  ';
    fill();
    this.#indent = this.#indent.slice(2);
    this.#text.line(`${this.#indent}</${tag}>`);
  }

  /** An element that holds numbers, `width` to a line. */
  numbers(tag: string, attributes: Attributes, values: ArrayLike<number>, width: number): void {
    const toText = (value: number): string =>
      values instanceof Float32Array && value !== 0 ? floatText(value) : exactText(value);
    this.element(tag, attributes, () => {
      for (let first = 0; first < values.length; first += width) {
        let line = this.#indent + toText(values[first]);
        for (let at = first + 1; at < Math.min(first + width, values.length); at++) line += ` ${toText(values[at])}`;
        this.#text.line(line);
      }
    });
  }

  base64(tag: string, attributes: Attributes, bytes: Uint8Array): void {
    this.element(tag, attributes, () => {
      for (let start = 0; start < bytes.length; start += BYTES_PER_LINE) {
        this.#text.line(this.#indent + encodeBase64(bytes.subarray(start, start + BYTES_PER_LINE)));
      }
    });
  }

  toBytes(): Uint8Array {
    return this.#text.toBytes();
  }
}
