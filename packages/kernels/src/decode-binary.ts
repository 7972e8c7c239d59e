/**
 * A binary as text that gzips nearly as well as its bytes, which base64 does not: a byte is always spelt the same way. It
 * is spelt by its rank in frequency, with one character if it is common and two if not.
 */
export interface EncodedBinary {
  /** The byte of each rank, in base64. */
  readonly ranks: string;
  readonly text: string;
  /** The index of the byte that says what kind of memory the module imports. */
  readonly memoryFlagsAt: number;
}

/** The code of the character for 0, how many ranks take one character, and the two characters that each add so many. */
export const FIRST_CODE = 40;
export const SHORT_RANKS = 86;
export const PREFIXES = '#%';

const SHARED_MEMORY_FLAG = 2;

/** A module can import a plain memory or a shared one, but not both. It has to say which, in one bit. */
export type MemoryKind = 'plain' | 'shared';

export function kindOf({ buffer }: WebAssembly.Memory): MemoryKind {
  return buffer[Symbol.toStringTag] === 'ArrayBuffer' ? 'plain' : 'shared';
}

export function decodeBinary({ ranks, text, memoryFlagsAt }: EncodedBinary, kind: MemoryKind): Uint8Array<ArrayBuffer> {
  const byRank = atob(ranks);
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const page = PREFIXES.indexOf(text[at]) + 1;
    if (page > 0) at++;
    bytes[length++] = byRank.charCodeAt(page * SHORT_RANKS + text.charCodeAt(at) - FIRST_CODE);
  }
  if (kind === 'shared') bytes[memoryFlagsAt] |= SHARED_MEMORY_FLAG;
  return bytes.subarray(0, length);
}
