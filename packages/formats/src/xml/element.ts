import { quote } from '../file-error.ts';
import type { Reading } from '../reading.ts';

const NUMBER = /^[-+]?((\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?|Infinity)$|^NaN$/;

/** An XML element. Every read checks its value, and a fault names the line. A field with no fallback is required. */
export class Element {
  readonly reading: Reading;
  readonly tag: string;
  readonly line: number;
  /** Those not yet read. */
  readonly attributes = new Map<string, string>();
  readonly children: Element[] = [];
  content = '';
  #isRead = false;

  constructor(reading: Reading, tag: string, line: number) {
    this.reading = reading;
    this.tag = tag;
    this.line = line;
  }

  fail(reason: string): never {
    return this.reading.fail(this.line, `<${this.tag}> ${reason}`);
  }

  has(name: string): boolean {
    return this.attributes.has(name);
  }

  /** An attribute can be read once. */
  text(name: string, fallback?: string): string {
    const value = this.attributes.get(name) ?? fallback ?? this.fail(`has no ${name}`);
    this.attributes.delete(name);
    return value;
  }

  choice<Value extends string>(name: string, values: readonly Value[], fallback?: Value): Value {
    const text = this.text(name, fallback).trim();
    return (
      values.find((value) => value === text) ??
      this.fail(`${name} must be one of ${values.join(', ')}, not ${quote(text)}`)
    );
  }

  flag(name: string): boolean {
    return this.choice(name, ['true', 'false'], 'false') === 'true';
  }

  #parse(text: string, what: string): Float64Array {
    let count = 0;
    for (const words = /\S+/g; words.test(text);) count++;
    this.reading.reserve(this.line, count * 8);
    const values = new Float64Array(count);
    count = 0;
    for (const [word] of text.matchAll(/\S+/g)) {
      if (!NUMBER.test(word)) this.fail(`${what} holds ${quote(word)}, which is not a number`);
      values[count++] = Number(word);
    }
    return values;
  }

  /** The numbers between the tags. */
  values(): Float64Array {
    return this.#parse(this.content, 'content');
  }

  /** Finite numbers, or also `Infinity` where `endless`. */
  numbers(name: string, endless = false): number[] {
    const values = [...this.#parse(this.text(name), name)];
    const bad = values.find((value) => !Number.isFinite(Math.fround(value)) && !(endless && value > 0));
    return bad === undefined ? values : this.fail(`${name} cannot be ${bad}`);
  }

  /** As many numbers as the fallback has. */
  vector<Vector extends number[]>(name: string, fallback: [...Vector], endless = false): Vector {
    const values = this.has(name) ? this.numbers(name, endless) : [...fallback];
    if (values.length === fallback.length) return values as Vector;
    return this.fail(
      `${name} needs ${fallback.length} ${fallback.length > 1 ? 'numbers' : 'number'}, but has ${values.length}`,
    );
  }

  number(name: string, fallback?: number, endless = false): number {
    if (fallback === undefined && !this.has(name)) this.fail(`has no ${name}`);
    return this.vector(name, [fallback ?? 0], endless)[0];
  }

  whole(name: string, fallback?: number): number {
    const value = this.number(name, fallback);
    return Number.isSafeInteger(value) && value >= 0
      ? value
      : this.fail(`${name} must be a whole number, not ${value}`);
  }

  index(name: string, length: number): number {
    const index = this.whole(name);
    return index < length
      ? index
      : this.fail(`${name} is ${index}, but there are ${length} to choose from, numbered from 0`);
  }

  pick<Item>(name: string, items: readonly Item[]): Item {
    return items[this.index(name, items.length)];
  }

  all(tag: string): Element[] {
    const found = this.children.filter((child) => child.tag === tag);
    for (const child of found) child.#isRead = true;
    return found;
  }

  optional(tag: string): Element | undefined {
    const [first, second] = this.all(tag);
    return second ? second.fail(`may appear only once in <${this.tag}>`) : first;
  }

  one(tag: string): Element {
    return this.optional(tag) ?? this.fail(`has no <${tag}>`);
  }

  /** Call when done, so that a misspelt name does not pass in silence. */
  warnOfUnread(): void {
    for (const name of this.attributes.keys()) {
      if (!/^(xml|xsi:)/.test(name))
        this.reading.warn(this.line, `the attribute ${quote(name)} of <${this.tag}> is ignored`);
    }
    for (const child of this.children) {
      if (child.#isRead) child.warnOfUnread();
      else this.reading.warn(child.line, `the element ${quote(child.tag)} is ignored`);
    }
  }
}
