// The decoders are published as scripts that look for a .wasm file beside them and call `require`. This bundles each into
// an ES module that does neither, so that a game's bundler needs no settings.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { removeEval } from './basis-without-eval.ts';
import { vendor, type VendorOptions } from './vendor.ts';
import { splitWasm } from './wasm-pieces.ts';
import { ROOT } from './workspace.ts';

interface Decoder {
  name: string;
  wasm: string;
  notice: string;
  /** Absent for a C library whose functions are called as they are. */
  script?: VendorOptions & { path: string };
}

/** The scripts read no files, so they need not know that they are in Node. */
const AS_IN_A_BROWSER: VendorOptions = {
  transform: { define: { 'globalThis.process': 'undefined', define: 'undefined' } },
  modules: { fs: '', 'node:fs': '' },
};

/** The script would add an `ImageData` to Node's globals, so it gets globals of its own. */
const WITH_OWN_GLOBALS: VendorOptions = {
  transform: { define: { process: 'undefined', 'import.meta.url': '""' }, inject: { globalThis: 'own-globals' } },
  modules: {
    'own-globals': `export default {
  Uint8ClampedArray,
  ImageData: function (data, width, height) { return { data, width, height }; },
};`,
  },
};

const APACHE = 'Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0';

const DECODERS: Decoder[] = [
  {
    name: 'draco',
    wasm: 'draco3d/draco_decoder.wasm',
    notice: `Draco. Copyright The Draco Authors. ${APACHE}`,
    script: { path: 'draco3d/draco_decoder_nodejs.js', ...AS_IN_A_BROWSER },
  },
  {
    name: 'basis',
    wasm: '@loaders.gl/textures/src/libs/basis_transcoder.wasm',
    notice: `Basis Universal, a trademark of Binomial LLC. Copyright 2016-2026 Binomial LLC. ${APACHE}`,
    script: {
      path: '@loaders.gl/textures/src/libs/basis_transcoder.js',
      ...AS_IN_A_BROWSER,
      edit: removeEval,
    },
  },
  {
    name: 'avif',
    wasm: '@jsquash/avif/codec/dec/avif_dec.wasm',
    notice: `libavif, copyright Joe Drago, and libaom, copyright the Alliance for Open Media: https://spdx.org/licenses/BSD-2-Clause
 * Built by jSquash from Squoosh, copyright Google Inc. ${APACHE}`,
    script: {
      path: '@jsquash/avif/codec/dec/avif_dec.js',
      ...WITH_OWN_GLOBALS,
    },
  },
  {
    name: 'jpeg',
    wasm: '@cwasm/jpeg-turbo/jpeg-turbo.wasm',
    notice: `libjpeg-turbo, copyright D. R. Commander and others: https://spdx.org/licenses/BSD-3-Clause
 * It is based in part on the work of the Independent JPEG Group: https://spdx.org/licenses/IJG`,
  },
  {
    name: 'webp',
    wasm: '@cwasm/webp/webp.wasm',
    notice: 'libwebp, copyright Google Inc.: https://spdx.org/licenses/BSD-3-Clause',
  },
  {
    name: 'gif',
    wasm: '@cwasm/nsgif/nsgif.wasm',
    notice: 'Libnsgif, copyright Richard Wilson, Sean Fox and others: https://spdx.org/licenses/MIT',
  },
];

const installed = (path: string): string => join(ROOT, 'tools/build/node_modules', path);

/** Starts Emscripten's script on the WebAssembly that `compiled` promises, through its `instantiateWasm` option. */
const starterOf = (path: string): string => `import create from ${JSON.stringify(installed(path))};
export async function instantiate() {
  const module = await compiled;
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => WebAssembly.instantiate(module, imports).then(done).catch(reject);
    create({ instantiateWasm, locateFile: (name) => name, print() {}, printErr() {} }).then(resolve, reject);
  });
}`;

/** The contents of each module, by file name. */
async function toModules({ name, wasm, notice, script }: Decoder): Promise<[string, string][]> {
  const { pieces, compile } = splitWasm(name, readFileSync(installed(wasm)));
  let code = `export const compiled = ${compile};\n`;
  if (script) {
    const { path, ...options } = script;
    const changed = options.edit ? '/*! Changed by Tickwork: the script evaluates no strings. */\n' : '';
    code = changed + (await vendor(code + starterOf(path), options)).code;
  }
  return [...pieces, [`${name}.js`, `/*! ${notice} */\n${code}`]];
}

/** The Apache License 2.0 asks that its text and any notice go with the code. `CREDITS` has the terms of each decoder. */
export function copyDecoderLicenses(folder: string): void {
  const source = installed('@loaders.gl/textures/dist/libs');
  copyFileSync(join(source, 'BASIS-LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(source, 'BASIS-NOTICE'), join(folder, 'NOTICE'));
  writeFileSync(join(folder, 'CREDITS'), DECODERS.map(({ notice }) => `${notice.replace('\n * ', '\n')}\n`).join('\n'));
}

/** Writes packages/formats/decoders/*.js. */
export async function buildDecoders(): Promise<void> {
  for (const [file, code] of (await Promise.all(DECODERS.map(toModules))).flat())
    writeFileSync(join(ROOT, 'packages/formats/decoders', file), code);
}
