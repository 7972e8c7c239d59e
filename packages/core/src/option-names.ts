/** A misspelt option, or a number in place of the options, would otherwise do nothing and say nothing. */
export function checkOptionNames(action: string, options: object, names: ReadonlySet<string>): void {
  if (typeof options !== 'object' || !options)
    throw new Error(`${action}: expected an object of options, not ${String(options)}.`);
  for (const name in options) {
    if (!names.has(name))
      throw new Error(`${action}: there is no option "${name}". There are: ${[...names].join(', ')}.`);
  }
}
