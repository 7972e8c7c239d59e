/** What a number may be, and the words for it. */
const RANGES = {
  finite: { words: 'a finite number', holds: (value: number) => Number.isFinite(value) },
  positive: { words: 'a finite number above 0', holds: (value: number) => value > 0 && value < Infinity },
  amount: { words: 'a finite number, 0 or more', holds: (value: number) => value >= 0 && value < Infinity },
};

/** Those that are `undefined` pass. `place` starts the message. */
export function checkNumbers(
  place: string,
  range: keyof typeof RANGES,
  values: Record<string, number | undefined>,
): void {
  const { words, holds } = RANGES[range];
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && !(typeof value === 'number' && holds(value)))
      throw new Error(`${place}: ${name} must be ${words}, not ${String(value)}.`);
  }
}

export function checkChoice(place: string, choices: object, choice: string): void {
  if (!Object.hasOwn(choices, choice))
    throw new Error(`${place}: type must be one of ${Object.keys(choices).join(', ')}, not ${String(choice)}.`);
}
