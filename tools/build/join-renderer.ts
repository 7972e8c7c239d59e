// The renderer is loaded when a canvas is attached, and its optional features later. The features share modules with it,
// and a game's bundler may make a file of each such module: eight more requests, which also compress worse. No part of
// the renderer can be left out, so the package has it as one module.
import { rmSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { rolldown, type OutputChunk } from 'rolldown';

const RENDERER = 'render/attachment.js';

/** The files that the entries reach without going through the renderer. */
function findOuterFiles(entries: string[], modules: OutputChunk[]): Set<string> {
  const imports = new Map(modules.map((module) => [module.fileName, [...module.imports, ...module.dynamicImports]]));
  const starts = modules.filter(({ facadeModuleId }) => entries.includes(resolve(facadeModuleId ?? '')));
  const found = new Set(starts.map(({ fileName }) => fileName));
  for (const file of found) for (const next of imports.get(file) ?? []) if (next !== RENDERER) found.add(next);
  return found;
}

/** `modules` have been written to `dist`. Those that the rest of the package imports stay as they are. */
export async function joinRenderer(dist: string, entries: string[], modules: OutputChunk[]): Promise<void> {
  const folder = join(dist, 'render');
  const kept = new Set(Array.from(findOuterFiles(entries, modules), (file) => join(dist, file)));
  const build = await rolldown({
    cwd: dist,
    input: join(dist, RENDERER),
    preserveEntrySignatures: 'allow-extension',
    platform: 'neutral',
    makeAbsoluteExternalsRelative: true,
    external(specifier, importer, isResolved) {
      if (!importer || isResolved) return false;
      const file = resolve(dirname(importer), specifier);
      return !specifier.startsWith('.') || !file.startsWith(folder + sep) || kept.has(file);
    },
  });
  const { output } = await build.write({
    dir: folder,
    chunkFileNames: 'optional/[name].js',
    minifyInternalExports: false,
  });
  const joined = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
  for (const file of joined) if (file !== output[0].facadeModuleId) rmSync(file, { force: true });
}
