import { joinBytes } from './bytes.ts';
import { encodeText } from './text.ts';

const PIECE_LENGTH = 1 << 16;

/** Collects lines as UTF-8 piece by piece, since a large model is longer than a string can be. */
export class TextBuilder {
  readonly #pieces: Uint8Array[] = [];
  #pending = '';

  line(text: string): void {
    this.#pending += `${text}\n`;
    if (this.#pending.length < PIECE_LENGTH) return;
    this.#pieces.push(encodeText(this.#pending));
    this.#pending = '';
  }

  toBytes(): Uint8Array {
    return joinBytes([...this.#pieces, encodeText(this.#pending)]);
  }
}

/** A short decimal that reads back as the same 32-bit float. */
export function floatText(value: number): string {
  const float = Math.fround(value);
  for (let digits = 6; digits < 9; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Math.fround(rounded) === float) return String(rounded);
  }
  return String(Number(float.toPrecision(9)));
}

/** One element of a flat array, for formats that have no way to write what is not finite. */
export function elementText(values: ArrayLike<number>, element: number, width: number, separator = ' '): string {
  let text = '';
  for (let at = element * width; at < (element + 1) * width; at++) {
    text += (text && separator) + (Number.isFinite(values[at]) ? floatText(values[at]) : '0');
  }
  return text;
}

/** A position plus an offset, with as many digits as it takes to lose nothing of either. */
export function offsetText(
  positions: ArrayLike<number>,
  vertex: number,
  offset: readonly number[],
  separator = ' ',
): string {
  if (!offset.some(Boolean)) return elementText(positions, vertex, 3, separator);
  const sum = (axis: number): number => offset[axis] + Number(elementText(positions, vertex * 3 + axis, 1));
  return offset.map((_, axis) => Number(sum(axis).toPrecision(15))).join(separator);
}
