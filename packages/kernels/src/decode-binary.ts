/**
 * A binary as text that gzips nearly as well as its bytes, which base64 does not: a byte is always spelt the same way. It
 * is spelt by its rank in frequency, with one character if it is common and two if not.
 */
export interface EncodedBinary {
  /** The byte of each rank, in base64. */
  readonly ranks: string;
  readonly text: string;
}

/** The code of the character for 0, how many ranks take one character, and the two characters that each add so many. */
export const FIRST_CODE = 40;
export const SHORT_RANKS = 86;
export const PREFIXES = '#%';

export function decodeBinary({ ranks, text }: EncodedBinary): Uint8Array<ArrayBuffer> {
  const byRank = atob(ranks);
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const page = PREFIXES.indexOf(text[at]) + 1;
    if (page > 0) at++;
    bytes[length++] = byRank.charCodeAt(page * SHORT_RANKS + text.charCodeAt(at) - FIRST_CODE);
  }
  return bytes.subarray(0, length);
}
