import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('../..', import.meta.url));

/** The `paths` of tsconfig.base.json, for Vite and Vitest: package names resolve to their source. */
export const SOURCE_ALIASES: { find: RegExp; replacement: string }[] = [
  { find: /^tickwork$/, replacement: join(ROOT, 'packages/runtime/src/index.ts') },
  { find: /^@tickwork\/testing$/, replacement: join(ROOT, 'tools/testing/src/index.ts') },
  { find: /^@tickwork\/([a-z]+)$/, replacement: join(ROOT, 'packages/$1/src/index.ts') },
  { find: /^@tickwork\/([a-z]+)\/public$/, replacement: join(ROOT, 'packages/$1/src/public.ts') },
];

/** The source file that an import means, unless it is of another package. */
export function findModule(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith('.')) return resolve(dirname(importer), specifier);
  const alias = SOURCE_ALIASES.find(({ find }) => find.test(specifier));
  return alias && specifier.replace(alias.find, alias.replacement);
}
