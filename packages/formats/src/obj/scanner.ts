import { oneLine, quote } from '../file-error.ts';
import { hasMagic } from '../files/bytes.ts';
import { recode } from '../files/legacy-text.ts';
import { decodeNarrowText } from '../files/decode-text.ts';
import { narrowText } from '../files/text.ts';
import type { Reading } from '../reading.ts';

const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const BACKSLASH = 92;

/** With no more digits than this, a whole number and a power of ten are both exact, so one division rounds rightly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const MAX_WORD_BYTES = 65_536;

/** A decimal number, which may have the comma of a European locale. NaN for anything else. */
export function parseNumber(word: string): number {
  return /^[-+]?(\d+([.,]\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : NaN;
}

/** Reads the statements of an OBJ or MTL file straight from its bytes. Only names become strings. */
export class Scanner {
  readonly reading: Reading;
  readonly bytes: Uint8Array;
  offset = 0;
  line = 1;

  /** `encoding` is that of the words which are not UTF-8, if there are any. */
  constructor(reading: Reading, encoding: string | undefined) {
    this.reading = reading;
    this.bytes = recode(reading, narrowText(reading.file.bytes), encoding);
  }

  fail(reason: string): never {
    return this.reading.fail(this.line, reason);
  }

  /** The byte here. Past the end there are only line breaks. */
  peek(ahead = 0): number {
    return this.offset + ahead < this.bytes.length ? this.bytes[this.offset + ahead] : LF;
  }

  /** Moves to the start of the next line. */
  skipLine(): void {
    const { bytes } = this;
    let at = this.offset;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.offset = at + (at + 1 < bytes.length && bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    this.line++;
  }

  /** Whether a backslash here is the last thing on its line, which joins the next line to it. */
  #continues(): boolean {
    let ahead = 1;
    while (this.peek(ahead) <= SPACE && this.peek(ahead) !== LF && this.peek(ahead) !== CR) ahead++;
    return this.peek(ahead) <= SPACE;
  }

  /** Text pasted from a web page has these. */
  #atNoBreakSpace(): boolean {
    return this.peek() === 0xc2 && this.peek(1) === 0xa0;
  }

  /** Skips blank space, and returns the byte after it, or 0 where the line ends. */
  #skipSpace(): number {
    for (;;) {
      const byte = this.peek();
      if (byte === LF || byte === CR) return 0;
      if (byte <= SPACE) this.offset++;
      else if (this.#atNoBreakSpace()) this.offset += 2;
      else if (byte === BACKSLASH && this.#continues()) this.skipLine();
      else return byte;
    }
  }

  /** Moves to the statement's next word, if it has one. */
  hasMore(): boolean {
    const here = this.peek();
    if (here === LF) return false;
    // The usual case: one space, then a digit or a sign.
    if (here === SPACE && this.peek(1) > HASH && this.peek(1) < BACKSLASH) {
      this.offset++;
      return true;
    }
    const byte = this.#skipSpace();
    return byte !== 0 && byte !== HASH;
  }

  /** Moves to the next keyword, from the start of a line, or to a comment that starts with `marker`. False at the end of the file. */
  findStatement(marker?: string): boolean {
    while (this.offset < this.bytes.length) {
      // Files joined end to end bring their byte-order marks with them.
      if (this.peek() === 0xef && this.peek(1) === 0xbb && this.peek(2) === 0xbf) this.offset += 3;
      if (this.hasMore() || (marker && hasMagic(this.bytes, marker, this.offset))) return true;
      this.skipLine();
    }
    return false;
  }

  atWordEnd(): boolean {
    const byte = this.peek();
    return byte <= SPACE || byte === HASH || this.#atNoBreakSpace() || (byte === BACKSLASH && this.#continues());
  }

  #textFrom(start: number): string {
    if (this.offset - start > MAX_WORD_BYTES) this.fail(`a word or name is over the limit of ${MAX_WORD_BYTES} bytes`);
    return decodeNarrowText(this.bytes.subarray(start, this.offset));
  }

  word(): string {
    if (!this.hasMore()) return '';
    const start = this.offset;
    while (!this.atWordEnd()) this.offset++;
    return this.#textFrom(start);
  }

  /** The rest of the statement. A hash does not start a comment here: `Material #25` is a common name. */
  rest(): string {
    const pieces: string[] = [];
    while (this.#skipSpace() !== 0) {
      const start = this.offset;
      while (this.peek() !== LF && this.peek() !== CR && !(this.peek() === BACKSLASH && this.#continues()))
        this.offset++;
      pieces.push(oneLine(this.#textFrom(start)).trim());
    }
    return pieces.join(' ');
  }

  /** Takes the digits that start here, and appends them to those of `value`. */
  #digits(value: number): number {
    const { bytes } = this;
    const { length } = bytes;
    let result = value;
    let at = this.offset;
    for (; at < length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      result = result * 10 + digit;
    }
    this.offset = at;
    return result;
  }

  /** Takes a sign if one is here, and returns 1 or −1. */
  #sign(): number {
    const byte = this.peek();
    if (byte === MINUS || byte === PLUS) this.offset++;
    return byte === MINUS ? -1 : 1;
  }

  /** The number that starts here. NaN for the ways in which C libraries print what is not finite. */
  number(): number {
    const start = this.offset;
    const sign = this.#sign();
    const first = this.offset;
    let value = this.#digits(0);
    const wholeDigits = this.offset - first;
    let decimals = 0;
    if (this.peek() === DOT) {
      const point = ++this.offset;
      value = this.#digits(value);
      decimals = this.offset - point;
    }
    const digits = wholeDigits + decimals;
    if (digits > 0 && digits <= EXACT_DIGITS && this.peek() <= SPACE) return sign * (value / POWERS_OF_TEN[decimals]);
    this.offset = start;
    return this.#rareNumber();
  }

  #rareNumber(): number {
    const word = this.word();
    if (/^[-+]?(nan|inf)/i.test(word) || (word.endsWith('.') && this.peek() === HASH)) {
      while (this.peek() > SPACE) this.offset++;
      return NaN;
    }
    const value = parseNumber(word);
    return Number.isNaN(value) ? this.fail(`expected a number, but found ${quote(word)}`) : value;
  }

  /** The whole number that starts here, or NaN if none does. */
  integer(): number {
    const sign = this.#sign();
    const first = this.offset;
    const value = this.#digits(0);
    return this.offset > first ? sign * value : NaN;
  }
}
