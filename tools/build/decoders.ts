// The decoders are published as scripts that look for a .wasm file beside them, call `require`, and (Basis) build
// functions from strings. This turns each into ES modules that do none of that.
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { splitWasm } from './wasm-pieces.ts';
import { ROOT } from './workspace.ts';

interface Decoder {
  name: string;
  wasm: string;
  notice: string;
  /** Absent for a C library whose functions are called as they are. */
  script?: EmscriptenScript;
}

interface EmscriptenScript {
  path: string;
  /** The variable that the script leaves its factory in. */
  factory: string;
  /** Each must match, so that a new version of the script cannot slip by half changed. */
  edits: [RegExp, string][];
}

/** Emscripten's binding of a C++ function, as a closure. */
const CALL_CPP = `function (...values) {
  const destructors = [];
  const isMethod = isClassMethodFunc ? 1 : 0;
  const types = argTypes.slice(2 - isMethod);
  const stack = needsDestructorStack ? destructors : null;
  const wired = types.map((type, i) => type.toWireType(stack, i < isMethod ? this : values[i - isMethod]));
  const result = cppInvokerFunc(cppTargetFunc, ...wired);
  if (stack) runDestructors(stack);
  else types.forEach((type, i) => type.destructorFunction?.(wired[i]));
  return returns ? retType.fromWireType(result) : undefined;
}`;

/** Its binding of a JavaScript function. The kinds are function, method, constructor and cast. */
const CALL_JAVASCRIPT = `function (handle, methodName, destructorsRef, pointer) {
  const values = argFromPtr.map((read, i) => read(pointer + i * GenericWireTypeSize));
  const result = [
    () => Emval.toValue(handle)(...values),
    () => Emval.toValue(handle)[getStringOrSymbol(methodName)](...values),
    () => new (Emval.toValue(handle))(...values),
    () => values[0],
  ][kind]();
  return retType.isVoid ? undefined : emval_returnValue(toReturnWire, destructorsRef, result);
}`;

const COMMONJS_EDITS: EmscriptenScript['edits'] = [
  [/globalThis\.process/g, 'undefined'],
  [/require\("(node:)?fs"\)/g, 'undefined'],
  [/(if\()?typeof exports==="object"[^]*/, ''],
];

const APACHE = 'Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0';

const DECODERS: Decoder[] = [
  {
    name: 'draco',
    wasm: 'draco3d/draco_decoder.wasm',
    notice: `Draco. Copyright The Draco Authors. ${APACHE}`,
    script: { path: 'draco3d/draco_decoder_nodejs.js', factory: 'DracoDecoderModule', edits: COMMONJS_EDITS },
  },
  {
    name: 'basis',
    wasm: '@loaders.gl/textures/src/libs/basis_transcoder.wasm',
    notice: `Basis Universal, a trademark of Binomial LLC. Copyright 2016-2026 Binomial LLC. ${APACHE}`,
    script: {
      path: '@loaders.gl/textures/src/libs/basis_transcoder.js',
      factory: 'BASIS',
      edits: [
        ...COMMONJS_EDITS,
        [/function createJsInvoker\(.*?new Function\(args1,invokerFnBody\)\}/, ''],
        [/let invokerFactory=.*?invokerFactory\(\.\.\.closureArgs\)/, `var invokerFn=${CALL_CPP}`],
        [/new Function\(Object\.keys\(captures\),functionBody\)\(\.\.\.Object\.values\(captures\)\)/, CALL_JAVASCRIPT],
      ],
    },
  },
  {
    name: 'avif',
    wasm: '@jsquash/avif/codec/dec/avif_dec.wasm',
    notice: `libavif, copyright Joe Drago, and libaom, copyright the Alliance for Open Media: https://spdx.org/licenses/BSD-2-Clause
 * Built by jSquash from Squoosh, copyright Google Inc. ${APACHE}`,
    script: {
      path: '@jsquash/avif/codec/dec/avif_dec.js',
      factory: 'Module',
      edits: [
        // The script would add an `ImageData` to Node's globals. It gets one of its own instead.
        [/const isServiceWorker=.*?(?=var moduleOverrides)/, ''],
        [
          /emval_get_global=\(\)=>.*?(?=;var __emval_get_global)/,
          'emval_get_global=()=>({Uint8ClampedArray,ImageData:function(data,width,height){return{data,width,height}}})',
        ],
        [/new URL\("avif_dec.wasm",import\.meta\.url\)\.href/, '""'],
        [/import\.meta\.url/, '""'],
        [/export default Module;/, ''],
      ],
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

const readInstalled = (path: string): Buffer => readFileSync(join(ROOT, 'tools/build/node_modules', path));

/** The script, and a function that starts it on the WebAssembly that `compiled` promises. */
function adaptScript({ path, factory, edits }: EmscriptenScript): string {
  let code = readInstalled(path).toString();
  for (const [pattern, replacement] of edits) {
    if (code.search(pattern) < 0) throw new Error(`${path} no longer holds ${pattern}.`);
    code = code.replace(pattern, () => replacement);
  }
  return `/*! Changed by Tickwork: the script is an ES module that imports its WebAssembly and evaluates no strings. */
${code}
export async function instantiate() {
  const module = await compiled;
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => WebAssembly.instantiate(module, imports).then(done).catch(reject);
    ${factory}({ instantiateWasm, print() {}, printErr() {} }).then(resolve, reject);
  });
}
`;
}

/** The contents of each module, by file name. */
function toModules({ name, wasm, notice, script }: Decoder): [string, string][] {
  const { pieces, compile } = splitWasm(name, readInstalled(wasm));
  const main = `/*! ${notice} */\nexport const compiled = ${compile};\n${script ? adaptScript(script) : ''}`;
  return [...pieces, [`${name}.js`, main]];
}

/** The Apache License 2.0 asks that its text and any notice go with the code. `CREDITS` has the terms of each decoder. */
export function copyDecoderLicenses(folder: string): void {
  const source = join(ROOT, 'tools/build/node_modules/@loaders.gl/textures/dist/libs');
  copyFileSync(join(source, 'BASIS-LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(source, 'BASIS-NOTICE'), join(folder, 'NOTICE'));
  writeFileSync(join(folder, 'CREDITS'), DECODERS.map(({ notice }) => `${notice.replace('\n * ', '\n')}\n`).join('\n'));
}

/** Writes packages/formats/decoders/*.js, where they differ. */
export function buildDecoders(): void {
  for (const [file, code] of DECODERS.flatMap(toModules)) {
    const path = join(ROOT, 'packages/formats/decoders', file);
    if (!existsSync(path) || readFileSync(path, 'utf8') !== code) writeFileSync(path, code);
  }
}
