import { nearestName } from '@tickwork/core';

/** The clause that follows "there is no …" when one of the names is a slip away, or else nothing. */
export function suggest(typed: string, names: readonly string[], prefix = ''): string {
  const nearest = nearestName(typed, names);
  return nearest === undefined ? '' : ` (did you mean "${prefix}${nearest}"?)`;
}
