const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
const FINISHER: u64 = 0xd6e8feb86659fd93;

/** One-to-one in both arguments, so a change to a single word always changes the lane. @inline */
function absorb(lane: u64, word: u64): u64 {
  const product = (lane ^ word) * MULTIPLIER;
  return product ^ (product >> 29);
}

/** A 64-bit checksum: it finds accidents, not forgeries. Four independent lanes keep the multiplier busy. */
export function hashBytes(start: usize, length: u32): u64 {
  const end = start + length;
  let a: u64 = 1;
  let b: u64 = 2;
  let c: u64 = 3;
  let d: u64 = 4;
  let at = start;
  for (; at + 32 <= end; at += 32) {
    a = absorb(a, load<u64>(at));
    b = absorb(b, load<u64>(at, 8));
    c = absorb(c, load<u64>(at, 16));
    d = absorb(d, load<u64>(at, 24));
  }
  let hash = absorb(absorb(absorb(absorb(<u64>length, a), b), c), d);
  for (; at < end; at++) hash = absorb(hash, <u64>load<u8>(at));
  hash = (hash ^ (hash >> 32)) * FINISHER;
  return hash ^ (hash >> 32);
}
