import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { rolldown, type OutputChunk, type OutputOptions, type Plugin } from 'rolldown';
import { RAPIER, RAPIER_COPY } from './rapier.ts';
import { findModule, ROOT, SOURCE_ALIASES } from './workspace.ts';

const TEXT_PREFIX = '\0text:';

/** Drops comments, and all space but that between two words or two operators. */
function minifyWgsl(wgsl: string): string {
  return wgsl
    .replace(/\/\/.*/g, '')
    .replace(/\s+/g, (_, at: number, text: string) =>
      /^(\w\s+\w|[-+*/&|<>=!]\s+[-+*/&|<>=!])/.test(text.slice(Math.max(0, at - 1))) ? ' ' : '',
    );
}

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

/** `packages/scene/src/hierarchy/name.ts` becomes `scene/name.js`. */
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
  await build.write({
    dir: folder,
    preserveModules: true,
    // The path is written as it stands, which suits any module at the top of a layer.
    paths: { [RAPIER]: `../${RAPIER_COPY}` },
    entryFileNames: ({ facadeModuleId: id }) =>
      id && isAbsolute(id.replace(TEXT_PREFIX, ''))
        ? distPath(id.replace(TEXT_PREFIX, ''))
        : 'runtime/bundler-helpers.js',
  });
}

export type PageOptions = Pick<OutputOptions, 'minify' | 'codeSplitting'>;

/** Bundles a module and all it imports for a browser, in memory. The entry is called `main.js`. */
export async function bundlePage(
  entry: string,
  { minify = false, codeSplitting }: PageOptions = {},
): Promise<OutputChunk[]> {
  const build = await rolldown({
    input: { main: entry },
    // As in an app that Vite builds, the entry may hold what it shares with the chunks that it loads.
    preserveEntrySignatures: 'allow-extension',
    platform: 'browser',
    plugins: [workspacePlugin()],
    checks: { pluginTimings: false },
  });
  const { output } = await build.generate({ minify, codeSplitting });
  return output.filter((file) => file.type === 'chunk');
}
