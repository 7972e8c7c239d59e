import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseArguments } from '../src/arguments.ts';
import { usualPlaces } from '../src/chrome/find-chrome.ts';
import { COMMANDS } from '../src/commands.ts';
import { commandHelp } from '../src/help.ts';

function parse(line) {
  const [name, ...args] = line.split(' ');
  return parseArguments(
    args,
    COMMANDS.find((command) => command.name === name),
  );
}

test.each(['--camera=-1,2,-3.5 --time=-2', '--camera -1,2,-3.5 --time -2', '--time -2e0 --camera -1,+2,-35e-1'])(
  'negative numbers work in %s',
  (flags) => {
    expect(parse(`render ${flags} a.glb -o b.png`)).toEqual({
      files: ['a.glb'],
      options: { camera: [-1, 2, -3.5], time: -2, output: 'b.png' },
    });
  },
);

test('files may look like flags after --, and help wins over mistakes', () => {
  expect(parse('convert -- -a.glb --help')).toEqual({ files: ['-a.glb', '--help'], options: {} });
  expect(parse('render --size big --help')).toBe('help');
});

test.each([
  ['info', 'FILE is missing'],
  ['convert a.glb', 'OUT is missing'],
  ['info a.glb b.glb', '"b.glb" is one argument too many'],
  ['info a.glb --size 1x1', 'there is no option --size'],
  ['info a.glb -json', 'there is no option -json (did you mean "--json"?)'],
  ['render a.glb --bakground=red', 'there is no option --bakground (did you mean "--background"?)'],
  ['view a.glb --noopen', 'there is no option --noopen (did you mean "--no-open"?)'],
  ['info a.glb --json=no', '--json takes no value'],
  ['info a.glb --clip --json', '--clip needs a value'],
  ['info a.glb --time', '--time needs a value'],
  ['info a.glb --time 1s', '--time must be a number of seconds, not "1s"'],
  ['info a.glb --time Infinity', '--time must be'],
  ['render a.glb', '-o OUT.png is missing'],
  ['render a.glb -o b.png --size 0x10', '--size must be'],
  ['render a.glb -o b.png --size 9000x10', '--size must be'],
  ['render a.glb -o b.png --size 512', '--size must be'],
  ['render a.glb -o b.png --camera 1,,3', '--camera must be three numbers'],
  ['render a.glb -o b.png --target 1,2,3,4', '--target must be three numbers'],
  ['render a.glb -o b.png --fov 180', '--fov must be above 0 and below 180'],
  ['view a.glb --port 1.5', '--port must be a whole number'],
])('"%s" is refused', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test.each(COMMANDS)('the help and the manual give every flag of $name, and its example parses', (command) => {
  const manual = readFileSync(new URL('../../../docs/cli.md', import.meta.url), 'utf8');
  for (const flag of command.flags)
    for (const text of [commandHelp(command), manual]) expect(text).toContain(`--${flag}`);
  expect(parse(`${command.name} ${command.example}`).files).toHaveLength(command.files.length);
});

test('Chrome is looked for where each system installs it', () => {
  const places = (platform, env) => usualPlaces(platform, env).map((path) => path.replaceAll('\\', '/'));
  expect(places('win32', { PROGRAMFILES: 'C:/Program Files' })[0]).toBe(
    'C:/Program Files/Google/Chrome/Application/chrome.exe',
  );
  expect(places('darwin', {})[0]).toBe('/Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
  expect(places('linux', { PATH: '/opt/bin' })).toEqual(
    expect.arrayContaining(['/opt/bin/chromium', '/usr/bin/google-chrome']),
  );
});
