// Builds `dist`, which is the published package, unless it is up to date.
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { bundlePackage } from './bundle.ts';
import { copyChromeLauncher } from './chrome-launcher.ts';
import { buildDeclarations } from './declarations.ts';
import { buildDecoders, copyDecoderLicenses } from './decoders.ts';
import { buildKernels } from './kernels.ts';
import { copyRapier } from './rapier.ts';
import { buildViewer } from './viewer.ts';
import { ENTRY_POINTS, MAIN_ENTRY, ROOT } from './workspace.ts';

const CACHE = join(ROOT, '.cache');
const DIST = join(ROOT, 'dist');
const COMMAND = join(ROOT, 'packages/cli/src/bin.ts');
const SCRIPT_WORKER = join(ROOT, 'packages/cli/src/script/worker.ts');

function digestOf(folders: string[]): string {
  const hash = createHash('sha256').update(readFileSync(join(ROOT, 'pnpm-lock.yaml')));
  hash.update([...ENTRY_POINTS.keys()].join());
  for (const folder of [...folders, 'tools/build'].filter((name) => existsSync(join(ROOT, name)))) {
    for (const entry of readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })) {
      if (entry.isFile() && !/(generated|node_modules.\.bin)$/.test(entry.parentPath))
        hash.update(entry.name).update(readFileSync(join(entry.parentPath, entry.name)));
    }
  }
  return hash.digest('hex');
}

/** Runs a step unless its output exists and its input folders are as they were the last time. */
async function step(name: string, inputs: string[], output: string, run: () => Promise<void>): Promise<void> {
  const stamp = join(CACHE, `${name}.sha256`);
  const digest = digestOf(inputs);
  if (existsSync(join(ROOT, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  await run();
  writeFileSync(stamp, digest);
}

/** Builds beside `dist` and then swaps, so that a failed build leaves the last one whole. */
async function buildDist(): Promise<void> {
  const folder = mkdtempSync(join(CACHE, 'dist-'));
  try {
    await bundlePackage([MAIN_ENTRY, ...ENTRY_POINTS.values(), COMMAND, SCRIPT_WORKER], folder);
    await buildViewer(folder);
    copyDecoderLicenses(join(folder, 'formats/decoders'));
    await copyRapier(folder);
    await copyChromeLauncher(folder);
    buildDeclarations(folder);
    chmodSync(join(folder, 'cli/bin.js'), 0o755);
    chmodSync(folder, 0o755);
    rmSync(DIST, { recursive: true, force: true });
    renameSync(folder, DIST);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const sources = readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}/src`);
mkdirSync(CACHE, { recursive: true });
await step('decoders', [], 'packages/formats/decoders/draco.js', buildDecoders);
await step(
  'kernels',
  ['packages/kernels/assembly', 'packages/kernels/src'],
  'packages/kernels/src/generated',
  buildKernels,
);
await step(
  'dist',
  [...sources, 'packages/kernels/assembly', 'apps/viewer/src', 'apps/viewer/examples'],
  'dist',
  buildDist,
);
