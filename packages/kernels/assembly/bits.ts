// A bitset has one bit for each entity, lowest bit first, in 32-bit words.

/** Element `index` of an array of 32-bit words. @inline */
export function wordAt(words: usize, index: u32): u32 {
  return load<u32>(words + (index << 2));
}

/** @inline */
export function setWord(words: usize, index: u32, value: u32): void {
  store<u32>(words + (index << 2), value);
}

/** @inline */
export function hasBit(bits: usize, entity: u32): bool {
  return ((wordAt(bits, entity >> 5) >> (entity & 31)) & 1) != 0;
}

/** @inline */
export function setBit(bits: usize, entity: u32): void {
  setWord(bits, entity >> 5, wordAt(bits, entity >> 5) | (1 << (entity & 31)));
}

/** @inline */
export function clearBit(bits: usize, entity: u32): void {
  setWord(bits, entity >> 5, wordAt(bits, entity >> 5) & ~(1 << (entity & 31)));
}

export function countBits(bits: usize, words: u32): u32 {
  let count: u32 = 0;
  for (let word: u32 = 0; word < words; word++) count += popcnt(wordAt(bits, word));
  return count;
}

/** A block is the four words of one vector. Every bitset has room for a whole number of them. */
export const BLOCK_WORDS: u32 = 4;

/** The block that starts at word `first`. @inline */
export function blockAt(bits: usize, first: u32): v128 {
  return v128.load(bits + (first << 2));
}

/** @inline */
export function setBlock(bits: usize, first: u32, value: v128): void {
  v128.store(bits + (first << 2), value);
}

/** The members that are dirty, and with `all` every other that is not frozen. @inline */
export function activeBlock(members: usize, dirty: usize, frozen: usize, first: u32, all: bool): v128 {
  const unfrozen = v128.andnot(i32x4.splat(all ? -1 : 0), blockAt(frozen, first));
  return v128.and(blockAt(members, first), v128.or(blockAt(dirty, first), unfrozen));
}

/** Sets in `into` every bit that `from` has. */
export function mergeBits(into: usize, from: usize, words: u32): void {
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    setBlock(into, block, v128.or(blockAt(into, block), blockAt(from, block)));
  }
}

/** Sets the bits of the members whose words differ in two columns, clears the rest, and says whether any is set. */
export function findDifferences(members: usize, words: u32, a: usize, b: usize, differing: usize): bool {
  let any: u32 = 0;
  for (let word: u32 = 0; word < words; word++) {
    if (word % BLOCK_WORDS == 0 && word + BLOCK_WORDS <= words && !v128.any_true(blockAt(members, word))) {
      setBlock(differing, word, i32x4.splat(0));
      word += BLOCK_WORDS - 1;
      continue;
    }
    let bits: u32 = 0;
    if (wordAt(members, word)) {
      for (let lane: u32 = 0; lane < 32; lane += 4) {
        const offset = (word * 32 + lane) * 4;
        bits |= i32x4.bitmask(i32x4.ne(v128.load(a + offset), v128.load(b + offset))) << lane;
      }
    }
    bits &= wordAt(members, word);
    setWord(differing, word, bits);
    any |= bits;
  }
  return any != 0;
}
