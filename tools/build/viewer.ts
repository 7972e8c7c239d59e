import { copyFileSync, cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { workspacePlugin } from './bundle.ts';
import { ROOT } from './workspace.ts';

const SOURCE = join(ROOT, 'apps/viewer/src');

/** Adds to the package the pages that `tickwork view` and `tickwork render` serve, and the example model scripts. */
export async function buildViewer(dist: string): Promise<void> {
  const folder = join(dist, 'viewer');
  const build = await rolldown({
    input: { main: join(SOURCE, 'main.ts'), still: join(SOURCE, 'still.ts') },
    // Otherwise shared code may be put in one page's entry, and the other page would run that page too.
    preserveEntrySignatures: 'strict',
    platform: 'browser',
    plugins: [workspacePlugin()],
    checks: { pluginTimings: false },
  });
  await build.write({ dir: folder, minify: true });
  for (const name of readdirSync(SOURCE))
    if (/\.(html|css)$/.test(name)) copyFileSync(join(SOURCE, name), join(folder, name));
  cpSync(join(ROOT, 'apps/viewer/examples'), join(dist, 'examples'), { recursive: true });
}
