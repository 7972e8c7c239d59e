const STARTS_BYTES = 256 * 4;
/** For each value of a byte, where the next pair with that value goes. */
const STARTS = memory.data(STARTS_BYTES, 16);
/** Up to this many, insertion is quicker than counting. */
const SHORT: u32 = 48;

function sortByInsertion(pairs: usize, end: usize): void {
  for (let next = pairs + 8; next < end; next += 8) {
    const pair = load<u64>(next);
    let at = next;
    for (; at > pairs && load<u64>(at - 8) > pair; at -= 8) store<u64>(at, load<u64>(at - 8));
    store<u64>(at, pair);
  }
}

/** Sorts pairs of words by the second, then the first. It works in as much room again after them. */
export function sortPairs(pairs: usize, count: u32): void {
  const bytes = count * 8;
  if (count <= SHORT) return sortByInsertion(pairs, pairs + bytes);
  let varying: u64 = 0;
  for (let at = pairs; at < pairs + bytes; at += 8) varying |= load<u64>(at) ^ load<u64>(pairs);
  for (let digit: usize = 0; varying; digit++, varying >>= 8) {
    if (!(varying & 255)) continue;
    memory.fill(STARTS, 0, STARTS_BYTES);
    for (let at = pairs; at < pairs + bytes; at += 8) {
      const start = STARTS + <usize>load<u8>(at + digit) * 4;
      store<u32>(start, load<u32>(start) + 8);
    }
    for (let start = STARTS, next = pairs + bytes; start < STARTS + STARTS_BYTES; start += 4) {
      const length = load<u32>(start);
      store<usize>(start, next);
      next += length;
    }
    for (let at = pairs; at < pairs + bytes; at += 8) {
      const start = STARTS + <usize>load<u8>(at + digit) * 4;
      store<u64>(load<usize>(start), load<u64>(at));
      store<usize>(start, load<usize>(start) + 8);
    }
    memory.copy(pairs, pairs + bytes, bytes);
  }
}
