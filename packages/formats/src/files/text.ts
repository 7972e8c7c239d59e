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

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The first characters of a file after any blank space, to tell its format by. */
export function textHead(bytes: Uint8Array, length = 4096): string {
  return new TextDecoder().decode(narrowText(bytes.subarray(0, length))).trimStart();
}

/** The line, from 1, on which a character stands. */
export function lineAt(text: string, offset: number): number {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  while (breaks.test(text) && breaks.lastIndex <= offset) line++;
  return line;
}
