// One file, so that the package is packed once. Each group builds on the folders that those before it have left.
import {
  cpSync,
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
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { dataPath, lacksBrowser, lacksData, openTab, serve, type Server, type Tab } from '@tickwork/testing';
import { ROOT } from '../../build/workspace.ts';
import { findSamples } from '../../check/samples.ts';
import { cloneWorkingTree, editFile, run, runServer } from './shell.ts';

const FIXTURES = join(ROOT, 'tools/package/test/fixtures');
const FOR_TESTS_ONLY = /^(@?(babylonjs|playcanvas|three|playwright|oxlint|oxfmt)|@dimforge.rapier3d-simd)/;
const VITE_COMPLAINT = /warn|error|\(!\)|externalized|reloading/i;

const home = realpathSync(mkdtempSync(join(tmpdir(), 'tickwork-')));
const clone = join(home, 'clone');
const game = join(home, 'my-game');

const pack = async (folder: string) =>
  /^\S+\.tgz$/m.exec(await run(`npm pack --pack-destination "${home}"`, folder))![0];
const findUnwanted = (folder: string) => readdirSync(folder).filter((name) => FOR_TESTS_ONLY.test(name));

async function open(server: Server, before?: () => void): Promise<Tab> {
  const tab = await openTab(server, { width: 480, height: 320, before });
  onTestFinished(tab.close);
  return tab;
}

async function waitForText(tab: Tab, text: string): Promise<void> {
  const failed = tab.page.waitForEvent('pageerror', { timeout: 0 }).then((error) => Promise.reject(error));
  await Promise.race([tab.page.getByText(text).waitFor(), failed]);
}

/** Uses an installed package from Node and from the command line. */
async function expectWorkingPackage(project: string): Promise<void> {
  writeFileSync(join(project, 'triangle.obj'), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  const program = `import { createApp, loadModel, raycast, spawnModel } from 'tickwork';
    const app = await createApp();
    spawnModel(app.world, await loadModel('triangle.obj'));
    app.step();
    console.log(raycast(app.world, [0.2, 0.2, 5], [0, 0, -1]).distance);`;
  writeFileSync(join(project, 'program.mjs'), program);
  expect(await run('node program.mjs', project)).toBe('5\n');
  await run('npx --no tickwork convert node_modules/tickwork/dist/examples/vase.ts vase.glb', project);
  expect(JSON.parse(await run('npx --no tickwork info vase.glb --json', project)).triangles).toBeGreaterThan(100);
  expect(existsSync(join(project, 'node_modules/tickwork/docs/tutorial.md'))).toBe(true);
  expect(findUnwanted(join(project, 'node_modules'))).toEqual([]);
}

beforeAll(async () => {
  await cloneWorkingTree(clone);
  const runtime = await pack(clone);
  const starter = await pack(join(clone, 'packages/create-tickwork'));
  await run(`npm exec --yes --package ./${starter} -- create-tickwork my-game --runtime ${runtime}`, home);
  await run('npm install', game);
});

afterAll(() => rmSync(home, { recursive: true, force: true }));

describe('the starter', () => {
  it('passes its own test', async () => {
    expect(await run('npm test', game)).toMatch(/Tests +2 passed/);
    expect(readFileSync(join(game, '.gitignore'), 'utf8')).toContain('node_modules');
  });

  it('builds with no warning, and starts from a few files', async () => {
    expect((await run('npm run build', game)).replace(/^dist\/.*/gm, '')).not.toMatch(VITE_COMPLAINT);
    expect(readFileSync(join(game, 'dist/index.html'), 'utf8').match(/\.js"/g)!.length).toBeLessThanOrEqual(3);
  });

  it.skipIf(lacksBrowser())('is played with a gamepad from a sub-path of a static host', async () => {
    const server = await serve(home);
    const tab = await open({ ...server, url: `${server.url}my-game/dist/` }, () => {
      const buttons = Array.from({ length: 17 }, () => ({ pressed: false, value: 0 }));
      const pad = { id: 'xinput', index: 0, connected: true, mapping: 'standard', axes: [0, 0, 0, 0], buttons };
      Object.assign(navigator, { pad, getGamepads: () => [{ ...pad, timestamp: performance.now() }] });
    });
    await waitForText(tab, 'Score 0 · 5 to go');
    const isGrass = ([red, green, blue]: number[]) => green > red + 30 && green > blue + 30;
    await expect.poll(async () => isGrass((await tab.screenshot()).at(240, 235)), { timeout: 60_000 }).toBe(true);
    await tab.page.evaluate('navigator.pad.axes[0] = 1');
    await waitForText(tab, 'Score 1 · 4 to go');
    expect(tab.errors).toEqual([]);
  });

  it.skipIf(lacksBrowser())('reloads an edited system and keeps the world, past a broken edit too', async () => {
    const server = await runServer('npm run dev', game);
    const tab = await open(server);
    await waitForText(tab, 'Score 0');
    await tab.page.evaluate('window.isSamePage = true');
    await tab.page.keyboard.down('KeyD');
    await waitForText(tab, 'Score 1 · 4 to go');
    await tab.page.keyboard.up('KeyD');

    await tab.page.keyboard.press('Backquote');
    await tab.page.getByLabel('Search', { exact: true }).fill('chick');
    await tab.page.getByText('Chick').first().waitFor();

    // This file has a tag and a resource, and the files that it imports have the action map.
    const coins = join(game, 'src/coins.ts');
    editFile(
      coins,
      'const rotation =',
      'if (resource(world, Score).coins === 1) resource(world, Score).coins = 70;\n$&',
    );
    await waitForText(tab, 'Score 70 · 4 to go');
    expect(server.output()).not.toMatch(VITE_COMPLAINT);
    expect(tab.errors).toEqual([]);

    const logged = tab.page.waitForEvent('console', (message) => message.text().includes('not yet'));
    editFile(coins, 'const ring =', "throw new Error('not yet');\n$&");
    await logged;
    editFile(coins, "throw new Error('not yet');", '');
    editFile(coins, '=== 1) resource(world, Score).coins = 70', '=== 70) resource(world, Score).coins = 71');
    await tab.page.getByText('Score 71 · 4 to go').waitFor();

    editFile(join(game, 'src/level.ts'), 'ISLANDS = [', '$&{ x: 20, y: 0, z: 0, radius: 2 },');
    await waitForText(tab, 'Score 0 · 6 to go');
    expect(await tab.page.evaluate('window.isSamePage')).toBe(true);
  });
});

describe('the tarball', () => {
  // A second project inside the game, which shares its installation but has no Vite settings.
  const site = join(game, 'site');
  const hasData = !lacksData();
  const expected = { fall: -5, ...(hasData && { draco: 4212, meshopt: 4212, basis: 40 }) };

  beforeAll(() => {
    cpSync(FIXTURES, site, { recursive: true });
    mkdirSync(join(site, 'public'));
    if (hasData) {
      cpSync(dataPath('gltf/Duck/glTF-Draco'), join(site, 'public'), { recursive: true });
      for (const file of ['gltf/Duck/glTF-Meshopt/Duck-vp-12-vt-12-vn-12.glb', 'ktx2/small/2d_etc1s.ktx2'])
        cpSync(dataPath(file), join(site, 'public', basename(file)));
    }
    const script = `import { probe } from './probe.ts'; document.body.append(JSON.stringify(await probe(${hasData && "'./'"})));`;
    writeFileSync(join(site, 'index.html'), `<link rel="icon" href="data:,"><script type="module">${script}</script>`);
  });

  it('is packed without the benchmark peers, the test browser or the linter', () => {
    expect(findUnwanted(join(clone, 'node_modules/.pnpm'))).toEqual([]);
  });

  it('runs in Node, with its command', () => expectWorkingPackage(game));

  it.each([
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ])('has sound types for module %s and resolution %s', async (module, moduleResolution) => {
    const compilerOptions = {
      module,
      moduleResolution,
      target: 'es2022',
      strict: true,
      skipLibCheck: false,
      types: [],
    };
    writeFileSync(join(site, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
    expect(await run('npx --no -- tsc --project site', game)).toBe('');
  });

  async function expectSameAsNode(server: Server): Promise<void> {
    const tab = await open(server);
    await waitForText(tab, 'hash');
    const program = `import('./site/probe.js').then(async ({ probe }) => console.log(JSON.stringify(await probe(${hasData && "'site/public/'"}))))`;
    const inNode = JSON.parse(await run(`node -e "${program}"`, game));
    expect(inNode).toMatchObject(expected);
    expect(JSON.parse(await tab.page.innerText('body'))).toEqual(inNode);
    expect(tab.errors).toEqual([]);
  }

  it.skipIf(lacksBrowser())('loads physics and the decoders on the dev server', async () => {
    const server = await runServer('npx --no -- vite site', game);
    await expectSameAsNode(server);
    expect(server.output()).not.toMatch(VITE_COMPLAINT);
  });

  it.skipIf(lacksBrowser()).each([
    ['no settings', ''],
    ["the starter's settings", '--config vite.config.ts'],
  ])('loads them from a build with %s, which has no warning', async (_, flags) => {
    const output = await run(`npx --no -- vite build site ${flags}`, game);
    await expectSameAsNode(await serve(join(site, 'dist')));
    expect(output.replace(/^site\/dist\/.*/gm, '')).not.toMatch(VITE_COMPLAINT);
  });
});

describe("the manual's plugin", () => {
  it('compiles against the package, and runs as the manual says', async () => {
    const manual = readFileSync(join(ROOT, 'docs/plugins.md'), 'utf8');
    const project = join(game, 'routes');
    mkdirSync(join(project, 'src'), { recursive: true });
    for (const { file, code } of findSamples(manual)) if (file) writeFileSync(join(project, file), code);
    writeFileSync(join(project, 'patrol.json'), /^```json\n([^]*?)^```/m.exec(manual)![1]);
    const compilerOptions = {
      module: 'nodenext',
      target: 'es2023',
      strict: true,
      skipLibCheck: false,
      types: [],
      rewriteRelativeImportExtensions: true,
      rootDir: 'src',
      outDir: 'dist',
    };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
    expect(await run('npx --no -- tsc --project routes', game)).toBe('');
    expect(await run('node dist/try.js', project)).toBe(/^```text\n([^]*?)^```/m.exec(manual)![1]);

    writeFileSync(join(project, 'patrol.json'), '{ "points": 3 }');
    await expect(run('node dist/try.js', project)).rejects.toThrow(/patrol\.json: .*at least two points/);
  });
});

describe('the repository', () => {
  it('installs from git, with types for TypeScript 5 too', async () => {
    const project = join(home, 'from-git');
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    await run(`npm install git+${pathToFileURL(clone)} typescript@5.9`, project);
    await expectWorkingPackage(project);
    cpSync(FIXTURES, project, { recursive: true });
    expect(await run('npx --no -- tsc --noEmit --strict --module nodenext probe.ts types.ts', project)).toBe('');
  });

  it('serves the demo after a plain npm install on top of its own', async () => {
    await run('npm install', clone);
    const server = await runServer('npm start', clone);
    onTestFinished(server.close);
    expect(await (await fetch(server.url)).text()).toContain('Tickwork');
    expect(findUnwanted(join(clone, 'node_modules/.pnpm'))).toEqual([]);
    expect(await run('git status --porcelain', clone)).toBe('');
  });

  it('adds an app, whose tests and build use the workspace', async () => {
    await run('npm run new-app -- hopper', clone);
    const app = join(clone, 'apps/hopper');
    expect(await run('npm test', app)).toMatch(/Tests +2 passed/);
    await run('npm run build', app);
    expect(readFileSync(join(app, 'dist/index.html'), 'utf8')).toContain('<title>hopper</title>');
    await expect(run('npm run new-app -- hopper', clone)).rejects.toThrow('apps/hopper is not empty');
  });
});
