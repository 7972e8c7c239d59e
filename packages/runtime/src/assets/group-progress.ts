import type { LoadProgress } from '@tickwork/formats';

export interface GroupProgress {
  /** Takes a report from the load of one file. */
  advance(index: number, progress: LoadProgress): void;
  finish(): void;
}

/** What a file is taken to weigh until it has begun. */
const UNKNOWN_BYTES = 250_000;

/** Sums the progress of several loads. As with one, `loaded / total` never goes back, and is 1 only at the end. */
export function createGroupProgress(files: number, onProgress?: (progress: LoadProgress) => void): GroupProgress {
  const latest = new Map<number, LoadProgress>();
  let last = { file: '', loaded: 0, total: 1 };
  let [loaded, known] = [0, 0];
  return {
    advance(index, progress) {
      const before = latest.get(index);
      latest.set(index, progress);
      loaded += progress.loaded - (before?.loaded ?? 0);
      known += progress.total - (before?.total ?? 0);
      if (loaded <= last.loaded) return;
      // New bytes take their share of what the last report left, so a file that is larger than expected undoes nothing.
      const left = known - loaded + (files - latest.size) * UNKNOWN_BYTES;
      const done = last.loaded / last.total;
      const fraction = done + ((1 - done) * (loaded - last.loaded)) / (loaded - last.loaded + left);
      const total = Math.round(loaded / fraction);
      if (total > loaded && loaded / total >= done) onProgress?.((last = { file: progress.file, loaded, total }));
    },
    finish() {
      const total = Math.max(1, loaded);
      onProgress?.({ file: latest.get(files - 1)?.file ?? '', loaded: total, total });
    },
  };
}
