// Finds what has changed by comparing columns and bitsets with copies, which it brings up to date.
import { BLOCK_WORDS, blockAt, setBlock, setWord, wordAt } from './bits';

/** Compares a multiple of 16 bytes. @inline */
function differs(source: usize, copy: usize, bytes: u32): bool {
  let difference = i32x4.splat(0);
  for (let at: u32 = 0; at < bytes; at += 16) {
    difference = v128.or(difference, v128.xor(v128.load(source + at), v128.load(copy + at)));
  }
  return v128.any_true(difference);
}

/** A bit for each of 32 entities whose `stride` bytes differ. @inline */
function findDiffering(source: usize, copy: usize, stride: u32): u32 {
  let differing: u32 = 0;
  if (stride & 3) {
    for (let at: u32 = 0; at < 32 * stride; at++) {
      differing |= u32(load<u8>(source + at) != load<u8>(copy + at)) << (at / stride);
    }
    return differing;
  }
  for (let bit: u32 = 0, at: u32 = 0; bit < 32; bit++) {
    let difference: u32 = 0;
    for (const end = at + stride; at < end; at += 4) difference |= load<u32>(source + at) ^ load<u32>(copy + at);
    differing |= u32(difference != 0) << bit;
  }
  return differing;
}

/**
 * Copies the members' values, of `stride` bytes each, and adds those that differed to `changed`. Says whether any did.
 * It works on 32 entities at a time, and passes over those among which there is no member.
 */
export function syncColumn(members: usize, words: u32, column: usize, copy: usize, stride: u32, changed: usize): bool {
  let any: u32 = 0;
  for (let word: u32 = 0; word < words; word++) {
    if (!wordAt(members, word)) {
      if (word % BLOCK_WORDS == 0 && !v128.any_true(blockAt(members, word))) word += BLOCK_WORDS - 1;
      continue;
    }
    const start = word * 32 * stride;
    if (!differs(column + start, copy + start, 32 * stride)) continue;
    const differing = findDiffering(column + start, copy + start, stride) & wordAt(members, word);
    memory.copy(copy + start, column + start, 32 * stride);
    setWord(changed, word, wordAt(changed, word) | differing);
    any |= differing;
  }
  return any != 0;
}

/** Likewise for a bitset. It goes on to the end of the last block. */
export function syncBits(bits: usize, copy: usize, words: u32, changed: usize): bool {
  let any = false;
  for (let block: u32 = 0; block < words; block += BLOCK_WORDS) {
    const differing = v128.xor(blockAt(bits, block), blockAt(copy, block));
    if (!v128.any_true(differing)) continue;
    setBlock(copy, block, blockAt(bits, block));
    setBlock(changed, block, v128.or(blockAt(changed, block), differing));
    any = true;
  }
  return any;
}
