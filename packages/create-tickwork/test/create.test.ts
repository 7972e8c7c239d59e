import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeEach, describe, expect, it } from 'vitest';
import { resolveRuntime } from '../src/runtime.js';

const BIN = fileURLToPath(new URL('../src/bin.js', import.meta.url));
let home: string;

beforeEach(() => {
  home = realpathSync(mkdtempSync(join(tmpdir(), 'create-')));
  return () => rmSync(home, { recursive: true });
});

function create(args: string[], { input = '', agent = 'npm/11.0.0 node/v20.19.0' } = {}) {
  const env = { ...process.env, npm_config_user_agent: agent };
  return spawnSync(process.execPath, [BIN, ...args], { cwd: home, env, input, encoding: 'utf8' });
}

const read = (path: string) => readFileSync(join(home, path), 'utf8');
const manifestOf = (folder: string) => JSON.parse(read(`${folder}/package.json`));

describe('create-tickwork', () => {
  it('asks nothing when given a folder, and names the game after it', () => {
    const { status, stdout } = create(['games/Émile & $& Co']);
    expect(status).toBe(0);
    expect(stdout).not.toContain('Folder for');
    expect(manifestOf('games/Émile & $& Co').name).toBe('emile-co');
    expect(read('games/Émile & $& Co/index.html')).toContain('<title>Émile &amp; $&amp; Co</title>');
    expect(read('games/Émile & $& Co/README.md')).not.toContain('{{');
  });

  it("depends on the runtime's present version", () => {
    create(['game']);
    const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
    expect(manifestOf('game').dependencies.tickwork).toBe(`^${version}`);
  });

  it('asks for a folder, and has a default', () => {
    expect(create([], { input: 'hop\n' }).stdout).toContain('Folder for the game');
    create([], { input: '\n' });
    expect(readdirSync(home).sort()).toEqual(['hop', 'my-game']);
  });

  it.each(['pnpm', 'yarn', 'bun'])('follows %s', (manager) => {
    expect(create(['game'], { agent: `${manager}/1.0.0 npm/? node/v20.19.0` }).stdout).toContain(
      `  ${manager} install`,
    );
    expect(read('game/README.md')).toContain(`\`${manager} run dev\``);
  });

  it('rules on the install scripts that would stop pnpm', () => {
    create(['game', '--runtime', 'git+file:///srv/tickwork#main'], { agent: 'pnpm/12.0.0' });
    expect(read('game/pnpm-workspace.yaml')).toBe(
      'allowBuilds:\n  esbuild: false\n  "tickwork@git+file:///srv/tickwork": true\n',
    );
  });

  it('never writes into a folder that has files, or over a file', () => {
    writeFileSync(join(home, '.env'), 'mine');
    expect(create(['.'])).toMatchObject({ status: 1, stderr: expect.stringContaining('not empty: it holds .env') });
    expect(create(['.env'])).toMatchObject({ status: 1, stderr: expect.stringContaining('is a file') });
    expect(readdirSync(home)).toEqual(['.env']);
    expect(read('.env')).toBe('mine');
  });

  it('takes a new repository for empty', () => {
    mkdirSync(join(home, '.git'));
    expect(create(['.']).stdout).not.toContain('cd ');
    expect(existsSync(join(home, 'src/main.ts'))).toBe(true);
  });

  it.each([
    [[], 'no folder was given'],
    [['game', 'runtime.tgz'], 'put -- before --runtime'],
    [['game', '--runtme', 'x'], '--runtme'],
    [['game', '--runtime', '0.1.0.tgz'], 'no such file or folder'],
    [['game', '--runtime', '.'], 'does not hold the package tickwork'],
  ])('refuses %j in one line, and writes nothing', (args, message) => {
    const { status, stderr } = create(args);
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
    expect(readdirSync(home)).toEqual([]);
  });
});

describe('--runtime', () => {
  it('finds a tarball or a folder from the game', () => {
    mkdirSync(join(home, 'engine'));
    writeFileSync(join(home, 'engine/package.json'), '{ "name": "tickwork" }');
    writeFileSync(join(home, 'runtime.tgz'), '');
    expect(create(['a/game', '--runtime', 'file:runtime.tgz']).stdout).not.toContain('run build');
    expect(create(['--runtime=engine', 'b']).stdout).toContain('npm --prefix ../engine run build');
    expect(manifestOf('a/game').dependencies.tickwork).toBe('file:../../runtime.tgz');
    expect(manifestOf('b').dependencies.tickwork).toBe('file:../engine');
  });

  it('keeps URLs and versions', () => {
    for (const spec of ['git+file:///srv/tickwork#main', 'github:me/tickwork', 'https://example.com/t.tgz', '^0.2.0'])
      expect(resolveRuntime(spec, home)).toBe(spec);
    expect(resolveRuntime('https://example.com/tickwork.git', home)).toBe('git+https://example.com/tickwork.git');
  });
});
