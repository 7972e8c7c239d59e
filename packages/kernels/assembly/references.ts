// Zeroes references to despawned entities. Both functions look at the members in the words from `first` up to `end`.
import { SPAN_WORDS } from '../src/layout';
import { hasBit, wordAt } from './bits';

/** Clears the references to one entity. */
export function clearReferences(members: usize, first: u32, end: u32, column: usize, target: u32): void {
  const wanted = i32x4.splat(target);
  for (let word = first; word < end; word++) {
    if (!wordAt(members, word)) continue;
    for (let at = column + word * 128, stop = at + 128; at < stop; at += 16) {
      const matches = i32x4.eq(v128.load(at), wanted);
      if (v128.any_true(matches)) v128.store(at, v128.andnot(v128.load(at), matches));
    }
  }
}

/** Clears the references to entities that are not in `alive`. A number from `slots` up is no entity, and is left. */
export function clearDeadReferences(
  members: usize,
  first: u32,
  end: u32,
  column: usize,
  alive: usize,
  slots: u32,
  isList: bool,
): void {
  for (let word = first; word < end; word++) {
    for (let bits = wordAt(members, word); bits; bits &= bits - 1) {
      const entity = word * 32 + ctz(bits);
      const span = column + entity * SPAN_WORDS * 4;
      let at: usize = isList ? load<u32>(span) : column + entity * 4;
      for (let left = isList ? load<u32>(span, 4) : 1; left > 0; left--, at += 4) {
        const target = load<u32>(at);
        if (target < slots && !hasBit(alive, target)) store<u32>(at, 0);
      }
    }
  }
}
