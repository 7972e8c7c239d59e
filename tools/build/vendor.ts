// Bundles a third party's package into one ES module that the package can carry.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rolldown, type InputOptions } from 'rolldown';
import { ROOT } from './workspace.ts';

const ENTRY = join(ROOT, 'tools/build/vendor-entry.js');

export interface VendorOptions extends Pick<InputOptions, 'platform' | 'transform'> {
  /** Stands in for the modules of these names. */
  modules?: Record<string, string>;
  /** Rewrites each file of the package. */
  edit?(code: string, file: string): string;
}

export interface Vendored {
  code: string;
  /** The files that went into it. */
  files: string[];
}

/** `source` is a module that imports from what `tools/build` can see. Its own relative imports are left as they are. */
export async function vendor(source: string, { modules = {}, edit, ...options }: VendorOptions): Promise<Vendored> {
  const build = await rolldown({
    input: ENTRY,
    platform: 'browser',
    ...options,
    checks: { pluginTimings: false },
    plugins: [
      {
        name: 'vendor',
        resolveId(specifier, importer) {
          if (specifier === ENTRY) return ENTRY;
          if (Object.hasOwn(modules, specifier)) return `\0${specifier}.js`;
          return importer === ENTRY && specifier.startsWith('./') ? { id: specifier, external: true } : null;
        },
        load: (id) => (id === ENTRY ? source : id.startsWith('\0') ? modules[id.slice(1, -3)] : null),
        transform: (code, id) => edit?.(code, id),
      },
    ],
  });
  const [{ code, moduleIds }] = (await build.generate({ minify: true })).output;
  return { code, files: moduleIds };
}

/** The licence of each package that the files belong to. */
export function gatherLicenses(files: string[]): string {
  const folders = new Set(files.flatMap((file) => /.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []));
  const licenses = Array.from(folders, (folder) => {
    const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { name: string };
    const license = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!license) throw new Error(`${name} has no licence file.`);
    return `${name}\n\n${readFileSync(join(folder, license), 'utf8')}`;
  });
  return licenses.sort().join('\n\n');
}
