import { narrowText } from './text.ts';

/** Windows-1252 differs from Latin-1 in bytes 128 to 159. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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
