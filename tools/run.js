// Every npm script goes through here, so that each works in a fresh clone. Plain JavaScript: nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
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

const installBrowser = () => script('tools/testing/src/install-browser.ts');

/**
 * Runs a script in which `tickwork` is the built package.
 * @type {(file: string, args: string[]) => void}
 */
function scriptOnDist(file, args) {
  process.env.TSX_TSCONFIG_PATH = resolve('tools/bench/tsconfig.run.json');
  node(['--expose-gc', '--import', 'tsx', file, ...args]);
}

/** @type {(level: Parameters<typeof install>[0]) => void} */
function build(level) {
  install(level);
  script('tools/build/main.ts');
}

/**
 * Takes the name of an app off the front of a task's arguments, and gives its folder.
 * @type {(args: string[]) => string | undefined}
 */
function takeApp(args) {
  if (args.length === 0 || args[0].startsWith('-')) return undefined;
  const folder = `apps/${args.shift()}`;
  if (existsSync(`${folder}/index.html`)) return folder;
  console.error(`There is no ${folder}/index.html. To add an app: npm run new-app -- NAME`);
  process.exit(1);
}

/** What a browser can get wrong by itself: pictures and the determinism hash. */
const FIREFOX_TESTS = ['packages/render', 'determinism.browser'];

/** @type {Record<string, (args: string[]) => void>} */
const TASKS = {
  build(args) {
    const app = takeApp(args);
    build('build');
    if (app) tool('vite', 'vite', ['build', app, ...args]);
  },
  start(args) {
    const app = takeApp(args) ?? 'apps/demo';
    build('build');
    tool('vite', 'vite', [app, ...args]);
  },
  'new-app': (args) => node(['tools/package/new-app.js', ...args]),
  docs() {
    install('build');
    script('tools/build/api/main.ts');
  },
  test(args) {
    build('test');
    installBrowser();
    tool('vitest', 'vitest', ['run', ...args]);
  },
  firefox(args) {
    process.env.TICKWORK_BROWSER = 'firefox';
    TASKS.test(['--project', 'browser', ...(args.length > 0 ? args : FIREFOX_TESTS)]);
  },
  bench(args) {
    build('all');
    installBrowser();
    scriptOnDist('tools/bench/src/main.ts', args);
  },
  soak(args) {
    build('build');
    scriptOnDist('tools/check/soak.ts', args);
  },
  fuzz([runs = '5000', seed = String(Date.now() % 1_000_000)]) {
    build('test');
    console.log(`${runs} mutations of each sample, from seed ${seed}`);
    Object.assign(process.env, { TICKWORK_FUZZ: runs, TICKWORK_FUZZ_SEED: seed });
    tool('vitest', 'vitest', ['run', 'fuzz']);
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
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
TASKS[task](args);
