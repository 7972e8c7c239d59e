/** Hands out names, adding a number to any that is taken. Names with the same `keyOf` count as the same. */
export function createNamer(keyOf = (name: string): string => name): (wanted: string) => string {
  const nextNumber = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    let number = nextNumber.get(keyOf(wanted)) ?? 2;
    while (nextNumber.has(keyOf(name))) name = `${wanted}-${number++}`;
    nextNumber.set(keyOf(name), 2).set(keyOf(wanted), number);
    return name;
  };
}
