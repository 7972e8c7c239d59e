import type { Reading } from '../reading.ts';

const MOST_EXPECTED = 1 << 18;

/** A growing list of rows of three numbers. */
export class Rows<Data extends Float32Array | Float64Array | Int32Array> {
  /** Replaced as the list grows. */
  data: Data;
  count = 0;
  readonly #reading: Reading;
  readonly #array: new (length: number) => Data;

  /** Room for `expected` rows costs nothing until they are written, and saves copying them. */
  constructor(reading: Reading, array: new (length: number) => Data, expected: number) {
    this.#reading = reading;
    this.#array = array;
    this.data = new array(Math.min(Math.floor(expected) + 1, MOST_EXPECTED) * 3);
  }

  /** Returns the new row's number. */
  add(a: number, b: number, c: number): number {
    const at = this.count * 3;
    if (at === this.data.length) this.#grow();
    const { data } = this;
    data[at] = a;
    data[at + 1] = b;
    data[at + 2] = c;
    return this.count++;
  }

  #grow(): void {
    this.#reading.reserve(undefined, this.data.byteLength);
    const grown = new this.#array(this.data.length * 2);
    grown.set(this.data);
    this.data = grown;
  }
}

/** Numbers the distinct rows of three integers in the order first met. It is emptied in constant time. */
export class RowSet {
  readonly rows: Rows<Int32Array>;
  /** For each first integer, the first row that has it. Most rows are found here. */
  readonly #firstRows: Int32Array;
  /** An open hash table of the other rows. */
  readonly #slots: Int32Array;
  /** Both tables hold row numbers plus this. What is below it is left from earlier uses. */
  #base = 1;

  /** `capacity` is the most rows that it will hold at once, and each one's first integer is below `limit`. */
  constructor(reading: Reading, capacity: number, limit: number) {
    const size = 2 << (32 - Math.clz32(capacity));
    reading.reserve(undefined, (size + limit) * 4);
    this.#firstRows = new Int32Array(limit);
    this.rows = new Rows(reading, Int32Array, capacity / 4);
    this.#slots = new Int32Array(size);
  }

  clear(): void {
    this.#base += this.rows.count;
    this.rows.count = 0;
  }

  numberOf(a: number, b: number, c: number): number {
    const row = this.#firstRows[a] - this.#base;
    if (row < 0) {
      const added = this.rows.add(a, b, c);
      this.#firstRows[a] = added + this.#base;
      return added;
    }
    const { data } = this.rows;
    return data[row * 3 + 1] === b && data[row * 3 + 2] === c ? row : this.#numberOfOther(a, b, c);
  }

  #numberOfOther(a: number, b: number, c: number): number {
    const slots = this.#slots;
    const { data } = this.rows;
    const hash = Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    // Rows that differ only in `a` stay close in memory. Steps that grow reach every slot, and get out of such runs.
    for (let slot = (hash ^ (hash >>> 15)) + a * 2, step = 1; ; slot += step++) {
      slot &= slots.length - 1;
      const row = slots[slot] - this.#base;
      if (row < 0) return (slots[slot] = this.rows.add(a, b, c) + this.#base) - this.#base;
      if (data[row * 3] === a && data[row * 3 + 1] === b && data[row * 3 + 2] === c) return row;
    }
  }
}
