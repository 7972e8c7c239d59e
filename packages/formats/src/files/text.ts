/** Windows-1252 differs from Latin-1 in bytes 128 to 159. Some versions of Node's decoder miss that. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function findUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

/** Text in an encoding whose ASCII is plain bytes, with no byte-order mark. Only UTF-16 is copied. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const utf16 = findUtf16(bytes);
  if (utf16) return encodeText(new TextDecoder(utf16).decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** UTF-8 if the bytes are valid as that, and otherwise Latin-1 as Windows writes it. */
export function decodeNarrowText(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const latin1 = new TextDecoder('latin1').decode(bytes);
    return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 128]);
  }
}

export function decodeText(bytes: Uint8Array): string {
  return decodeNarrowText(narrowText(bytes));
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The first characters of a file after any blank space, to tell its format by. */
export function textHead(bytes: Uint8Array, length = 4096): string {
  return decodeText(bytes.subarray(0, length)).trimStart();
}

/** The line, from 1, on which a character stands. */
export function lineAt(text: string, offset: number): number {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  while (breaks.test(text) && breaks.lastIndex <= offset) line++;
  return line;
}
