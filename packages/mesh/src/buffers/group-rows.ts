/** A partition of numbered things. Groups are numbered in order of first appearance. */
export interface Groups {
  /** The group of each thing. */
  ids: Uint32Array;
  /** The first thing in each group. */
  firsts: Uint32Array;
}

export function mixHash(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 19);
}

/** A table of −1s, a power of two long, that so many entries fill at most half of. */
export function createHashTable(entries: number): Int32Array {
  return new Int32Array(2 << (32 - Math.clz32(entries))).fill(-1);
}

/** Groups the equal rows of a table of 32-bit words, in linear time. */
function groupRows(words: Uint32Array, width: number): Groups {
  const ids = new Uint32Array(words.length / width);
  const firsts = new Uint32Array(ids.length);
  const table = createHashTable(ids.length);
  const mask = table.length - 1;
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    let hash = 0;
    for (let i = 0; i < width; i++) hash = mixHash(hash, words[row * width + i]);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (other < 0) {
        table[slot] = firsts[count] = row;
        ids[row] = count++;
        break;
      }
      let same = 0;
      while (same < width && words[row * width + same] === words[other * width + same]) same++;
      if (same === width) {
        ids[row] = ids[other];
        break;
      }
    }
  }
  return { ids, firsts: firsts.subarray(0, count) };
}

/** Groups elements that are equal as floats, counting −0 as 0. With `within`, only elements that have the same number there. */
export function groupValues(values: ArrayLike<number>, components: number, within?: ArrayLike<number>): Groups {
  const count = values.length / components;
  const width = components + (within ? 1 : 0);
  const words = new Uint32Array(count * width);
  const floats = new Float32Array(words.buffer);
  for (let row = 0; row < count; row++) {
    for (let c = 0; c < components; c++) floats[row * width + c] = values[row * components + c] + 0;
    if (within) words[row * width + components] = within[row];
  }
  return groupRows(words, width);
}

/** The corner that follows this one round its face. */
export function nextCorner(corner: number, sides = 3): number {
  return (corner + 1) % sides ? corner + 1 : corner + 1 - sides;
}

/** Groups corners by the edge that leaves each, whichever way it runs. `corners` holds a vertex for each. */
export function groupEdges(corners: ArrayLike<number>, sides = 3): Groups {
  const ends = new Uint32Array(corners.length * 2);
  for (let corner = 0; corner < corners.length; corner++) {
    const to = corners[nextCorner(corner, sides)];
    ends[corner * 2] = Math.min(corners[corner], to);
    ends[corner * 2 + 1] = Math.max(corners[corner], to);
  }
  return groupRows(ends, 2);
}

/** `table[key]` for each key. */
export function lookUp(table: ArrayLike<number>, keys: ArrayLike<number>): Uint32Array {
  const found = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) found[i] = table[keys[i]];
  return found;
}
