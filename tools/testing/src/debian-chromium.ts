import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../build/workspace.ts';

/** The program that starts the unpacked browser. `tickwork render` looks here too. */
export const UNPACKED_CHROMIUM: string = join(ROOT, '.cache/chromium/launch');

const PACKAGES = ['chromium', 'fonts-liberation'];

/** Starts the browser with the libraries and fonts that were unpacked beside it. */
const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
for folder in "$here"/lib/*-linux-* "$here"/usr/lib/*-linux-* "$here"/usr/lib/*-linux-*/pulseaudio; do
  export LD_LIBRARY_PATH="$folder\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
FONTCONFIG_FILE="$here/fonts.conf" exec "$here/usr/lib/chromium/chromium" "$@"
`;

const FONTS = `<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <alias><family>sans-serif</family><prefer><family>Liberation Sans</family></prefer></alias>
  <alias><family>monospace</family><prefer><family>Liberation Mono</family></prefer></alias>
  <match><edit name="family" mode="append_last"><string>Liberation Sans</string></edit></match>
</fontconfig>
`;

export function isDebian(): boolean {
  return existsSync('/etc/os-release') && /^ID="?debian"?$/m.test(readFileSync('/etc/os-release', 'utf8'));
}

/** Downloads the packages, and those they need that the system lacks. apt keeps its lists in `folder`, so it needs no root. */
function download(folder: string): string[] {
  const [lists, archives] = [join(folder, 'lists'), join(folder, 'archives')];
  for (const path of [lists, archives]) mkdirSync(join(path, 'partial'), { recursive: true });
  const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${folder}`, 'Debug::NoLocking=true'];
  const apt = (...args: string[]): void => {
    execFileSync('apt-get', ['-qq', ...settings.flatMap((setting) => ['-o', setting]), ...args], { stdio: 'inherit' });
  };
  apt('update');
  apt('install', '--download-only', '--no-install-recommends', ...PACKAGES);
  return readdirSync(archives).flatMap((name) => (name.endsWith('.deb') ? join(archives, name) : []));
}

/** Unpacks Debian's Chromium inside the checkout, and changes nothing on the system. */
export function unpackDebianChromium(): void {
  const folder = dirname(UNPACKED_CHROMIUM);
  const unfinished = `${folder}-unfinished`;
  const downloads = join(unfinished, 'apt');
  rmSync(unfinished, { recursive: true, force: true });
  for (const file of download(downloads)) execFileSync('dpkg-deb', ['--extract', file, unfinished]);
  rmSync(downloads, { recursive: true });
  writeFileSync(join(unfinished, 'fonts.conf'), FONTS);
  writeFileSync(join(unfinished, 'launch'), LAUNCHER, { mode: 0o755 });
  renameSync(unfinished, folder);
}
