import { readFileSync } from 'node:fs';
import { parseArguments, UsageError } from './arguments.ts';
import { COMMANDS, type Command } from './commands.ts';
import { commandHelp, generalHelp } from './help.ts';
import { suggest } from './suggest.ts';
import { printError } from './terminal.ts';

function version(): string {
  return JSON.parse(readFileSync(new URL(import.meta.resolve('tickwork/package.json')), 'utf8')).version;
}

function findCommand(word: string | undefined): Command {
  const command = COMMANDS.find(({ name }) => name === word);
  if (command) return command;
  const names = COMMANDS.map(({ name }) => name);
  const fault = word === undefined ? 'a command is needed' : `there is no command "${word}"${suggest(word, names)}`;
  throw new UsageError(`${fault}; use ${names.join(', ')}`);
}

/** Runs a command line, and returns the exit code: 1 if the work failed, 2 if the line itself is wrong. */
export async function main([first, ...rest]: string[]): Promise<number> {
  let program = 'tickwork';
  try {
    if (first === '--version' || first === '-v') console.log(version());
    else if (['--help', '-h', 'help'].includes(first))
      console.log(rest.length > 0 ? commandHelp(findCommand(rest[0])) : generalHelp());
    else {
      const command = findCommand(first);
      program += ` ${command.name}`;
      const parsed = parseArguments(rest, command);
      if (parsed === 'help') console.log(commandHelp(command));
      else if (parsed === 'version') console.log(version());
      else await (await command.load()).run(parsed.files, parsed.options);
    }
    return 0;
  } catch (error) {
    const isUsage = error instanceof UsageError;
    printError(isUsage ? `${program}: ${error.message}. See "${program} --help".` : error);
    return isUsage ? 2 : 1;
  }
}
