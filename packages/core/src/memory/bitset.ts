/** One bit for each entity, lowest bit first. */
export type Bitset = Int32Array;

export function hasBit(bits: Bitset, entity: number): boolean {
  return (bits[entity >>> 5] & (1 << entity)) !== 0;
}

export function setBit(bits: Bitset, entity: number): void {
  bits[entity >>> 5] |= 1 << entity;
}

export function clearBit(bits: Bitset, entity: number): void {
  bits[entity >>> 5] &= ~(1 << entity);
}

/** The position of the lowest set bit of a word that is not zero. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Visits the set bits of the first `words` words, in rising order. */
export function forEachBit(bits: Bitset, words: number, visit: (entity: number) => void): void {
  for (let word = 0; word < words; word++) {
    for (let rest = bits[word]; rest; rest &= rest - 1) visit(word * 32 + lowestBit(rest));
  }
}
