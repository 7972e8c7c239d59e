/** Calls `frame` for each refresh of the display, or in Node after each `pause()` milliseconds. Returns how to stop. */
export function startLoop(frame: (timestamp: number) => void, pause: () => number): () => void {
  let cancel: () => void;
  const schedule = (): void => {
    if (typeof requestAnimationFrame === 'function') {
      const request = requestAnimationFrame(run);
      cancel = () => cancelAnimationFrame(request);
    } else {
      const timeout = setTimeout(() => run(performance.now()), pause());
      cancel = () => clearTimeout(timeout);
    }
  };
  let stopped = false;
  const run = (timestamp: number): void => {
    frame(timestamp);
    if (!stopped) schedule();
  };
  schedule();
  return () => {
    stopped = true;
    cancel();
  };
}
