// Every npm script goes through here, so that each works in a fresh clone. Plain JavaScript: nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { install } from './install.js';

/** @type {(args: string[], cwd?: string) => void} */
function node(args, cwd) {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit', cwd });
  if (status !== 0) process.exit(status ?? 1);
}

/** @type {(name: string, command: string, args: string[]) => void} */
function tool(name, command, args) {
  const { bin } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
  node([resolve('node_modules', name, typeof bin === 'string' ? bin : bin[command]), ...args]);
}

/** @type {(file: string) => void} */
const script = (file) => node(['--import', 'tsx', file]);

/** @type {(level: Parameters<typeof install>[0]) => void} */
function build(level) {
  install(level);
  script('tools/build/main.ts');
}

/** @type {Record<string, (args: string[]) => void>} */
const TASKS = {
  build: () => build('build'),
  start(args) {
    build('build');
    tool('vite', 'vite', ['apps/demo', ...args]);
  },
  test(args) {
    build('test');
    tool('vitest', 'vitest', ['run', ...args]);
  },
  firefox() {
    build('test');
    script('tools/check/firefox.ts');
  },
  bench(args) {
    build('all');
    process.env.TSX_TSCONFIG_PATH = resolve('tools/bench/tsconfig.run.json');
    node(['--import', 'tsx', 'tools/bench/src/main.ts', ...args]);
  },
  tickwork(args) {
    build('build');
    node([resolve('dist/cli/bin.js'), ...args], process.env.INIT_CWD);
  },
  format(args) {
    install('test');
    tool('oxfmt', 'oxfmt', args);
  },
  lint(args) {
    install('test');
    tool('oxlint', 'oxlint', args);
  },
  typecheck() {
    build('all');
    tool('typescript', 'tsc', []);
  },
};

const [task, ...args] = process.argv.slice(2);
TASKS[task](args);
