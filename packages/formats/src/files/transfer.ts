import { FileError } from '../file-error.ts';
import { describeExcess, type LoadLimits } from '../limits.ts';

export interface LoadProgress {
  /** The file that has just advanced. */
  file: string;
  /** Bytes read so far, over all the files of this load. */
  loaded: number;
  /** Never less than `loaded`. It grows as side files are found. */
  total: number;
}

/** Counts the bytes of one load, over all its files. */
export interface Transfer {
  signal: AbortSignal | undefined;
  /** Takes the size that a file is expected to have, or 0. Call the result with the length of each piece read. */
  begin(file: string, expectedBytes: number): (bytes: number) => void;
}

export function createTransfer(
  limits: LoadLimits,
  signal?: AbortSignal,
  onProgress?: (progress: LoadProgress) => void,
): Transfer {
  let loaded = 0;
  let total = 0;
  const begin: Transfer['begin'] = (file, expectedBytes) => {
    let read = 0;
    let size = 0;
    const advance = (bytes: number): void => {
      read += bytes;
      const grown = Math.max(read, expectedBytes);
      if (grown > limits.fileBytes) {
        throw new FileError(file, undefined, describeExcess('fileBytes', limits, grown, 'bytes'));
      }
      loaded += bytes;
      total += grown - size;
      size = grown;
      onProgress?.({ file, loaded, total });
      signal?.throwIfAborted();
    };
    advance(0);
    return advance;
  };
  return { signal, begin };
}
