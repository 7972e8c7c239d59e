import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

export const ROOT: string = fileURLToPath(new URL('../..', import.meta.url));

/** The source of `tickwork`. */
export const MAIN_ENTRY: string = join(ROOT, 'packages/runtime/src/index.ts');

/** `tickwork` without the plugins that it re-exports. */
export const BASE_ENTRY: string = join(ROOT, 'packages/runtime/src/base.ts');

const REEXPORTED_PLUGIN = /^packages.(physics|audio|inspector).src\b/;

/**
 * The other entry points, such as `plugin` for `tickwork/plugin`, each with its source. To add one, write
 * `packages/NAME/src/public.ts`, and add `"./NAME": "./dist/NAME/public.js"` to the `exports` of package.json.
 */
export const ENTRY_POINTS: ReadonlyMap<string, string> = new Map(
  Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports)
    .flatMap((path) => /^\.\/([a-z]+)$/.exec(path)?.[1] ?? [])
    .map((name) => [name, join(ROOT, 'packages', name, 'src/public.ts')]),
);

/** The `paths` of tsconfig.base.json, for Vite and Vitest: package names resolve to their source. */
export const SOURCE_ALIASES: { find: RegExp; replacement: string }[] = [
  { find: /^tickwork$/, replacement: MAIN_ENTRY },
  ...Array.from(ENTRY_POINTS, ([name, source]) => ({ find: new RegExp(`^tickwork/${name}$`), replacement: source })),
  { find: /^@tickwork\/testing$/, replacement: join(ROOT, 'tools/testing/src/index.ts') },
  { find: /^@tickwork\/([a-z]+)$/, replacement: join(ROOT, 'packages/$1/src/index.ts') },
  { find: /^@tickwork\/([a-z]+)\/public$/, replacement: join(ROOT, 'packages/$1/src/public.ts') },
];

/**
 * The source file that an import means, unless it is of another package. Physics, audio and the inspector import
 * `tickwork`, which re-exports them. They are given the rest of it, so that no module imports itself.
 */
export function findModule(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith('.')) return resolve(dirname(importer), specifier);
  if (specifier === 'tickwork' && REEXPORTED_PLUGIN.test(relative(ROOT, importer))) return BASE_ENTRY;
  const alias = SOURCE_ALIASES.find(({ find }) => find.test(specifier));
  return alias && specifier.replace(alias.find, alias.replacement);
}

/** Has Vite and Vitest resolve package names as `findModule` does. */
export function sourcePlugin(): Plugin {
  return {
    name: 'tickwork-source',
    enforce: 'pre',
    resolveId(specifier, importer = ROOT) {
      const module = specifier.startsWith('.') ? undefined : findModule(specifier, importer);
      return module ? this.resolve(module) : null;
    },
  };
}
