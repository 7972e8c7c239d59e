export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en', count < 1e6 ? {} : { notation: 'compact', maximumSignificantDigits: 3 });
}

export const formatTime = (milliseconds: number): string => `${milliseconds.toFixed(milliseconds < 100 ? 2 : 0)} ms`;
