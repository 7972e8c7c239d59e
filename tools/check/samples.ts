// Type-checks the `ts` samples of Markdown pages. CONTRIBUTING.md says what a sample may leave out.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'rolldown/utils';
import { listExports } from '../build/api/exports.ts';
import { ENTRY_POINTS, MAIN_ENTRY, ROOT } from '../build/workspace.ts';

export interface Sample {
  /** Of the opening fence, from 1. */
  line: number;
  code: string;
  /** The path in a first line such as `// src/main.ts`. */
  file?: string;
}

const USUAL_NAMES = join(ROOT, 'tools/check/test/sample-names.ts');

export function findSamples(markdown: string): Sample[] {
  return Array.from(markdown.matchAll(/^( *)```(?:ts|typescript)\b.*\n([^]*?)^\1```/gm), ({ 2: code, index }) => ({
    line: markdown.slice(0, index).split('\n').length,
    code,
    file: /^\/\/ ([\w/.-]+\.ts)\n/.exec(code)?.[1],
  }));
}

/** Whether the sample quotes a file of this repository. */
export function isExcerpt({ file = '' }: Sample): boolean {
  return /^(packages|apps|tools)\//.test(file);
}

/** The names that code declares or imports at its top level. */
function listOwnNames(code: string): string[] {
  const { program } = parseSync('sample.ts', code);
  // Exporting a declaration has the parser list its names, however deep in a pattern they are.
  const exported = program.body.map((statement) => {
    const text = code.slice(statement.start, statement.end);
    if (statement.type === 'ImportDeclaration')
      return statement.specifiers.map(({ local }) => `export let ${local.name};`).join('');
    return /^(?!Export).*Declaration$/.test(statement.type) ? `export ${text}` : text;
  });
  const { staticExports } = parseSync('sample.ts', exported.join('\n')).module;
  return staticExports.flatMap(({ entries }) => entries.flatMap(({ exportName }) => exportName.name ?? []));
}

/** The import statement for each name that the package exports. */
function listPublicImports(): Map<string, string> {
  const entries = Array.from(ENTRY_POINTS, ([name, source]) => [`tickwork/${name}`, source]);
  const imports = new Map<string, string>();
  for (const [specifier, source] of [...entries, ['tickwork', MAIN_ENTRY]])
    for (const { name } of listExports(source)) imports.set(name, `import { ${name} } from '${specifier}';`);
  return imports;
}

/** Returns the compiler's complaints, each starting with a page's name and a line of that page. */
export function checkSamples(pages: Record<string, string>): string[] {
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, '.cache/samples-'));
  const publicImports = listPublicImports();
  const places = new Map<string, { page: string; line: number }>();
  try {
    for (const [page, markdown] of Object.entries(pages)) {
      const imports = new Map(publicImports);
      const samples = findSamples(markdown).filter((sample) => !isExcerpt(sample));
      for (const sample of samples) {
        const { line, code, file } = sample;
        // Imports of a file that the page shows more than once mean its last version.
        const isLast = file && samples.findLast((other) => other.file === file) === sample;
        const path = `${page}/${isLast ? file : `${dirname(file ?? '')}/${line}.ts`}`.replace('/./', '/');
        const own = listOwnNames(code);
        // The imports go last, so that lines keep their numbers.
        const words = new Set(file ? [] : code.match(/\w+/g)?.filter((word) => !own.includes(word)));
        const supplied = [...words].flatMap((word) => imports.get(word) ?? []);
        const exported = own.map((name) => `${name} as $${name}`).join(', ');
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), `${code}${supplied.join('\n')}\nexport { ${exported} };\n`);
        places.set(path, { page, line });
        for (const name of own.filter((other) => !publicImports.has(other)))
          imports.set(name, `import { $${name} as ${name} } from ${JSON.stringify(join(folder, path))};`);
      }
    }
    return compile(folder, [...places.keys()]).map((fault) =>
      fault.replace(/^(.*?)\((\d+),\d+\)/, (whole, path, line) => {
        const place = places.get(path);
        return place ? `${place.page}:${place.line + Number(line)}` : whole;
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compile(folder: string, files: string[]): string[] {
  const config = {
    extends: join(ROOT, 'tsconfig.base.json'),
    compilerOptions: { noEmit: true, verbatimModuleSyntax: false, rewriteRelativeImportExtensions: false },
    files: [USUAL_NAMES, ...files],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
  });
  return status === 0 ? [] : `${stdout}${stderr}`.trim().split(/\n(?! )/);
}
