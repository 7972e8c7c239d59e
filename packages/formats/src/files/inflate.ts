import { inflateSync } from 'fflate';
import type { Place } from '../file-error.ts';
import type { Reading } from '../reading.ts';

/** Deflate cannot do better. */
const BEST_RATIO = 1032;
export const ZLIB_HEADER_BYTES = 2;

/** Unpacks raw deflate data into exactly `size` bytes. Whatever more the data holds is never stored. */
export function inflate(reading: Reading, place: Place, packed: Uint8Array, size: number): Uint8Array {
  const short = (): never => reading.fail(place, `the compressed data ends before its ${size} bytes do`);
  if (size > packed.length * BEST_RATIO) short();
  reading.reserve(place, size);
  const bytes = reading.blame(
    place,
    () => inflateSync(packed, { out: new Uint8Array(size) }),
    'the compressed data is damaged',
  );
  return bytes.length < size ? short() : bytes;
}
