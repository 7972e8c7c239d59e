import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { rolldown, type OutputChunk, type OutputOptions, type Plugin } from 'rolldown';
import { CHROME_LAUNCHER, CHROME_LAUNCHER_COPY } from './chrome-launcher.ts';
import { joinRenderer } from './join-renderer.ts';
import { minifyWgsl } from './minify-wgsl.ts';
import { RAPIER, RAPIER_COPY } from './rapier.ts';
import { findModule, MAIN_ENTRY, ROOT, SOURCE_ALIASES } from './workspace.ts';

const TEXT_PREFIX = '\0text:';

/** Resolves workspace packages to their source, and `?raw` imports to text, as Vite does. */
export function workspacePlugin(): Plugin {
  return {
    name: 'workspace',
    resolveId(specifier, importer) {
      if (specifier.endsWith('?raw')) return `${TEXT_PREFIX}${resolve(dirname(importer!), specifier.slice(0, -4))}.js`;
      const module = specifier.startsWith('.') ? undefined : findModule(specifier, importer ?? ROOT);
      return module ? this.resolve(module) : null;
    },
    load(id) {
      if (!id.startsWith(TEXT_PREFIX)) return null;
      const file = id.slice(TEXT_PREFIX.length, -3);
      const text = readFileSync(file, 'utf8');
      return `export default ${JSON.stringify(file.endsWith('.wgsl') ? minifyWgsl(text) : text)};`;
    },
  };
}

/** `packages/scene/src/plugin.ts` becomes `scene/plugin.js`. */
export function distPath(source: string): string {
  return relative(join(ROOT, 'packages'), source).replaceAll('\\', '/').replace('/src/', '/').replace(/\.ts$/, '.js');
}

/** Writes a module for each source file, so that a game's bundler can leave out whole files. */
export async function bundlePackage(entries: string[], folder: string): Promise<void> {
  const isOurs = (specifier: string): boolean =>
    /^[.\0]/.test(specifier) || isAbsolute(specifier) || SOURCE_ALIASES.some(({ find }) => find.test(specifier));
  const build = await rolldown({
    input: entries,
    platform: 'neutral',
    external: (specifier) => !isOurs(specifier),
    plugins: [workspacePlugin()],
    checks: { pluginTimings: false },
  });
  const { output } = await build.write({
    dir: folder,
    preserveModules: true,
    // These are written as they stand. Rapier's suits any module at the top of a layer.
    paths: { [RAPIER]: `../${RAPIER_COPY}`, [CHROME_LAUNCHER]: `./${CHROME_LAUNCHER_COPY}` },
    entryFileNames: ({ facadeModuleId: id }) =>
      id && isAbsolute(id.replace(TEXT_PREFIX, ''))
        ? distPath(id.replace(TEXT_PREFIX, ''))
        : 'runtime/bundler-helpers.js',
  });
  const modules = output.filter((file) => file.type === 'chunk');
  await joinRenderer(folder, entries, modules);
}

function builtPackagePlugin(): Plugin {
  return {
    name: 'built-package',
    resolveId(specifier) {
      return specifier === 'tickwork' ? this.resolve(join(ROOT, 'dist', distPath(MAIN_ENTRY))) : null;
    },
  };
}

export interface PageOptions extends Pick<OutputOptions, 'minify' | 'codeSplitting'> {
  /** Takes `tickwork` from `dist`, as a game does, and not from the source. */
  built?: boolean;
}

/** Bundles a module and all it imports for a browser, in memory. The entry is called `main.js`. */
export async function bundlePage(
  entry: string,
  { minify = false, codeSplitting, built = false }: PageOptions = {},
): Promise<OutputChunk[]> {
  const build = await rolldown({
    input: { main: entry },
    // As in an app that Vite builds, the entry may hold what it shares with the chunks that it loads.
    preserveEntrySignatures: 'allow-extension',
    platform: 'browser',
    plugins: [built ? builtPackagePlugin() : workspacePlugin()],
    checks: { pluginTimings: false },
  });
  const { output } = await build.generate({ minify, codeSplitting });
  return output.filter((file) => file.type === 'chunk');
}
