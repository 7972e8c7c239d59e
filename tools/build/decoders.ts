// Draco and Basis Universal are published as Emscripten scripts that look for a .wasm file beside them, call
// `require`, and (Basis) build functions from strings. This turns each into ES modules that do none of that.
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { splitWasm } from './wasm-pieces.ts';
import { ROOT } from './workspace.ts';

interface Decoder {
  name: string;
  script: string;
  wasm: string;
  /** The variable that the script leaves its factory in. */
  factory: string;
  notice: string;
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

const COMMON_EDITS: Decoder['edits'] = [
  [/globalThis\.process/g, 'undefined'],
  [/require\("(node:)?fs"\)/g, 'undefined'],
  [/(if\()?typeof exports==="object"[^]*/, ''],
];

const DECODERS: Decoder[] = [
  {
    name: 'draco',
    script: 'draco3d/draco_decoder_nodejs.js',
    wasm: 'draco3d/draco_decoder.wasm',
    factory: 'DracoDecoderModule',
    notice: 'Draco. Copyright The Draco Authors.',
    edits: [],
  },
  {
    name: 'basis',
    script: '@loaders.gl/textures/src/libs/basis_transcoder.js',
    wasm: '@loaders.gl/textures/src/libs/basis_transcoder.wasm',
    factory: 'BASIS',
    notice: 'Basis Universal, a trademark of Binomial LLC. Copyright 2016-2026 Binomial LLC.',
    edits: [
      [/function createJsInvoker\(.*?new Function\(args1,invokerFnBody\)\}/, ''],
      [/let invokerFactory=.*?invokerFactory\(\.\.\.closureArgs\)/, `var invokerFn=${CALL_CPP}`],
      [/new Function\(Object\.keys\(captures\),functionBody\)\(\.\.\.Object\.values\(captures\)\)/, CALL_JAVASCRIPT],
    ],
  },
];

/** The contents of each module, by file name. */
function toModules({ name, script, wasm, factory, notice, edits }: Decoder): [string, string][] {
  let code = readFileSync(join(ROOT, 'tools/build/node_modules', script), 'utf8');
  for (const [pattern, replacement] of [...COMMON_EDITS, ...edits]) {
    if (code.search(pattern) < 0) throw new Error(`${script} no longer holds ${pattern}.`);
    code = code.replace(pattern, () => replacement);
  }
  const { pieces, compile } = splitWasm(name, readFileSync(join(ROOT, 'tools/build/node_modules', wasm)));
  const main = `/*! ${notice} Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0
 * Changed by Tickwork: the script is an ES module that imports its WebAssembly and evaluates no strings. */
${code}
const compiled = ${compile};
export async function instantiate() {
  const module = await compiled;
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => WebAssembly.instantiate(module, imports).then(done).catch(reject);
    ${factory}({ instantiateWasm, print() {}, printErr() {} }).then(resolve, reject);
  });
}
`;
  return [...pieces, [`${name}.js`, main]];
}

/** Both decoders are under the Apache License 2.0, which asks that its text and any notice go with them. */
export function copyDecoderLicenses(folder: string): void {
  const source = join(ROOT, 'tools/build/node_modules/@loaders.gl/textures/dist/libs');
  copyFileSync(join(source, 'BASIS-LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(source, 'BASIS-NOTICE'), join(folder, 'NOTICE'));
}

/** Writes packages/formats/decoders/*.js, where they differ. */
export function buildDecoders(): void {
  for (const [file, code] of DECODERS.flatMap(toModules)) {
    const path = join(ROOT, 'packages/formats/decoders', file);
    if (!existsSync(path) || readFileSync(path, 'utf8') !== code) writeFileSync(path, code);
  }
}
