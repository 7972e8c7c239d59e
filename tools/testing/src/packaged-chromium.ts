import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { ROOT } from '../../build/workspace.ts';

/** Starts the browser with the libraries and fonts that came with it, which a bare Linux lacks. */
const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
ldd "$here/chromium" | grep -q 'not found' && export LD_LIBRARY_PATH="$here/lib"
FONTCONFIG_FILE="$here/fonts.conf" exec "$here/chromium" "$@"
`;

const FONTS = `<fontconfig>
  <dir prefix="relative">fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** Unpacks the Chromium inside `@sparticuz/chromium`, once, and returns the path that starts it. */
export function unpackChromium(): string {
  const source = realpathSync(join(ROOT, 'tools/testing/node_modules/@sparticuz/chromium'));
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  const folder = join(ROOT, `.cache/chromium-${version}`);
  if (!existsSync(folder)) {
    const inflate = (name: string): Buffer => brotliDecompressSync(readFileSync(join(source, 'bin', `${name}.br`)));
    mkdirSync(dirname(folder), { recursive: true });
    const unfinished = mkdtempSync(`${folder}-`);
    writeFileSync(join(unfinished, 'chromium'), inflate('chromium'), { mode: 0o755 });
    for (const name of ['swiftshader', 'al2023', 'fonts'])
      execFileSync('tar', ['-x', '-C', unfinished], { input: inflate(`${name}.tar`) });
    writeFileSync(join(unfinished, 'fonts.conf'), FONTS);
    writeFileSync(join(unfinished, 'launch'), LAUNCHER, { mode: 0o755 });
    if (existsSync(folder)) rmSync(unfinished, { recursive: true });
    else renameSync(unfinished, folder);
  }
  return join(folder, 'launch');
}
