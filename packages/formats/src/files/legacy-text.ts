// Text that is not UTF-8. It is made so before it is parsed, since in Shift-JIS, GBK and Big5 the second byte of a
// character can be a backslash. That is done word by word, since a file that has been through two editors can hold both.
import { quote } from '../file-error.ts';
import type { Reading } from '../reading.ts';
import { viewOf } from './bytes.ts';
import { decodeAs, isUtf8ByChance, LEGACY_ENCODINGS, rankEncodings, WESTERN } from './legacy-encodings.ts';
import { decodeNarrowText } from './decode-text.ts';
import { encodeText } from './text.ts';

/** No byte below this is part of a longer character, in any of the encodings. */
const LEAST_TRAIL_BYTE = 0x30;
/** How much of a file decides its encoding. */
const SAMPLE_WORDS = 500;
const SAMPLE_WORD_BYTES = 200;

const CODE_PAGES: Record<string, string | undefined> = {
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** Nearly every file is ASCII throughout, so this looks at four bytes at a time. */
function findHighByte(bytes: Uint8Array, view: DataView, from: number): number {
  let at = from;
  while (at + 4 <= bytes.length && (view.getInt32(at) & 0x80808080) === 0) at += 4;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at;
}

/** The words that are not ASCII, as views of the text. */
function* findWords(bytes: Uint8Array): Generator<Uint8Array> {
  const view = viewOf(bytes);
  for (let end = findHighByte(bytes, view, 0); end < bytes.length; end = findHighByte(bytes, view, end)) {
    let start = end;
    while (bytes[start - 1] >= LEAST_TRAIL_BYTE) start--;
    while (bytes[end] >= LEAST_TRAIL_BYTE) end++;
    yield bytes.subarray(start, end);
  }
}

export function isAscii(bytes: Uint8Array): boolean {
  return findHighByte(bytes, viewOf(bytes), 0) === bytes.length;
}

function isUtf8(word: Uint8Array): boolean {
  const text = utf8.decode(word);
  return !text.includes('\ufffd') || encodeText(text).every((byte, at) => byte === word[at]);
}

function sampleWords(bytes: Uint8Array, isWanted: (word: Uint8Array) => boolean): Uint8Array[] {
  const words: Uint8Array[] = [];
  for (const word of findWords(bytes)) {
    if (isWanted(word) && words.push(word.subarray(0, SAMPLE_WORD_BYTES)) === SAMPLE_WORDS) break;
  }
  return words;
}

/** The first words of a text that are not UTF-8, as views of it. */
export const findLegacyWords = (bytes: Uint8Array): Uint8Array[] => sampleWords(bytes, (word) => !isUtf8(word));

/** The same, with those that are UTF-8, as they may be so by chance. */
export const findNonAsciiWords = (bytes: Uint8Array): Uint8Array[] => sampleWords(bytes, () => true);

function decodeWord(word: Uint8Array, encoding: string): string {
  if (encoding === WESTERN) return decodeNarrowText(word);
  if (!isUtf8(word)) return decodeAs(encoding, word);
  const text = utf8.decode(word);
  return isUtf8ByChance(word, text, encoding) ? decodeAs(encoding, word) : text;
}

/** The text as UTF-8. Without an encoding it is that already. */
export function recode(reading: Reading, bytes: Uint8Array, encoding: string | undefined): Uint8Array {
  if (!encoding) return bytes;
  let most = bytes.length;
  for (const word of findWords(bytes)) most += reading.expectText(word).length * 2;
  reading.reserve(undefined, most);
  const recoded = new Uint8Array(most);
  let [from, to] = [0, 0];
  const append = (piece: Uint8Array): void => {
    recoded.set(piece, to);
    to += piece.length;
  };
  for (const word of findWords(bytes)) {
    const start = word.byteOffset - bytes.byteOffset;
    append(bytes.subarray(from, start));
    append(encodeText(decodeWord(word, encoding)));
    from = start + word.length;
  }
  append(bytes.subarray(from));
  return recoded.subarray(0, to);
}

/** The standard name of an encoding, from any of its labels. */
export function checkEncoding(reading: Reading, label: string): string {
  // Windows and Python know the encodings by their code pages.
  const page = /^(?:cp|windows)?-?(\d+)$/i.exec(label)?.[1];
  try {
    return new TextDecoder(page ? (CODE_PAGES[page] ?? `cp${page}`) : label).encoding;
  } catch {
    return reading.fail(undefined, `there is no encoding ${quote(label)}; try one of ${LEGACY_ENCODINGS.join(', ')}`);
  }
}

/** Windows-1252 is what an editor takes such text for, so it needs no warning. */
export function warnOfGuess(reading: Reading, encoding: string): void {
  if (encoding === WESTERN) return;
  reading.warn(undefined, `some text is not UTF-8, and is read as ${encoding}; if names look wrong, give the encoding`);
}

/** The text as UTF-8, from the encoding that the load was given or else the likeliest. */
export function recodeByGuess(reading: Reading, bytes: Uint8Array): Uint8Array {
  const words = findLegacyWords(bytes);
  if (words.length === 0) return bytes;
  if (reading.load.encoding) return recode(reading, bytes, reading.load.encoding);
  const [encoding] = rankEncodings(words);
  warnOfGuess(reading, encoding);
  return recode(reading, bytes, encoding);
}
