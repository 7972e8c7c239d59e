import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Bun runs on JavaScriptCore, which is Safari's engine. Its program comes in a package for each system. */
function findBun(): string {
  const besideBun = createRequire(createRequire(import.meta.url).resolve('bun/package.json'));
  const [system, program] = process.platform === 'win32' ? ['windows', 'bun.exe'] : [process.platform, 'bun'];
  return besideBun.resolve(`@oven/bun-${system}-${process.arch.replace('arm64', 'aarch64')}/bin/${program}`);
}

/** Calls an export of a TypeScript module in JavaScriptCore, bundled as for a page. Arguments and result pass as JSON. */
export async function callInJavaScriptCore(file: string, name: string, ...args: unknown[]): Promise<unknown> {
  const { bundlePage } = await import('../../build/bundle.ts');
  const folder = await mkdtemp(join(tmpdir(), 'tickwork-jsc-'));
  try {
    for (const { fileName, code } of await bundlePage(file)) await writeFile(join(folder, fileName), code);
    const call = `import { ${name} } from './main.js';
      console.log(JSON.stringify(await ${name}(...${JSON.stringify(args)})));`;
    await writeFile(join(folder, 'call.js'), call);
    const env = { ...process.env, DO_NOT_TRACK: '1' };
    const { stdout } = await promisify(execFile)(findBun(), ['--no-install', 'call.js'], { cwd: folder, env });
    return JSON.parse(stdout);
  } finally {
    await rm(folder, { recursive: true });
  }
}
