import type { Field } from '../ecs/field.ts';

/**
 * Makes a function from an index among the saved choices to the index of the same name among the field's, or to the
 * field's default if it has no such name. `undefined` if the numbers need no converting.
 */
export function choiceConverter(
  saved: readonly string[] | undefined,
  field: Field,
): ((index: number, lane: number) => number) | undefined {
  const { choices } = field;
  if (!saved || !choices || saved === choices) return undefined;
  if (saved.length === choices.length && saved.every((name, index) => name === choices[index])) return undefined;
  const indices = saved.map((name) => choices.indexOf(name));
  return (index, lane) => (indices[index] >= 0 ? indices[index] : (field.defaults[lane] ?? 0));
}
