import { SPAN_WORDS } from '@tickwork/kernels';
import { ARRAY_TYPES, type FieldType, type NumberArray } from './field.ts';
import { allocate, release, type Heap } from '../memory/heap.ts';

/** The column of a `list` field: each entity has an array of its own length. */
export class ListColumn<Values extends NumberArray = NumberArray> {
  /** For each entity, the address of its list and its length. Kernels read this. */
  readonly spans: Uint32Array;
  readonly #heap: Heap;
  readonly #type: (typeof ARRAY_TYPES)[FieldType];

  constructor(heap: Heap, type: FieldType, spans: Uint32Array) {
    this.spans = spans;
    this.#heap = heap;
    this.#type = ARRAY_TYPES[type];
  }

  length(entity: number): number {
    return this.spans[entity * SPAN_WORDS + 1];
  }

  /** The entity's values, to read or write. The view is good until the list changes length or the world is restored. */
  get(entity: number): Values {
    return new this.#type(this.#heap.buffer, this.spans[entity * SPAN_WORDS], this.length(entity)) as Values;
  }

  set(entity: number, values: ArrayLike<number>): void {
    this.resize(entity, values.length);
    this.get(entity).set(values);
  }

  /** Keeps the values that fit, and adds zeros. */
  resize(entity: number, length: number): void {
    const oldLength = this.length(entity);
    if (length === oldLength) return;
    const size = this.#type.BYTES_PER_ELEMENT;
    const oldAddress = this.spans[entity * SPAN_WORDS];
    const address = length > 0 ? allocate(this.#heap, length * size) : 0;
    if (oldLength > 0) {
      this.#heap.u8.copyWithin(address, oldAddress, oldAddress + Math.min(length, oldLength) * size);
      release(this.#heap, oldAddress, oldLength * size);
    }
    this.spans[entity * SPAN_WORDS] = address;
    this.spans[entity * SPAN_WORDS + 1] = length;
  }
}
