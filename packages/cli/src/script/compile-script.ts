import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FileError } from '@tickwork/formats';
import { build, transform, type BuildFailure, type Message, type OnLoadResult, type Plugin } from 'esbuild';
import { isScript } from './is-script.ts';

export interface CompiledScript {
  /** One ES module, with the script's local imports inside it. */
  code: string;
  /** JSON. Its sources are relative to the current folder. */
  sourceMap: string;
}

/** A fault in a script's text. */
class CompileError extends FileError {
  /** The line in three pieces, the second of which is at fault. */
  readonly excerpt: string[] | undefined;
  /** Whether it is an import of something that does not exist. */
  readonly isUnresolved: boolean;

  constructor(script: string, { text, location }: Message) {
    const place = location ? `${nameOfSource(location.file, script)}:${location.line}:${location.column + 1}` : script;
    const hint = /^\w+$/.test(location?.suggestion ?? '') ? `; did you mean "${location!.suggestion}"?` : '';
    super(place, undefined, text.replace('package:tickwork', 'tickwork') + hint);
    this.isUnresolved = text.startsWith('Could not resolve');
    if (!location) return;
    // Columns are counted in bytes.
    const { lineText, column, length } = location;
    const cuts = [0, column, column + Math.max(length, 1), undefined];
    this.excerpt = [0, 1, 2].map((piece) => Buffer.from(lineText).toString('utf8', cuts[piece], cuts[piece + 1]));
  }
}

/** The script as the user wrote it, and the files that it imports in the same manner. */
export function nameOfSource(path: string, script: string): string {
  if (resolve(path) === resolve(script)) return script;
  return isAbsolute(script) ? resolve(path) : relative('.', path);
}

/**
 * `tickwork` is the command's own copy, so that a script runs from any folder. It is given as a list of its names,
 * so that importing one which it lacks is a compile error with a place.
 */
function enginePlugin(): Plugin {
  const url = import.meta.resolve('tickwork');
  return {
    name: 'engine',
    setup(compiler) {
      compiler.onResolve({ filter: /^tickwork$/ }, ({ namespace }) =>
        namespace === 'package' ? { path: url, external: true } : { path: 'tickwork', namespace: 'package' },
      );
      compiler.onLoad({ filter: /./, namespace: 'package' }, async () => ({
        contents: `export { ${Object.keys(await import(url)).join()} } from 'tickwork';`,
      }));
    },
  };
}

/** Installed packages are left for Node to load, as they may have native parts or read files beside themselves. */
function packagesPlugin(): Plugin {
  const RESOLVING = Symbol();
  return {
    name: 'packages',
    setup(compiler) {
      compiler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
        if (pluginData === RESOLVING || kind === 'entry-point') return undefined;
        const found = (await compiler.resolve(path, { kind, importer, resolveDir, pluginData: RESOLVING })).path;
        if (!/[\\/]node_modules[\\/].*\.[cm]?js$/.test(found)) return undefined;
        return { path: kind === 'require-call' ? found : pathToFileURL(found).href, external: true };
      });
    },
  };
}

/** Bundling would give every file the bundle's `import.meta`, and scripts find their images by it. */
async function keepOwnAddress(path: string): Promise<OnLoadResult | undefined> {
  const text = await readFile(path, 'utf8');
  if (!text.includes('import.meta')) return undefined;
  const url = pathToFileURL(path).href;
  const define = { 'import.meta': JSON.stringify({ url, filename: path, dirname: dirname(path) }) };
  const loader = /ts$/i.test(path) ? 'ts' : 'js';
  return transform(text, { loader, define, sourcefile: path, sourcemap: 'inline' }).then(
    ({ code }) => ({ contents: code, loader: 'js' }),
    // The build finds the same fault, and reports it.
    () => undefined,
  );
}

function sourcesPlugin(onFile: (path: string) => void): Plugin {
  return {
    name: 'sources',
    setup(compiler) {
      compiler.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        onFile(path);
        return isScript(path) ? keepOwnAddress(path) : undefined;
      });
    },
  };
}

/** Strips types without checking them. `onFile` hears of each file that is read, even if compiling then fails. */
export async function compileScript(file: string, onFile: (path: string) => void): Promise<CompiledScript> {
  const requireFrom = `process.getBuiltinModule('node:module').createRequire(${JSON.stringify(resolve(file))})`;
  try {
    const { outputFiles } = await build({
      entryPoints: [resolve(file)],
      bundle: true,
      platform: 'node',
      format: 'esm',
      target: `node${process.versions.node}`,
      loader: { '.TS': 'ts', '.JS': 'js' },
      banner: { js: `const require = ${requireFrom};` },
      plugins: [enginePlugin(), packagesPlugin(), sourcesPlugin(onFile)],
      outfile: resolve('script.bundle.js'),
      write: false,
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
    });
    const [sourceMap, code] = ['.map', '.js'].map((end) => outputFiles.find(({ path }) => path.endsWith(end))!.text);
    return { code, sourceMap };
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    throw first ? new CompileError(file, first) : error;
  }
}
