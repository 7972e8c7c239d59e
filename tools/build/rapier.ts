// Rapier is published as one script of over 4 MB, which a game's bundler would warn of. The package carries a copy whose
// WebAssembly is deflated and in pieces.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { splitWasm } from './wasm-pieces.ts';
import { ROOT } from './workspace.ts';

export const RAPIER = '@dimforge/rapier3d-deterministic-compat';

/** Where the copy is, in `dist`. */
export const RAPIER_COPY = 'physics/rapier/rapier.js';

/** The call that decodes the binary. It is in a generator that yields where the original awaits. */
const EMBEDDED = /[\w$]+\.toByteArray\("(AGFzbQ[^"]+)"\)\.buffer/;

const NOTICE = `/*! Rapier. Copyright Dimforge. Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0
 * Changed by Tickwork: the script imports its WebAssembly. */`;

export function copyRapier(dist: string): void {
  const source = join(ROOT, 'node_modules', RAPIER);
  const script = readFileSync(join(source, 'dist/rapier.mjs'), 'utf8').replace(/\/\/# sourceMappingURL=.*/, '');
  const embedded = EMBEDDED.exec(script);
  if (!embedded) throw new Error(`${RAPIER} no longer holds ${EMBEDDED}.`);
  const { pieces, compile } = splitWasm('rapier', Buffer.from(embedded[1], 'base64'));
  const folder = join(dist, RAPIER_COPY, '..');
  mkdirSync(folder, { recursive: true });
  for (const [file, code] of pieces) writeFileSync(join(folder, file), code);
  writeFileSync(join(dist, RAPIER_COPY), `${NOTICE}\n${script.replace(EMBEDDED, () => `yield ${compile}`)}`);
  copyFileSync(join(source, 'LICENSE'), join(folder, 'LICENSE'));
}
