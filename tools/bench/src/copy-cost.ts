import { median } from './median.ts';

/** Bytes that each scenario must write, and about as many as it must read. */
const WRITTEN = {
  transforms: 100_000 * (48 + 48),
  animation: 1000 * 24 * (40 + 48),
  snapshot: 10_000 * 108,
  draw: 10_000 * (48 + 48 + 32 + 48),
};

function timeCopy(bytes: number): number {
  const [from, to] = [new Uint8Array(bytes).fill(1), new Uint8Array(bytes)];
  const times = Array.from({ length: 201 }, () => {
    const start = performance.now();
    to.set(from);
    return performance.now() - start;
  });
  return median(times);
}

/** The floor under each scenario: the time to copy its bytes and compute nothing. */
export async function copyCost(): Promise<string> {
  return Object.entries(WRITTEN)
    .map(([name, bytes]) => `${name} ${(bytes / 1e6).toFixed(1)} MB in ${timeCopy(bytes).toFixed(3)} ms`)
    .join(', ');
}
