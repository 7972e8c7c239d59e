// Moves the values of a component's members between their columns and a gapless run of bytes, in entity order.
import { SPAN_WORDS } from '../src/layout';
import { wordAt } from './bits';

const SPAN_BYTES: u32 = SPAN_WORDS * 4;

/** `memory.copy` is a call out of WebAssembly, which only pays for long runs. @inline */
function copyBytes(to: usize, from: usize, length: u32): void {
  if (length > 256) {
    memory.copy(to, from, length);
  } else {
    let at: u32 = 0;
    for (; at + 16 <= length; at += 16) v128.store(to + at, v128.load(from + at));
    for (; at + 4 <= length; at += 4) store<u32>(to + at, load<u32>(from + at));
    for (; at < length; at++) store<u8>(to + at, load<u8>(from + at));
  }
}

/** @inline */
function exchange(own: usize, packed: usize, length: u32, unpack: bool): void {
  copyBytes(select(own, packed, unpack), select(packed, own, unpack), length);
}

/** Packs or unpacks a column that has `stride` bytes for each entity. */
export function copyColumn(members: usize, words: u32, column: usize, stride: u32, packed: usize, unpack: bool): void {
  for (let word: u32 = 0; word < words; word++) {
    const first = word;
    while (word < words && wordAt(members, word) == u32.MAX_VALUE) word++;
    const runBytes = (word - first) * 32 * stride;
    exchange(column + first * 32 * stride, packed, runBytes, unpack);
    packed += runBytes;
    if (word == words) break;
    for (let bits = wordAt(members, word); bits; bits &= bits - 1) {
      const own = column + (word * 32 + ctz(bits)) * stride;
      if (stride == 4) store<u32>(select(own, packed, unpack), load<u32>(select(packed, own, unpack)));
      else exchange(own, packed, stride, unpack);
      packed += stride;
    }
  }
}

/** How many elements the members' lists hold in all. */
export function sumLengths(members: usize, words: u32, spans: usize): u32 {
  let sum: u32 = 0;
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = wordAt(members, word); bits; bits &= bits - 1) {
      sum += load<u32>(spans + (word * 32 + ctz(bits)) * SPAN_BYTES, 4);
    }
  }
  return sum;
}

/** Packs or unpacks lists: a word at `lengths` for each member, and the elements at `packed`. Unpacking resizes nothing. */
export function copyLists(
  members: usize,
  words: u32,
  spans: usize,
  elementBytes: u32,
  lengths: usize,
  packed: usize,
  unpack: bool,
): void {
  for (let word: u32 = 0; word < words; word++) {
    for (let bits = wordAt(members, word); bits; bits &= bits - 1) {
      const span = spans + (word * 32 + ctz(bits)) * SPAN_BYTES;
      const length = load<u32>(span, 4);
      store<u32>(lengths, length);
      exchange(load<u32>(span), packed, length * elementBytes, unpack);
      lengths += 4;
      packed += length * elementBytes;
    }
  }
}

/** Gives every NaN the same bits. They are the one result that WebAssembly and JavaScript leave to the machine. */
export function canonicalizeF32(floats: usize, count: u32): void {
  const end = floats + count * 4;
  let at = floats;
  // NaN is rare, so skip ahead while there is none.
  for (; at + 32 <= end; at += 32) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    if (v128.any_true(v128.or(f32x4.ne(low, low), f32x4.ne(high, high)))) break;
  }
  for (; at < end; at += 4) if (isNaN(load<f32>(at))) store<u32>(at, 0x7fc00000);
}

export function canonicalizeF64(floats: usize, count: u32): void {
  for (let at = floats; at < floats + count * 8; at += 8) if (isNaN(load<f64>(at))) store<u64>(at, 0x7ff8000000000000);
}

/** Writes an entity's default words, or with a `mask` of 0, zeros. The plan is triples of address, stride and value. */
export function writeWords(plan: usize, count: u32, entity: u32, mask: u32): void {
  for (let at = plan; at < plan + count * 12; at += 12) {
    store<u32>(load<u32>(at) + entity * load<u32>(at, 4), load<u32>(at, 8) & mask);
  }
}
