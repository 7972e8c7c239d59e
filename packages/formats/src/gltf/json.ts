import { quote } from '../file-error.ts';
import type { Reading } from '../reading.ts';

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value === undefined) return 'nothing';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Whether a number is still finite as a 32-bit float. */
function isFloat(value: unknown): value is number {
  return typeof value === 'number' && Number.isFinite(Math.fround(value));
}

/** An object in a glTF file. Every read checks its type, and a fault names its path. Null counts as absent. */
export class Json {
  readonly reading: Reading;
  readonly place: string;
  readonly #fields: Record<string, unknown>;
  #lists: Map<string, Json[]> | undefined;

  constructor(reading: Reading, place: string, value: unknown) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      reading.fail(place, `expected an object, but found ${describe(value)}`);
    }
    this.reading = reading;
    this.place = place;
    this.#fields = value as Record<string, unknown>;
  }

  placeOf(key?: string): string {
    return this.place && key ? `${this.place}.${key}` : (key ?? this.place);
  }

  fail(reason: string, key?: string): never {
    return this.reading.fail(this.placeOf(key), reason);
  }

  warn(reason: string, key?: string): void {
    this.reading.warn(this.placeOf(key), reason);
  }

  #expect(key: string, wanted: string, found: unknown = this.raw(key)): never {
    return this.fail(`expected ${wanted}, but found ${describe(found)}`, key);
  }

  keys(): string[] {
    return Object.keys(this.#fields);
  }

  raw(key: string): unknown {
    return Object.hasOwn(this.#fields, key) ? (this.#fields[key] ?? undefined) : undefined;
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  /** Here and below, a field with no fallback is required. */
  number(key: string, fallback?: number): number {
    const value = this.raw(key);
    if (isFloat(value)) return value;
    return value === undefined && fallback !== undefined ? fallback : this.#expect(key, 'a number');
  }

  whole(key: string, fallback?: number): number {
    const value = this.raw(key) ?? fallback;
    return Number.isSafeInteger(value) && Number(value) >= 0 ? Number(value) : this.#expect(key, 'a whole number');
  }

  text(key: string, fallback?: string): string {
    const value = this.raw(key) ?? fallback;
    if (typeof value === 'number') return String(value);
    return typeof value === 'string' ? value : this.#expect(key, 'text');
  }

  flag(key: string): boolean {
    const value = this.raw(key) ?? false;
    return typeof value === 'boolean' ? value : this.#expect(key, 'true or false');
  }

  /** What the field's value stands for in a table. */
  choice<Value>(key: string, table: Readonly<Record<string, Value>>, fallback?: string | number): Value {
    const value = this.raw(key) ?? fallback;
    if (typeof value !== 'object' && Object.hasOwn(table, String(value))) return table[String(value)];
    return this.#expect(key, `one of ${Object.keys(table).join(', ')}`);
  }

  array(key: string): unknown[] {
    const value = this.raw(key) ?? [];
    return Array.isArray(value) ? value : this.#expect(key, 'a list');
  }

  numbers(key: string): number[] {
    return this.array(key).map((value) => (isFloat(value) ? value : this.#expect(key, 'numbers', value)));
  }

  texts(key: string): string[] {
    return this.array(key).map((value) => (typeof value === 'string' ? value : this.#expect(key, 'text', value)));
  }

  /** As many numbers as the fallback has. */
  vector<Vector extends number[]>(key: string, fallback: [...Vector]): Vector {
    if (!this.has(key)) return fallback;
    const values = this.numbers(key);
    return values.length === fallback.length ? (values as Vector) : this.#expect(key, `${fallback.length} numbers`);
  }

  /** An absent object reads as an empty one. */
  child(key: string): Json {
    return new Json(this.reading, this.placeOf(key), this.raw(key) ?? {});
  }

  /** The same objects each time, so that they can be keys of maps. */
  list(key: string): Json[] {
    let list = (this.#lists ??= new Map<string, Json[]>()).get(key);
    list ??= this.array(key).map((item, index) => new Json(this.reading, `${this.placeOf(key)}[${index}]`, item));
    this.#lists.set(key, list);
    return list;
  }

  extension(name: string): Json | undefined {
    const extensions = this.has('extensions') ? this.child('extensions') : undefined;
    return extensions?.has(name) ? extensions.child(name) : undefined;
  }

  #checkIndex(key: string, index: unknown, length: number): number {
    if (Number.isInteger(index) && Number(index) >= 0 && Number(index) < length) return Number(index);
    return this.#expect(
      key,
      length > 0 ? `an index from 0 to ${length - 1}` : 'an index into a list that is empty',
      index,
    );
  }

  index(key: string, length: number): number {
    return this.#checkIndex(key, this.raw(key), length);
  }

  indices(key: string, length: number): number[] {
    return this.array(key).map((index) => this.#checkIndex(key, index, length));
  }

  /** The item of a list that the field is the index of. */
  pick<Item>(key: string, items: readonly Item[]): Item {
    return items[this.index(key, items.length)];
  }
}
