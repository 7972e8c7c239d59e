import { quote } from './file-error.ts';
import type { Reading } from './reading.ts';

/** The index that a caller's name or number stands for. */
export function chooseByName(
  reading: Reading,
  kind: string,
  names: readonly string[],
  wanted: string | number,
): number {
  const index = typeof wanted === 'string' ? names.indexOf(wanted) : wanted;
  if (names[index] !== undefined) return index;
  const choices = names.slice(0, 10).map((name, number) => (name ? quote(name) : number));
  return reading.fail(
    undefined,
    `there is no ${kind} ${JSON.stringify(wanted)}; the file has ${choices.join(', ') || 'none'}`,
  );
}
