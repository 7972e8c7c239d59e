import { COMMANDS, type Command } from './commands.ts';
import { FLAGS, type Options } from './flags.ts';

const INPUTS = `A model is a .glb, .gltf, .obj, .xml, .zip or .jar file, or a .ts or .js module
whose default export is a model, a mesh, or a function that returns one.`;

const HELP_ROW: [string, string] = ['-h, --help', 'Prints this.'];

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`).join('\n');
}

/** As a usage line has it: `-o OUT.png`. */
export function flagUsage(name: keyof Options): string {
  const { short, value } = FLAGS[name];
  return `${short ? `-${short}` : `--${name}`} ${value?.placeholder}`;
}

function usage({ name, files, required }: Command): string {
  return [name, ...files, ...(required ? [flagUsage(required)] : [])].join(' ');
}

function flagRow(name: keyof Options): [string, string] {
  const { short, value, help } = FLAGS[name];
  return [`${short ? `-${short}, ` : ''}--${name}${value ? ` ${value.placeholder}` : ''}`, help];
}

export function generalHelp(): string {
  return [
    'Usage: tickwork COMMAND [options]',
    table(COMMANDS.map((command) => [usage(command), command.summary])),
    table([HELP_ROW, ['-v, --version', 'Prints the version.']]),
    INPUTS,
    'For the options of a command, run "tickwork COMMAND --help".',
  ].join('\n\n');
}

export function commandHelp(command: Command): string {
  return [
    `Usage: tickwork ${usage(command)} [options]`,
    command.summary,
    table([...command.flags.map(flagRow), HELP_ROW]),
    INPUTS,
    `Example: tickwork ${command.name} ${command.example}`,
  ].join('\n\n');
}
