import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const BUILD = ['--filter', 'tickwork', '--filter', '@tickwork/build'];

/** Each level holds the one before it, so that a build waits for neither the test tools nor the benchmark peers. */
const LEVELS = {
  build: BUILD,
  test: [...BUILD, '--filter', '@tickwork/testing'],
  all: [],
};
const STAMP = 'node_modules/.tickwork-installed';

/**
 * A plain `npm install` ignores our lockfile and prunes what pnpm put there, so pnpm starts again from its store.
 * @type {() => void}
 */
function clearAfterNpm() {
  if (!existsSync('node_modules/.package-lock.json')) return;
  for (const folder of readdirSync('tools', { withFileTypes: true }).filter((entry) => entry.isDirectory()))
    rmSync(`tools/${folder.name}/node_modules`, { recursive: true, force: true });
  rmSync('node_modules', { recursive: true });
}

/**
 * Installs what a task needs, unless it is there. npm fetches the pinned pnpm, so nothing else has to be on the machine.
 * @param {keyof typeof LEVELS} level
 */
export function install(level) {
  clearAfterNpm();
  const names = Object.keys(LEVELS);
  const lock = createHash('sha256').update(readFileSync('pnpm-lock.yaml')).digest('hex');
  const [installedLock, installedLevel] = existsSync(STAMP) ? readFileSync(STAMP, 'utf8').split(' ') : [];
  const wanted = Math.max(names.indexOf(level), names.indexOf(installedLevel));
  if (installedLock === lock && names[wanted] === installedLevel) return;

  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  const filters = Object.values(LEVELS)[wanted];
  const command = ['npm exec --yes', packageManager, '-- install --frozen-lockfile --ignore-scripts', ...filters];
  // Under `npm pack --dry-run` or `npm install --global`, npm passes those settings down, and they are not meant for us.
  const env = { ...process.env, CI: 'true', npm_config_dry_run: 'false', npm_config_global: 'false' };
  // Standard output belongs to the task: `npm pack` and `tickwork info --json` print their results there.
  const { status } = spawnSync(command.join(' '), { shell: true, stdio: ['ignore', 2, 2], env });
  if (status !== 0) process.exit(status ?? 1);
  // With no lockfile of its own, `npm install` would follow pnpm's links and fetch every package's devDependencies.
  if (!existsSync('package-lock.json'))
    writeFileSync('package-lock.json', '{ "lockfileVersion": 3, "packages": {} }\n');
  writeFileSync(STAMP, `${lock} ${names[wanted]}`);
}
