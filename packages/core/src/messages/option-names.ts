import { nearestName } from './nearest-name.ts';

/** The keys of every member of a union. */
type KeysOf<Options> = Options extends unknown ? keyof Options & string : never;

/** Makes a list of names a type error, which names what it lacks, unless it has every key of the options. */
type Complete<Options, Listed> = [Exclude<KeysOf<Options>, Listed>] extends [never]
  ? unknown
  : { missing: Exclude<KeysOf<Options>, Listed> };

/** What has been printed. It belongs to the console and not to a world, since many functions have none; no result depends on it. */
const printed = /* @__PURE__ */ new Set<string>();

/** Prints a warning the first time that it comes up, so that a call made in every tick does not flood the console. */
export function warnOnce(message: string): void {
  if (printed.has(message)) return;
  printed.add(message);
  console.warn(message);
}

/** A sentence to put after one that says a name is unknown, or nothing if no known name is near it. */
export function suggestName(name: string, names: readonly string[]): string {
  const nearest = nearestName(name, names);
  return nearest ? ` Did you mean "${nearest}"?` : '';
}

/** `action` names the public function, or the place in a file. */
export function describeUnknownOption(action: string, name: string, names: readonly string[], noun = 'option'): string {
  return `${action}: there is no ${noun} "${name}".${suggestName(name, names)} There are: ${names.join(', ')}.`;
}

function reportUnknown(
  action: string,
  options: unknown,
  names: readonly string[],
  report: (text: string) => void,
): void {
  if (typeof options !== 'object' || !options)
    return report(`${action}: expected an object of options, not ${String(options)}.`);
  for (const name in options) if (!names.includes(name)) report(describeUnknownOption(action, name, names));
}

function fail(message: string): never {
  throw new Error(message);
}

/** Throws at a misspelt option, or a number in place of the options, which would otherwise do nothing and say nothing. */
export function checkOptionNames<Options extends object, const Listed extends string>(
  action: string,
  options: Options,
  names: readonly Listed[] & Complete<Options, Listed>,
): void {
  reportUnknown(action, options, names, fail);
}

/** As `checkOptionNames`, but warns once and goes on. For a function that a release let such options into. */
export function warnOptionNames<Options extends object, const Listed extends string>(
  action: string,
  options: Options | undefined,
  names: readonly Listed[] & Complete<Options, Listed>,
): void {
  if (options !== undefined) reportUnknown(action, options, names, warnOnce);
}
