import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { distPath } from './bundle.ts';
import { ROOT } from './workspace.ts';

/** Points a declaration file's imports at its neighbours in `dist`. */
function rewriteImports(text: string, file: string): string {
  return text
    .replace(/(['"])@tickwork\/(\w+)(?:\/(\w+))?\1/g, (_, quote, layer, module = 'index') => {
      return `${quote}./${posix.relative(posix.dirname(file), `${layer}/${module}.js`)}${quote}`;
    })
    .replace(/(['"])(\.[^'"]*)\.ts\1/g, '$1$2.js$1');
}

/** Writes the types of the public API beside the modules in `folder`. */
export function buildDeclarations(entry: string, folder: string): void {
  const scratch = mkdtempSync(join(ROOT, '.cache/types-'));
  try {
    const compilerOptions = {
      declaration: true,
      emitDeclarationOnly: true,
      noCheck: true,
      rootDir: join(ROOT, 'packages'),
      outDir: 'out',
    };
    writeFileSync(
      join(scratch, 'tsconfig.json'),
      JSON.stringify({ extends: join(ROOT, 'tsconfig.base.json'), compilerOptions, files: [entry] }),
    );
    execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '--project', scratch], {
      stdio: ['ignore', 2, 2],
    });
    for (const name of readdirSync(join(scratch, 'out'), { recursive: true, encoding: 'utf8' })) {
      if (!name.endsWith('.d.ts')) continue;
      const file = distPath(join(ROOT, 'packages', name)).replace(/\.js$/, '.ts');
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), rewriteImports(readFileSync(join(scratch, 'out', name), 'utf8'), file));
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
