import { parseArgs } from 'node:util';
import type { Command } from './commands.ts';
import { FLAGS, type Flag, type Options } from './flags.ts';
import { flagUsage } from './help.ts';
import { suggest } from './suggest.ts';

/** The command line is wrong, whatever the files hold. */
export class UsageError extends Error {}

interface Given {
  rawName: string;
  value?: string;
  inlineValue?: boolean;
}

function readValue({ value: kind }: Flag<unknown>, { rawName, value, inlineValue }: Given): unknown {
  if (!kind) {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    return true;
  }
  // A value may start with a minus sign, but one that looks like the next flag is more likely to be it.
  if (!value || (!inlineValue && /^-(-|[a-z]$)/i.test(value)))
    throw new UsageError(`${rawName} needs a value: ${rawName} ${kind.placeholder}`);
  const parsed = kind.parse(value);
  if (parsed === undefined) throw new UsageError(`${rawName} must be ${kind.expected}, not "${value}"`);
  return parsed;
}

export function parseArguments(
  args: string[],
  command: Command,
): { files: string[]; options: Options } | 'help' | 'version' {
  const declared = command.flags.map((name) => {
    const { short, value } = FLAGS[name];
    return [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const;
  });
  // Strict parsing would refuse `--camera -1,2,3`, so the checks are made here.
  const parsed = parseArgs({ args, options: Object.fromEntries(declared), strict: false, tokens: true });
  const { values, positionals: files, tokens } = parsed;
  if (values.help || values.h) return 'help';
  if (values.version || values.v) return 'version';

  const options: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = command.flags.find((flag) => flag === token.name);
    if (!name) {
      const [typed] = args[token.index].split('=');
      throw new UsageError(`there is no option ${typed}${suggest(typed.replace(/^-+/, ''), command.flags, '--')}`);
    }
    options[name] = readValue(FLAGS[name], token);
  }
  const wanted = command.files;
  if (files.length > wanted.length) throw new UsageError(`"${files[wanted.length]}" is one argument too many`);
  const missing = wanted.find((_, index) => !files[index]);
  if (missing) throw new UsageError(`${missing} is missing`);
  if (command.required && !(command.required in options))
    throw new UsageError(`${flagUsage(command.required)} is missing`);
  return { files, options };
}
