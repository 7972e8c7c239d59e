import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ROOT } from '../../build/workspace.ts';

/** A browser that can be unpacked from Debian's packages. */
export interface DebianBrowser {
  /** The script that starts it, once it is unpacked. */
  readonly launcher: string;
  readonly packages: readonly string[];
  /** Inside the unpacked folder. */
  readonly program: string;
}

export const DEBIAN_CHROMIUM: DebianBrowser = {
  // `tickwork render` looks here too.
  launcher: join(ROOT, '.cache/chromium/launch'),
  packages: ['chromium', 'fonts-liberation'],
  program: 'usr/lib/chromium/chromium',
};

export const DEBIAN_FIREFOX: DebianBrowser = {
  launcher: join(ROOT, '.cache/firefox/launch'),
  // Firefox brings no software GPU of its own, so it gets Mesa's.
  packages: ['firefox-esr', 'fonts-liberation', 'mesa-vulkan-drivers', 'libvulkan1'],
  program: 'usr/lib/firefox-esr/firefox-esr',
};

/** Starts a program with the libraries and fonts that were unpacked beside it. */
const launchScript = (program: string): string => `#!/bin/sh
here=$(dirname "$0")
for folder in "$here"/lib/*-linux-* "$here"/usr/lib/*-linux-* "$here"/usr/lib/*-linux-*/pulseaudio; do
  export LD_LIBRARY_PATH="$folder\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
FONTCONFIG_FILE="$here/fonts.conf" exec "$here/${program}" "$@"
`;

/** Where Vulkan drivers are listed, from the root of the system or of an unpacked folder. */
export const VULKAN_DRIVERS = 'usr/share/vulkan/icd.d';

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
function download(packages: readonly string[], folder: string): string[] {
  const [lists, archives] = [join(folder, 'lists'), join(folder, 'archives')];
  for (const path of [lists, archives]) mkdirSync(join(path, 'partial'), { recursive: true });
  const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${folder}`, 'Debug::NoLocking=true'];
  const apt = (...args: string[]): void => {
    execFileSync('apt-get', ['-qq', ...settings.flatMap((setting) => ['-o', setting]), ...args], { stdio: 'inherit' });
  };
  apt('update');
  apt('install', '--download-only', '--no-install-recommends', ...packages);
  return readdirSync(archives).flatMap((name) => (name.endsWith('.deb') ? join(archives, name) : []));
}

/** Mesa names its Vulkan drivers by their paths on the system. A bare name is looked up among the unpacked libraries. */
function relocateVulkanDrivers(root: string): void {
  const folder = join(root, VULKAN_DRIVERS);
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const driver = JSON.parse(readFileSync(join(folder, name), 'utf8')) as { ICD: { library_path: string } };
    driver.ICD.library_path = basename(driver.ICD.library_path);
    writeFileSync(join(folder, name), JSON.stringify(driver));
  }
}

/** Unpacks a browser inside the checkout, and changes nothing on the system. */
export function unpack({ launcher, packages, program }: DebianBrowser): void {
  const folder = dirname(launcher);
  const unfinished = `${folder}-unfinished`;
  const downloads = join(unfinished, 'apt');
  rmSync(unfinished, { recursive: true, force: true });
  for (const file of download(packages, downloads)) execFileSync('dpkg-deb', ['--extract', file, unfinished]);
  rmSync(downloads, { recursive: true });
  relocateVulkanDrivers(unfinished);
  writeFileSync(join(unfinished, 'fonts.conf'), FONTS);
  writeFileSync(join(unfinished, 'launch'), launchScript(program), { mode: 0o755 });
  renameSync(unfinished, folder);
}
