import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A URL, or a shorthand such as `github:owner/name`. One letter before the colon is a Windows drive. */
const HAS_SCHEME = /^[a-z][a-z+]+:|^git@/;
const LOOKS_LIKE_PATH = /^\.|[\\/]|\.(tgz|tar|tar\.gz)$/;
const VERSION = /^([\^~<>=]*\s*\d.*|latest|next|\*)$/;

/**
 * Follows links in the part of a path that exists, since `..` leads out of the real folder.
 * @type {(path: string) => string}
 */
function realPath(path) {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** @type {(folder: string) => boolean} */
function holdsRuntime(folder) {
  const manifest = join(folder, 'package.json');
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).name === 'tickwork';
}

/**
 * What the package.json in `game` should list for `tickwork`, given a spec whose paths start at the current folder.
 * @type {(spec: string, game: string) => string}
 */
export function resolveRuntime(spec, game) {
  const path = spec.startsWith('file://') ? fileURLToPath(spec) : spec.replace(/^file:/, '');
  if (path === spec && HAS_SCHEME.test(spec)) {
    // Without the prefix, a package manager would download the address as a tarball.
    return /^https?:.*\.git(#.*)?$/.test(spec) ? `git+${spec}` : spec;
  }
  if (!existsSync(path)) {
    if (!LOOKS_LIKE_PATH.test(spec) && VERSION.test(spec)) return spec;
    throw new Error(`--runtime "${spec}": there is no such file or folder, and it is neither a URL nor a version.`);
  }
  if (statSync(path).isDirectory() && !holdsRuntime(path))
    throw new Error(`--runtime "${spec}": this folder does not hold the package tickwork.`);
  const fromGame = isAbsolute(path) ? path : relative(realPath(game), realPath(resolve(path)));
  return `file:${fromGame.replaceAll(sep, '/')}`;
}

/**
 * Whether a game's runtime is a clone with no `dist` yet, which not every package manager would build.
 * @type {(runtime: string, game: string) => boolean}
 */
export function isUnbuiltFolder(runtime, game) {
  const path = resolve(realPath(game), runtime.slice('file:'.length));
  return runtime.startsWith('file:') && holdsRuntime(path) && !existsSync(join(path, 'dist'));
}
