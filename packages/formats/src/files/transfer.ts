import { FileError } from '../file-error.ts';
import { describeExcess, type LoadLimits } from '../limits.ts';

/** `loaded / total` never goes back, and is 1 only in the last report, when the load has succeeded. */
export interface LoadProgress {
  /** The file that has just advanced. */
  file: string;
  /** Bytes read so far, over all the files of this load. */
  loaded: number;
  /** An estimate, which may rise or fall, while side files may still turn up or a server has not stated a size. */
  total: number;
}

/** Counts the bytes of one load, over all its files. */
export interface Transfer {
  signal: AbortSignal | undefined;
  /** Takes the size that a file is expected to have, or 0. Call the result with the length of each piece read. */
  begin(file: string, expectedBytes: number): (bytes: number) => void;
  finish(file: string): void;
}

/** The least that is taken to be still to come, while nobody knows. */
const UNKNOWN_BYTES = 1e6;

export function createTransfer(
  limits: LoadLimits,
  signal?: AbortSignal,
  onProgress?: (progress: LoadProgress) => void,
): Transfer {
  let loaded = 0;
  let unread = 0;
  let isEstimate = false;
  let last = { loaded: 0, total: 1 };

  /** New bytes take their share of what the last report left, so a file that turns up slows progress and undoes none. */
  const report = (file: string): void => {
    const left = unread + (isEstimate ? Math.max(UNKNOWN_BYTES, loaded / 2) : 0);
    const done = last.loaded / last.total;
    const fraction = done + ((1 - done) * (loaded - last.loaded)) / (loaded - last.loaded + left);
    const total = Math.round(loaded ? loaded / fraction : left);
    if (total > loaded && loaded / total >= done) onProgress?.({ file, ...(last = { loaded, total }) });
  };

  const begin: Transfer['begin'] = (file, expectedBytes) => {
    let read = 0;
    // These two formats keep most of their bytes in side files, and where there is one there may be more.
    isEstimate ||= loaded > 0 || /\.(gltf|obj)($|\?)/i.test(file);
    unread += expectedBytes;
    const advance = (bytes: number): void => {
      unread -= Math.min(bytes, Math.max(expectedBytes - read, 0));
      read += bytes;
      loaded += bytes;
      isEstimate ||= read > expectedBytes;
      const size = Math.max(read, expectedBytes);
      if (size > limits.fileBytes) {
        throw new FileError(file, undefined, describeExcess('fileBytes', limits, size, 'bytes'));
      }
      report(file);
      signal?.throwIfAborted();
    };
    advance(0);
    return advance;
  };
  return { signal, begin, finish: (file) => onProgress?.({ file, loaded, total: loaded }) };
}
