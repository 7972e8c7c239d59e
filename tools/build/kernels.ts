import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { kernelBindings } from './kernel-bindings.ts';
import { ROOT } from './workspace.ts';

const PACKAGE = join(ROOT, 'packages/kernels');
const FLAGS = '-O3 --converge --noAssert --enable simd --runtime stub --importMemory --use abort='.split(' ');

/**
 * Decorators on functions are not TypeScript, so neither the formatter nor the linter could read them. Kernels end a
 * doc comment with `@inline` instead, and every class is a plain struct.
 */
function addDecorators(source: string): string {
  return source.replace(/@inline(\s*)\*\//g, '$1*/ @inline').replace(/^(export )?class /gm, '@unmanaged $&');
}

/** Compiles the AssemblyScript into `packages/kernels/src/generated`. */
export async function buildKernels(): Promise<void> {
  const { default: asc } = await import('assemblyscript/asc');
  const sources: string[] = [];
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(['assembly/index.ts', '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile(name: string) {
      try {
        const source = readFileSync(join(PACKAGE, name), 'utf8');
        sources.push(source);
        return addDecorators(source);
      } catch {
        return null; // The compiler probes for files that need not exist.
      }
    },
    writeFile(_name: string, contents: Uint8Array | string) {
      binary = new Uint8Array(contents as Uint8Array);
    },
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);

  const exported = WebAssembly.Module.exports(new WebAssembly.Module(binary)).map(({ name }) => name);
  const generated = join(PACKAGE, 'src/generated');
  mkdirSync(generated, { recursive: true });
  writeFileSync(join(generated, 'bindings.ts'), kernelBindings(sources, exported));
  writeFileSync(
    join(generated, 'binary.ts'),
    `export const BINARY: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}
