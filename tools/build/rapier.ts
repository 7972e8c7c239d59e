// The source imports Rapier's `compat` package, which is one script of over 4 MB that a game's bundler would warn of. The
// package carries Rapier's build for bundlers instead, with the same WebAssembly deflated and in pieces.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gatherLicenses, vendor } from './vendor.ts';
import { splitWasm } from './wasm-pieces.ts';
import { ROOT } from './workspace.ts';

export const RAPIER = '@dimforge/rapier3d-deterministic-compat';
const FOR_BUNDLERS = '@dimforge/rapier3d-deterministic';
const WASM = 'rapier_wasm3d_bg.wasm';

/** Where the copy is, in `dist`. */
export const RAPIER_COPY = 'physics/rapier/rapier.js';

const NOTICE = '/*! Rapier. Copyright Dimforge. Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0 */';

export async function copyRapier(dist: string): Promise<void> {
  const binary = readFileSync(join(ROOT, 'tools/build/node_modules', FOR_BUNDLERS, WASM));
  if (!binary.equals(readFileSync(join(ROOT, 'node_modules', RAPIER, 'dist', WASM))))
    throw new Error(`${FOR_BUNDLERS} and ${RAPIER} differ. Install the same version of both.`);
  const { pieces, compile } = splitWasm('rapier', binary);
  // This is how wasm-bindgen's output is started where a module cannot import WebAssembly.
  const source = `export * from '${FOR_BUNDLERS}';
import * as bindings from '${FOR_BUNDLERS}/rapier_wasm3d_bg.js';
export async function init() {
  const instance = await WebAssembly.instantiate(await ${compile}, { './rapier_wasm3d_bg.js': { ...bindings } });
  bindings.__wbg_set_wasm(instance.exports);
}`;
  const { code, files } = await vendor(source, { modules: { [`./${WASM}`]: 'export {};' } });
  const folder = join(dist, RAPIER_COPY, '..');
  mkdirSync(folder, { recursive: true });
  for (const [file, piece] of pieces) writeFileSync(join(folder, file), piece);
  writeFileSync(join(dist, RAPIER_COPY), `${NOTICE}\n${code}`);
  writeFileSync(join(folder, 'LICENSE'), gatherLicenses(files));
}
