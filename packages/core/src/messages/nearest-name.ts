/** How many letters must be added, dropped, changed or swapped with a neighbour to turn one text into the other. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    const [above, costs] = [rows[row - 1], (rows[row] = [row])];
    for (let column = 1; column <= to.length; column++) {
      const changed = above[column - 1] + Number(from[row - 1] !== to[column - 1]);
      const isSwap = row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swapped = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      costs[column] = Math.min(above[column] + 1, costs[column - 1] + 1, changed, swapped);
    }
  }
  return rows[from.length][to.length];
}

/** The words of a camel-case name that are long enough to mean something. */
function wordsOf(name: string): string[] {
  return name
    .split(/(?=[A-Z])|[\W_]/)
    .filter((word) => word.length > 2)
    .map((word) => word.toLowerCase());
}

/** Longer text is no slip of the hand, and comparing it would be slow. */
const MAX_LENGTH = 64;

/** The name that was most likely meant: one that is a slip away, or else one with a word in common, if there is any. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  if (typed.length > MAX_LENGTH) return undefined;
  const ranked = names
    .map((name) => ({ name, distance: editDistance(typed.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  const words = wordsOf(typed);
  const sharesWord = (name: string): boolean =>
    wordsOf(name).some((word) => words.some((own) => word.startsWith(own) || own.startsWith(word)));
  const slip = ranked.find(({ name, distance }) => distance <= Math.max(name.length, typed.length) / 3);
  return (slip ?? ranked.find(({ name }) => sharesWord(name)))?.name;
}
