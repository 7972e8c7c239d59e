import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIRST_CODE, PREFIXES, SHORT_RANKS, type EncodedBinary } from '../../packages/kernels/src/decode-binary.ts';
import { COLLISION_STATIC_AT, STATIC_BYTES } from '../../packages/kernels/src/layout.ts';
import { kernelBindings } from './kernel-bindings.ts';
import { ROOT } from './workspace.ts';

const PACKAGE = join(ROOT, 'packages/kernels');
const FLAGS = '-O3 --converge --noAssert --enable simd --runtime stub --use abort='.split(' ');
/** A module that states no maximum cannot import a shared memory. */
const MEMORY_FLAGS = '--importMemory --maximumMemory 32768'.split(' ');
/** How the import of `env.memory` starts in a binary, up to and including its flag for "has a maximum". */
const MEMORY_IMPORT = '\x03env\x06memory\x02\x01';

/**
 * Decorators on functions are not TypeScript, so neither the formatter nor the linter could read them. Kernels end a
 * doc comment with `@inline` instead, and every class is a plain struct.
 */
function addDecorators(source: string): string {
  return source.replace(/@inline(\s*)\*\//g, '$1*/ @inline').replace(/^(export )?class /gm, '@unmanaged $&');
}

interface Compiled {
  binary: Uint8Array<ArrayBuffer>;
  exported: string[];
}

/** Its constants must lie between two addresses. Adds the files that it reads to `sources`. */
async function compile(entry: string, [start, end]: number[], sources: Set<string>): Promise<Compiled> {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = [...FLAGS, ...MEMORY_FLAGS, '--memoryBase', `${start}`];
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernels.wasm', ...flags], {
    readFile(name: string) {
      try {
        const source = readFileSync(join(PACKAGE, name), 'utf8');
        sources.add(source);
        return addDecorators(source) + (name === entry ? '\nexport const staticEnd = __data_end;' : '');
      } catch {
        return null; // The compiler probes for files that need not exist.
      }
    },
    writeFile(_name: string, contents: Uint8Array | string) {
      binary = new Uint8Array(contents as Uint8Array);
    },
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  const memory = new WebAssembly.Memory({ initial: 2, maximum: 2 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });
  const reached = (exports.staticEnd as WebAssembly.Global).value;
  if (reached > end) throw new Error(`The constants of ${entry} reach ${reached}, past ${end}. See src/layout.ts.`);
  return { binary, exported: Object.keys(exports) };
}

function encodeBinary(binary: Uint8Array): EncodedBinary {
  const counts = new Uint32Array(256);
  for (const byte of binary) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spell = (rank: number): string =>
    ['', ...PREFIXES][Math.floor(rank / SHORT_RANKS)] + String.fromCharCode(FIRST_CODE + (rank % SHORT_RANKS));
  const text = Array.from(binary, (byte) => spell(byRank.indexOf(byte))).join('');
  const importAt = Buffer.from(binary).indexOf(MEMORY_IMPORT);
  if (importAt < 0) throw new Error('The kernels do not import a memory that has a maximum.');
  return { ranks: Buffer.from(byRank).toString('base64'), text, memoryFlagsAt: importAt + MEMORY_IMPORT.length - 1 };
}

/** Compiles the AssemblyScript into `packages/kernels/src/generated`. */
export async function buildKernels(): Promise<void> {
  const sources = new Set<string>();
  const common = await compile('assembly/index.ts', [1024, COLLISION_STATIC_AT], sources);
  const collision = await compile('assembly/collision.ts', [COLLISION_STATIC_AT, STATIC_BYTES], sources);
  const moduleOf = ({ binary }: Compiled): string =>
    `export const BINARY: { ranks: string; text: string; memoryFlagsAt: number } = ${JSON.stringify(encodeBinary(binary))};\n`;
  const generated = join(PACKAGE, 'src/generated');
  const interfaces = { Kernels: common.exported, CollisionKernels: collision.exported };
  mkdirSync(generated, { recursive: true });
  writeFileSync(join(generated, 'bindings.ts'), kernelBindings([...sources], interfaces));
  writeFileSync(join(generated, 'binary.ts'), moduleOf(common));
  writeFileSync(join(generated, 'collision-binary.ts'), moduleOf(collision));
}
