export const PAETH_FILTER = 4;

export function paeth(left: number, up: number, upLeft: number): number {
  const fromLeft = Math.abs(up - upLeft);
  const fromUp = Math.abs(left - upLeft);
  const fromUpLeft = Math.abs(left + up - 2 * upLeft);
  if (fromLeft <= fromUp && fromLeft <= fromUpLeft) return left;
  return fromUp <= fromUpLeft ? up : upLeft;
}

/** Undoes a row's filter in place. `step` is the bytes in a pixel, and at least 1. */
export function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === 1) {
    for (let at = step; at < length; at++) row[at] += row[at - step];
  } else if (filter === 2) {
    for (let at = 0; at < length; at++) row[at] += above[at];
  } else if (filter === 3) {
    for (let at = 0; at < step; at++) row[at] += above[at] >> 1;
    for (let at = step; at < length; at++) row[at] += (row[at - step] + above[at]) >> 1;
  } else if (filter === PAETH_FILTER) {
    for (let at = 0; at < step; at++) row[at] += above[at];
    for (let at = step; at < length; at++) row[at] += paeth(row[at - step], above[at], above[at - step]);
  }
}
