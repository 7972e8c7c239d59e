/** A run of free bytes among those that are in use. */
export interface Gap {
  address: number;
  bytes: number;
}

/** Joins the gaps that touch. The result is sorted from the smallest to the largest, as `cutGap` needs. */
export function mergeGaps(gaps: Gap[]): Gap[] {
  const merged: Gap[] = [];
  for (const gap of gaps.sort((a, b) => a.address - b.address)) {
    const last = merged.at(-1);
    if (last && last.address + last.bytes === gap.address) last.bytes += gap.bytes;
    else merged.push(gap);
  }
  return merged.sort((a, b) => a.bytes - b.bytes);
}

/** The index of the first gap that holds `bytes`, or the number of gaps if none does. */
function findGap(gaps: Gap[], bytes: number): number {
  let low = 0;
  for (let high = gaps.length; low < high;) {
    const middle = (low + high) >> 1;
    if (gaps[middle].bytes >= bytes) high = middle;
    else low = middle + 1;
  }
  return low;
}

function insertGap(gaps: Gap[], address: number, bytes: number): void {
  if (bytes > 0) gaps.splice(findGap(gaps, bytes), 0, { address, bytes });
}

/** Takes `bytes` out of the smallest gap that holds them. Alignment is only for speed, so a tight fit goes without. */
export function cutGap(gaps: Gap[], bytes: number, alignment: number): number | undefined {
  const index = findGap(gaps, bytes);
  if (index === gaps.length) return undefined;
  const [gap] = gaps.splice(index, 1);
  const spare = gap.bytes - bytes;
  const padding = Math.min(-gap.address & (alignment - 1), spare);
  insertGap(gaps, gap.address, padding);
  insertGap(gaps, gap.address + padding + bytes, spare - padding);
  return gap.address + padding;
}
