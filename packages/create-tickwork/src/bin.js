#!/usr/bin/env node
// Plain JavaScript with no dependencies, so that it runs straight from a clone.
import { basename, relative, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { findPackageManager, ruleOnInstallScripts } from './package-manager.js';
import { isUnbuiltFolder, resolveRuntime } from './runtime.js';
import { readTemplate, toPackageName, writeProject } from './template.js';

const DEFAULT_FOLDER = 'my-game';

const HELP = `Usage: npm create tickwork@latest [FOLDER] [-- --runtime SPEC]

Writes a small game into FOLDER, which must be new or empty. Without one, it asks.

  --runtime SPEC  Where tickwork comes from: a tarball, a folder, a git URL or a version
  -h, --help      Shows this`;

/** @returns {Promise<string>} */
async function askForFolder() {
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  lines.setPrompt(`Folder for the game (${DEFAULT_FOLDER}): `);
  lines.prompt();
  for await (const line of lines) {
    lines.close();
    return line.trim() || DEFAULT_FOLDER;
  }
  console.log();
  throw new Error(`no folder was given. Try: npm create tickwork@latest ${DEFAULT_FOLDER}`);
}

/** @type {(path: string) => string} */
function quote(path) {
  if (/^[\w./\\-]+$/.test(path)) return path;
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

/** @returns {Promise<void>} */
async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runtime: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) return console.log(HELP);
  if (positionals.length > 1) {
    throw new Error(
      `expected one folder, not "${positionals.join('" and "')}". With npm create, put -- before --runtime.`,
    );
  }
  const folder = resolve(positionals[0] || (await askForFolder()));
  const manager = findPackageManager(process.env.npm_config_user_agent);
  const files = readTemplate({ name: basename(folder), run: `${manager} run`, docs: 'node_modules/tickwork/docs' });
  const manifest = JSON.parse(files['package.json']);
  manifest.name = toPackageName(basename(folder));
  if (values.runtime !== undefined) manifest.dependencies.tickwork = resolveRuntime(values.runtime, folder);
  const runtime = manifest.dependencies.tickwork;
  const rules = ruleOnInstallScripts(manager, runtime);
  files['package.json'] = `${JSON.stringify({ ...manifest, ...rules.fields }, null, 2)}\n`;
  writeProject(folder, { ...files, ...rules.files });

  const path = relative('', folder);
  const steps = [
    ...(path ? [`cd ${quote(path)}`] : []),
    ...(isUnbuiltFolder(runtime, folder) ? [`npm --prefix ${quote(runtime.slice('file:'.length))} run build`] : []),
    `${manager} install`,
    `${manager} run dev`,
  ];
  console.log(`Wrote a game to ${folder}. To play it:\n\n${steps.map((step) => `  ${step}\n`).join('')}`);
}

await main().catch((error) => {
  console.error(`create-tickwork: ${error.message}`);
  process.exitCode = 1;
});
