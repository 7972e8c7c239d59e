// `tickwork render` starts Chrome with chrome-launcher. As a dependency it would install `@types/node` into every game,
// which changes the types of globals such as `setTimeout`. So the package carries a copy.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gatherLicenses, vendor } from './vendor.ts';

export const CHROME_LAUNCHER = 'chrome-launcher';

/** The name of the copy, which lies beside the module that imports it. */
export const CHROME_LAUNCHER_COPY = 'chrome-launcher.js';

export async function copyChromeLauncher(dist: string): Promise<void> {
  const { code, files } = await vendor(`export * from '${CHROME_LAUNCHER}';`, { platform: 'node' });
  const folder = join(dist, 'cli/chrome');
  writeFileSync(join(folder, CHROME_LAUNCHER_COPY), code);
  writeFileSync(join(folder, 'LICENSE'), gatherLicenses(files));
}
