import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { FileError, loadModel } from '@tickwork/formats';
import type { Model } from '@tickwork/model';
import { isSentAsFiles, packModel } from '../parcel.ts';
import { readModel, type ReadOptions } from '../read-model.ts';
import { isScript } from '../script/is-script.ts';
import { messageOf } from '../terminal.ts';
import { watchFiles } from './watch-files.ts';

export interface Built {
  parcel: Buffer;
  warnings: string[];
  /** The warnings that a page will not find for itself when it loads the parcel. */
  pageWarnings: string[];
  isEmpty: boolean;
}

export type Build = Built | { error: FileError & { isUnresolved?: boolean } };

/** An import may be satisfied by a file of several names, a package or an alias, so it is tried again and not watched. */
const RETRY_MILLISECONDS = 500;

/** A model of joints or clips alone is not empty: the viewer can show its skeleton. */
function isEmpty({ nodes, clips }: Model): boolean {
  return clips.length === 0 && nodes.length <= 1 && !nodes[0]?.parts.length;
}

/** Tells of every side file that a model asks for, those that are missing too. */
async function findSideFiles(file: string, onFile: (path: string) => void): Promise<void> {
  const files = async (written: string): Promise<Uint8Array | undefined> => {
    // Windows would look for such a path on the network.
    if (written.startsWith('//')) return undefined;
    const path = resolve(file, '..', written);
    onFile(path);
    return (await stat(path).catch(() => undefined))?.isFile() ? readFile(path) : undefined;
  };
  // The build has reported what is wrong with the model.
  await loadModel(file, { files }).catch(() => {});
}

async function buildModel(file: string, options: ReadOptions): Promise<Build> {
  try {
    const printed: string[] = [];
    const model = await readModel(file, { ...options, onWarning: (warning) => printed.push(warning) });
    return {
      parcel: await packModel(file, model, options),
      warnings: model.warnings,
      pageWarnings: isSentAsFiles(file, options) ? [] : [...model.warnings, ...printed],
      isEmpty: isEmpty(model),
    };
  } catch (error) {
    return { error: error instanceof FileError ? error : new FileError(file, undefined, messageOf(error)) };
  }
}

/** Builds a model now, and again whenever a file that it is made from is saved. A new build ends one still running. */
export function watchModel(file: string, scene: string | undefined, onBuild: (build: Build) => void): void {
  const watch = watchFiles(() => void rebuild());
  let running: AbortController | undefined;
  let retry: NodeJS.Timeout | undefined;
  let sources = new Set([resolve(file)]);

  /** `reported` is the error that this build is a retry of. */
  async function rebuild(reported?: string): Promise<void> {
    running?.abort();
    clearTimeout(retry);
    const { signal } = (running = new AbortController());
    const used = new Set([resolve(file)]);
    const onFile = (path: string): void => {
      used.add(path);
      watch.add(path);
    };
    // A failed build may not get as far as all of its files, so the last ones stay watched.
    watch.clear();
    for (const path of sources) watch.add(path);
    const build = await buildModel(file, { scene, signal, onFile });
    const error = 'error' in build ? build.error : undefined;
    const mayLackFiles = 'error' in build || build.warnings.length > 0;
    if (mayLackFiles && !isScript(file)) await findSideFiles(file, onFile);
    if (signal.aborted) return;
    sources = error ? new Set([...sources, ...used]) : used;
    // A missing file may appear in another case than the model spells it in, which changes its folder.
    if (mayLackFiles) for (const path of sources) watch.add(dirname(path));
    if (error?.isUnresolved) retry = setTimeout(rebuild, RETRY_MILLISECONDS, error.message).unref();
    if (!error || error.message !== reported) onBuild(build);
  }

  void rebuild();
}
