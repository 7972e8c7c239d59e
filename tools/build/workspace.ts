import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('../..', import.meta.url));

/** The `paths` of tsconfig.base.json, for Vite and Vitest: package names resolve to their source. */
export const SOURCE_ALIASES: { find: RegExp; replacement: string }[] = [
  { find: /^tickwork$/, replacement: join(ROOT, 'packages/runtime/src/index.ts') },
  { find: /^@tickwork\/testing$/, replacement: join(ROOT, 'tools/testing/src/index.ts') },
  { find: /^@tickwork\/([a-z]+)$/, replacement: join(ROOT, 'packages/$1/src/index.ts') },
  { find: /^@tickwork\/([a-z]+)\/public$/, replacement: join(ROOT, 'packages/$1/src/public.ts') },
];
