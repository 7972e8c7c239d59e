/** Windows-1252 differs from Latin-1 in bytes 128 to 159. */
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

export function decodeWindows1252(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += WINDOWS_1252[byte - 128] ?? String.fromCharCode(byte);
  return text;
}

/** So many accented letters in a row are no Western language. */
const UNLIKELY_RUN = 4;

/**
 * UTF-8 wherever the bytes are valid as that, and elsewhere Latin-1 as Windows writes it.
 * `onDoubt` is told if that is probably the wrong code page.
 */
export function decodeNarrowText(bytes: Uint8Array, onDoubt?: (reason: string) => void): string {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  const whole = utf8.decode(bytes);
  if (!whole.includes('\ufffd')) return whole;
  let text = '';
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    while (end < bytes.length && bytes[end] >> 7 === bytes[start] >> 7) end++;
    const run = bytes.subarray(start, end);
    const decoded = utf8.decode(run);
    // The mark of a fault may itself be in the text, as these three bytes.
    if (!decoded.includes('\ufffd') || run.join().includes('239,191,189')) {
      text += decoded;
      continue;
    }
    if (run.length >= UNLIKELY_RUN) onDoubt?.('some text is not UTF-8, and may be garbled; save the file as UTF-8');
    text += decodeWindows1252(run);
  }
  return text;
}

export function decodeText(bytes: Uint8Array, onDoubt?: (reason: string) => void): string {
  return decodeNarrowText(narrowText(bytes), onDoubt);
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
