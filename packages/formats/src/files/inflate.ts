import { Inflate } from 'fflate';
import type { Place } from '../file-error.ts';
import type { Reading } from '../reading.ts';

/** Deflate cannot do better. */
const BEST_RATIO = 1032;
/** Unpacking stops between steps, so this times the ratio is the most that can be unpacked for nothing. */
const STEP_BYTES = 32_768;
export const ZLIB_HEADER_BYTES = 2;

/** Unpacks the first `size` bytes of raw deflate data, however much more it holds. */
export function inflate(reading: Reading, place: Place, packed: Uint8Array, size: number): Uint8Array {
  const short = (): never => reading.fail(place, `the compressed data ends before its ${size} bytes do`);
  if (size > packed.length * BEST_RATIO) short();
  reading.reserve(place, size);
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((piece) => {
    bytes.set(piece.subarray(0, size - filled), filled);
    filled = Math.min(size, filled + piece.length);
  });
  for (let start = 0; start < packed.length && filled < size; start += STEP_BYTES) {
    const step = packed.subarray(start, start + STEP_BYTES);
    reading.blame(
      place,
      () => stream.push(step, start + STEP_BYTES >= packed.length),
      'the compressed data is damaged',
    );
  }
  return filled < size ? short() : bytes;
}
