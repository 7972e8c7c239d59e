import { statSync } from 'node:fs';

export interface FileWatch {
  /** Watches a file or folder for any change from how it is now. It need not exist. */
  add(path: string): void;
  clear(): void;
}

const POLL_MILLISECONDS = 80;

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'absent';
  }
}

/**
 * Calls `onChange` once changed files have kept still for a moment, so that a save in several writes is seen whole.
 * Polling, unlike `fs.watch`, survives editors that replace a file, and works on network and container mounts.
 */
export function watchFiles(onChange: () => void): FileWatch {
  const stamps = new Map<string, string>();
  let isDue = false;
  setInterval(() => {
    let isMoving = false;
    for (const [path, before] of stamps) {
      const now = stampOf(path);
      isMoving ||= now !== before;
      stamps.set(path, now);
    }
    if (isDue && !isMoving) onChange();
    isDue = isMoving;
  }, POLL_MILLISECONDS).unref();
  return { add: (path) => void (stamps.has(path) || stamps.set(path, stampOf(path))), clear: () => stamps.clear() };
}
