import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { distPath } from './bundle.ts';
import { BASE_ENTRY, ENTRY_POINTS, findModule, MAIN_ENTRY, ROOT } from './workspace.ts';

const MATRIX_TYPES = 'math/wgpu-matrix';

/** TypeScript has had WebGPU's types since 6.0, and they clash with this package of them. */
const TYPESCRIPT_5_ENTRY = `/// <reference types="@webgpu/types" />\nexport * from './index.js';\n`;

/** Starts the declarations of every other entry point, so that TypeScript 5 gets WebGPU's types with those too. */
const MAIN_ENTRY_IMPORT = `import 'tickwork';\n`;

/** Points the imports of the declarations of a source file at their neighbours in `dist`. */
function rewriteImports(text: string, source: string): string {
  const toDist = (specifier: string): string | undefined => {
    if (specifier === 'wgpu-matrix') return `${MATRIX_TYPES}/wgpu-matrix.js`;
    const module = findModule(specifier, source);
    return module && distPath(module);
  };
  return text.replace(/(from |import\()(['"])(.*?)\2/g, (whole, lead, quote, specifier) => {
    const target = toDist(specifier);
    return target ? `${lead}${quote}./${posix.relative(posix.dirname(distPath(source)), target)}${quote}` : whole;
  });
}

/** wgpu-matrix's own declarations leave the extensions off their imports, so under `nodenext` they are all `any`. */
function copyMatrixTypes(folder: string): void {
  const source = join(ROOT, 'node_modules/wgpu-matrix');
  cpSync(join(source, 'LICENSE.md'), join(folder, MATRIX_TYPES, 'LICENSE.md'));
  for (const name of readdirSync(join(source, 'dist/3.x')).filter((file) => file.endsWith('.d.ts'))) {
    const text = readFileSync(join(source, 'dist/3.x', name), 'utf8');
    writeFileSync(join(folder, MATRIX_TYPES, name), text.replace(/(['"])(\.\/[\w-]+)\1/g, '$1$2.js$1'));
  }
}

/** Writes the types of the public API beside the modules in `folder`. */
export function buildDeclarations(folder: string): void {
  const scratch = mkdtempSync(join(ROOT, '.cache/types-'));
  try {
    const compilerOptions = {
      declaration: true,
      emitDeclarationOnly: true,
      noCheck: true,
      stripInternal: true,
      rootDir: join(ROOT, 'packages'),
      outDir: 'out',
    };
    const files = [MAIN_ENTRY, BASE_ENTRY, ...ENTRY_POINTS.values()];
    writeFileSync(
      join(scratch, 'tsconfig.json'),
      JSON.stringify({ extends: join(ROOT, 'tsconfig.base.json'), compilerOptions, files }),
    );
    execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '--project', scratch], {
      stdio: ['ignore', 2, 2],
    });
    for (const name of readdirSync(join(scratch, 'out'), { recursive: true, encoding: 'utf8' })) {
      if (!name.endsWith('.d.ts')) continue;
      const source = join(ROOT, 'packages', name);
      const file = distPath(source).replace(/\.js$/, '.ts');
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), rewriteImports(readFileSync(join(scratch, 'out', name), 'utf8'), source));
    }
    const decoders = join(ROOT, 'packages/formats/decoders');
    for (const name of readdirSync(decoders).filter((file) => file.endsWith('.d.ts')))
      cpSync(join(decoders, name), join(folder, 'formats/decoders', name));
    copyMatrixTypes(folder);
    writeFileSync(join(folder, 'runtime/typescript-5.d.ts'), TYPESCRIPT_5_ENTRY);
    for (const name of ENTRY_POINTS.keys()) {
      const file = join(folder, name, 'public.d.ts');
      writeFileSync(file, MAIN_ENTRY_IMPORT + readFileSync(file, 'utf8'));
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
